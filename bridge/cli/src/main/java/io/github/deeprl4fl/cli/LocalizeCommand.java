package io.github.deeprl4fl.cli;

import io.github.deeprl4fl.driver.Localizer;
import io.github.deeprl4fl.driver.commands.CommandCapture;
import io.github.deeprl4fl.driver.commands.CommandSuite;
import io.github.deeprl4fl.driver.commands.TestCommand;
import io.github.deeprl4fl.driver.options.Options;
import io.github.deeprl4fl.driver.publish.Publisher;
import io.github.deeprl4fl.driver.run.UserError;
import io.github.deeprl4fl.launch.Request;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

@Command(
        name = "localize",
        description = "Runs compiled Java tests, or the test commands of a C program, and ranks the likely causes of"
                + " their failures.")
final class LocalizeCommand implements Callable<Integer> {
    private static final List<String> ONLY_FOR_JAVA = List.of(
            "--classes",
            "--test-classes",
            "--classpath",
            "--tests",
            "--exclude-tests",
            "--unconfined-tests",
            "--test-results",
            "--java",
            "--jvm-arg",
            "--shard",
            "--undo",
            "--values",
            "--pit-only",
            "--stop-early");
    private static final List<String> ONLY_FOR_C = List.of("--gcov", "--test-timeout");

    @ParentCommand
    Main main;

    @Spec
    CommandSpec spec;

    @Mixin
    SourceOptions code;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "Where the report and the record go.")
    Path out;

    @Mixin
    JavaTests javaTests;

    @Option(
            names = "--test-commands",
            paramLabel = "FILE",
            description = "For C built with --coverage: a shell command on each line, which is one test.")
    Path testCommands;

    @Option(names = "--gcov", paramLabel = "FILE", description = "The gcov of the compiler. Default: gcov.")
    String gcov = "gcov";

    @Option(names = "--test-timeout", paramLabel = "TIME", description = "For one test command. Default: 30s.")
    String testTimeout = "30s";

    @Option(names = "--working-directory", paramLabel = "DIR", description = "Where the tests run. Default: the root.")
    Path workingDirectory;

    @Option(
            names = "--budget",
            paramLabel = "TIME",
            description = "How long to gather evidence once a failure is known, such as 90s or 5m.")
    String budget;

    @Option(
            names = "--mutants",
            paramLabel = "N",
            description = "Run this many mutants instead of watching the clock; 0 runs none.")
    String mutants;

    @Option(
            names = "--workers",
            paramLabel = "N",
            description = "How many test JVMs run mutants at once. Default: one for each core.")
    String workers;

    @Option(
            names = "--unconfined-tests",
            paramLabel = "PATTERN",
            description = "Let these tests run mutants with no confinement. Repeatable.")
    List<String> unconfinedTests = new ArrayList<>();

    @Option(names = "--shard", paramLabel = "I/N", description = "This job's share of the mutants, such as 2/4.")
    String shard;

    @Option(
            names = "--changed-since",
            paramLabel = "REVISION",
            description = "The git revision that changed lines are marked against.")
    String changedSince;

    @Option(
            names = "--undo",
            arity = "0..1",
            fallbackValue = "true",
            paramLabel = "true|false",
            description = "Undo parts of the change to find the one that broke the tests."
                    + " Default: true, unless --mutants is 0.")
    String undo;

    @Option(
            names = "--values",
            arity = "0..1",
            fallbackValue = "true",
            paramLabel = "true|false",
            description = "Show the values that the tests computed in the record and the report. Default: true.")
    String values;

    @Option(
            names = "--stop-early",
            arity = "0..1",
            fallbackValue = "true",
            paramLabel = "true|false",
            description = "Stop once more mutants are unlikely to change the answer. Default: true.")
    String stopEarly;

    @Option(
            names = "--pit-only",
            arity = "0..1",
            fallbackValue = "true",
            paramLabel = "true|false",
            description = "Make only the mutants that PIT makes. Default: false.")
    String pitOnly;

    @Option(names = "--model", paramLabel = "FILE", description = "A trained model, instead of the shipped one.")
    String model;

    @Mixin
    EngineOptions engine;

    @Override
    public Integer call() {
        checkUsage();
        Publisher publisher = new Publisher(out, main.out, main.err);
        try {
            publisher.clear();
            Request request = request();
            String folder =
                    Folders.checked("--working-directory", workingDirectory == null ? code.root : workingDirectory);
            if (testCommands == null) {
                javaTests.addTo(request, folder, main.err);
                return Localizer.run(request, main.out, main.err);
            }
            CommandSuite suite = new CommandSuite(
                    TestCommand.readAll(testCommands), Path.of(folder), Options.time("timeout", testTimeout), gcov);
            return Localizer.run(request, new CommandCapture(suite), main.out, main.err);
        } catch (UserError e) {
            publisher.publishError(e.getMessage());
            return Main.statusOf(e);
        }
    }

    private void checkUsage() {
        CommandLine command = spec.commandLine();
        for (String option : testCommands == null ? ONLY_FOR_C : ONLY_FOR_JAVA) {
            if (command.getParseResult().hasMatchedOption(option)) {
                String clash = testCommands == null ? " needs " : " does not go with ";
                throw new ParameterException(command, option + clash + "--test-commands.");
            }
        }
        if (testCommands == null && (javaTests.classes == null || javaTests.testClasses == null)) {
            throw new ParameterException(
                    command, "Missing required options: --classes and --test-classes, or for C --test-commands.");
        }
    }

    private Request request() {
        Request request = new Request();
        request.root = code.root();
        request.out = Folders.absolute(out);
        request.options.put("budget", budget);
        request.options.put("mutants", mutants);
        request.options.put("workers", workers);
        request.options.put("unconfinedTests", String.join(",", unconfinedTests));
        request.options.put("changedSince", changedSince);
        request.options.put("undo", undo);
        request.options.put("values", values);
        request.options.put("stopEarly", stopEarly);
        request.options.put("pitOnly", pitOnly);
        request.options.put("device", engine.device);
        request.options.put("libtorch", engine.libtorch);
        request.options.put("shard", shard);
        request.options.put("model", model);
        request.options.values().removeIf(Objects::isNull);
        request.modules.add(code.module());
        return request;
    }
}
