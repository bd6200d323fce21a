package io.github.deeprl4fl.cli;

import io.github.deeprl4fl.driver.options.RankOptions;
import io.github.deeprl4fl.driver.publish.Judge;
import io.github.deeprl4fl.driver.publish.Origin;
import io.github.deeprl4fl.driver.publish.Publisher;
import io.github.deeprl4fl.driver.run.UserError;
import io.github.deeprl4fl.record.RecordException;
import io.github.deeprl4fl.record.RecordReader;
import io.github.deeprl4fl.record.RunRecord;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

@Command(name = "rank", description = "Ranks a record again and writes its report. Runs no test.")
final class RankCommand implements Callable<Integer> {
    @ParentCommand
    Main main;

    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "RECORD", description = "The record.zip of an earlier run or an import.")
    Path record;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Where the report goes. Required, but with --test the default is "
                    + Publisher.FOLDER_FOR_ONE_TEST + " beside the record.")
    Path out;

    @Option(
            names = "--test",
            paramLabel = "NAME",
            description = "Rank for this failing test alone, such as CartTest.total. All passing tests still count.")
    String test;

    @Option(names = "--model", paramLabel = "FILE", description = "A trained model, instead of the shipped one.")
    String model;

    @Option(
            names = "--root",
            paramLabel = "DIR",
            description = "The record's paths are relative to it. Default: the current folder.")
    Path root = Path.of("");

    @Option(
            names = "--changed-since",
            paramLabel = "REV",
            description = "Mark the lines that differ from this revision.")
    String changedSince;

    @Mixin
    EngineOptions engine;

    @Override
    public Integer call() {
        if (test == null && out == null) {
            throw new ParameterException(spec.commandLine(), "Missing required option: '--out=DIR'");
        }
        Origin origin = new Origin(root, changedSince, false);
        return test == null ? rankAll(origin) : rankOne(origin);
    }

    private int rankAll(Origin origin) {
        Publisher publisher = new Publisher(out, main.out, main.err);
        try {
            publisher.clearReport();
            RankOptions options = engine.with(model);
            return publisher.publish(read(options), record, options, origin);
        } catch (RecordException | UserError e) {
            publisher.publishError(e.getMessage());
            return Main.statusOf(e);
        }
    }

    /** Nothing is written until the test is found, so that a slip in its name costs no report. */
    private int rankOne(Origin origin) {
        RankOptions options = engine.with(model);
        RunRecord whole;
        try {
            whole = read(options);
        } catch (RecordException e) {
            throw new UserError(e.getMessage(), e);
        }
        String name = TypedTestName.failingTest(test, whole);
        Publisher publisher = new Publisher(
                out == null ? record.resolveSibling(Publisher.FOLDER_FOR_ONE_TEST) : out, main.out, main.err);
        publisher.clearReport();
        return publisher.publishFor(name, whole, options, origin);
    }

    private RunRecord read(RankOptions options) throws RecordException {
        CompletableFuture<Void> loading = Judge.load(options);
        try {
            return RecordReader.read(record);
        } finally {
            loading.join();
        }
    }
}
