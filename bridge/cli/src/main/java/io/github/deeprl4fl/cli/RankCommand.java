package io.github.deeprl4fl.cli;

import io.github.deeprl4fl.driver.options.RankOptions;
import io.github.deeprl4fl.driver.publish.Origin;
import io.github.deeprl4fl.driver.publish.Publisher;
import io.github.deeprl4fl.driver.run.UserError;
import io.github.deeprl4fl.record.RecordException;
import io.github.deeprl4fl.record.RecordReader;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(name = "rank", description = "Ranks a record again and writes its report. Runs no test.")
final class RankCommand implements Callable<Integer> {
    @ParentCommand
    Main main;

    @Parameters(paramLabel = "RECORD", description = "The record.zip of an earlier run or an import.")
    Path record;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "Where the report goes.")
    Path out;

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
        Publisher publisher = new Publisher(out, main.out, main.err);
        try {
            publisher.clearReport();
            RankOptions options = engine.with(model);
            return publisher.publish(RecordReader.read(record), record, options, new Origin(root, changedSince, false));
        } catch (RecordException | UserError e) {
            publisher.publishError(e.getMessage());
            return Main.statusOf(e);
        }
    }
}
