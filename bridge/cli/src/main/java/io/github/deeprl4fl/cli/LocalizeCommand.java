package io.github.deeprl4fl.cli;

import io.github.deeprl4fl.driver.Localizer;
import io.github.deeprl4fl.driver.UserError;
import io.github.deeprl4fl.driver.publish.Publisher;
import io.github.deeprl4fl.launch.Module;
import io.github.deeprl4fl.launch.Request;
import io.github.deeprl4fl.launch.Suite;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "localize",
        description = "Runs compiled tests from a class path, and ranks the likely causes of their failures.")
final class LocalizeCommand implements Callable<Integer> {
    @ParentCommand
    Main main;

    @Mixin
    SourceOptions code;

    @Option(
            names = "--classes",
            required = true,
            paramLabel = "DIR",
            description = "The main classes, compiled with line numbers. Repeatable.")
    List<Path> classes;

    @Option(
            names = "--test-classes",
            required = true,
            paramLabel = "DIR",
            description = "The compiled tests. Repeatable.")
    List<Path> testClasses;

    @Option(
            names = "--classpath",
            paramLabel = "PATH",
            description = "All else that the tests need, JUnit included, as for java -cp. Repeatable.")
    List<String> classPath = new ArrayList<>();

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "Where the report and the record go.")
    Path out;

    @Option(
            names = "--tests",
            paramLabel = "PATTERN",
            description = "Run only these classes or methods; * matches anything. Repeatable.")
    List<String> tests = new ArrayList<>();

    @Option(names = "--exclude-tests", paramLabel = "PATTERN", description = "Leave these out. Repeatable.")
    List<String> excludeTests = new ArrayList<>();

    @Option(
            names = "--test-results",
            paramLabel = "DIR",
            description = "The build's JUnit XML results, so that its failing tests run first.")
    Path testResults;

    @Option(
            names = "--java",
            paramLabel = "FILE",
            description = "The java executable for the tests, 8 or later. Default: this command's own.")
    Path java;

    @Option(
            names = "--jvm-arg",
            paramLabel = "ARG",
            description = "An argument for the tests' JVM. Assertions are on; -da turns them off. Repeatable.")
    List<String> jvmArgs = new ArrayList<>();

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
            names = "--changed-since",
            paramLabel = "REVISION",
            description = "The git revision that changed lines are marked against.")
    String changedSince;

    @Option(names = "--model", paramLabel = "FILE", description = "A trained model, instead of the shipped one.")
    String model;

    @Mixin
    DeviceOption device;

    @Override
    public Integer call() {
        Publisher publisher = new Publisher(out, main.out, main.err);
        Request request;
        try {
            publisher.clear();
            request = request();
        } catch (UserError e) {
            return publisher.publishError(e.getMessage());
        }
        return Localizer.run(request, main.out, main.err);
    }

    private Request request() {
        Request request = new Request();
        request.root = code.root();
        request.out = Folders.absolute(out);
        request.options.put("budget", budget);
        request.options.put("mutants", mutants);
        request.options.put("workers", workers);
        request.options.put("changedSince", changedSince);
        request.options.put("device", device.typed);
        request.options.put("model", model);
        request.options.values().removeIf(Objects::isNull);

        Module module = code.module();
        module.classes.addAll(Folders.checked("--classes", classes));
        request.modules.add(module);
        request.suites.add(suite(module));
        return request;
    }

    private Suite suite(Module module) {
        Suite suite = new Suite();
        suite.name = "test";
        suite.testClasses.addAll(Folders.checked("--test-classes", testClasses));
        Set<String> entries = new LinkedHashSet<>(suite.testClasses);
        entries.addAll(module.classes);
        for (Path entry : ClassPaths.expand(classPath)) {
            if (!Files.exists(entry)) {
                Main.print(main.err, "warning: the class path entry " + entry + " does not exist.");
            }
            entries.add(Folders.absolute(entry));
        }
        suite.classPath.addAll(entries);
        suite.classPath.addAll(JUnitJars.installed().missingFrom(suite.classPath));
        suite.java = java == null ? null : executable();
        suite.jvmArgs.add("-ea");
        suite.jvmArgs.addAll(jvmArgs);
        suite.workingDirectory =
                Folders.checked("--working-directory", workingDirectory == null ? code.root : workingDirectory);
        suite.includeTests.addAll(tests);
        suite.excludeTests.addAll(excludeTests);
        suite.results = testResults == null ? null : Folders.checked("--test-results", testResults);
        return suite;
    }

    /** A file, a JDK's folder, or a bare name on the PATH. */
    private String executable() {
        Stream<Path> onPath = java.getParent() != null
                ? Stream.empty()
                : Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                        .map(folder -> Path.of(folder).resolve(java));
        return Stream.concat(onPath, Stream.of(java, java.resolve("bin/java")))
                .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
                .findFirst()
                .map(Folders::absolute)
                .orElseThrow(() -> new UserError("--java " + java + " cannot be run. Name a JDK's bin/java."));
    }
}
