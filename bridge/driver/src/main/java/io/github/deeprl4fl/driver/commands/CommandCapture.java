package io.github.deeprl4fl.driver.commands;

import io.github.deeprl4fl.driver.Localizer;
import io.github.deeprl4fl.driver.git.Checkout;
import io.github.deeprl4fl.driver.imports.Importer;
import io.github.deeprl4fl.driver.options.Options;
import io.github.deeprl4fl.driver.run.Budget;
import io.github.deeprl4fl.driver.run.Progress;
import io.github.deeprl4fl.driver.run.Secrets;
import io.github.deeprl4fl.driver.run.Stopwatch;
import io.github.deeprl4fl.driver.run.TemporaryFolder;
import io.github.deeprl4fl.driver.run.UserError;
import io.github.deeprl4fl.engine.Core;
import io.github.deeprl4fl.engine.EngineException;
import io.github.deeprl4fl.launch.Request;
import io.github.deeprl4fl.record.Code;
import io.github.deeprl4fl.record.Manifest;
import io.github.deeprl4fl.record.RunRecord;
import io.github.deeprl4fl.record.Stage;
import io.github.deeprl4fl.report.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Runs a C program's test commands once, and makes the record by importing what gcov says of each. */
public final class CommandCapture implements Localizer.Observer {
    /** As in Automake and Meson. */
    private static final Integer SKIPPED = 77;

    /** Files that were copied together get times a little apart, in any order. */
    private static final long SAME_TIME_MILLIS = 5000;

    private final CommandSuite suite;
    private final Stopwatch stopwatch = new Stopwatch();
    private final StringBuilder outcomes = new StringBuilder();
    private final List<Manifest.LeftOut> leftOut = new ArrayList<>();
    private final List<String> failedUnseen = new ArrayList<>();
    private int started;

    public CommandCapture(CommandSuite suite) {
        this.suite = suite;
    }

    @Override
    public RunRecord observe(Request request, Options options, Secrets secrets, Progress progress) throws IOException {
        try {
            Core.require();
        } catch (EngineException e) {
            throw new UserError("The coverage of C is read by the native library. " + e.getMessage(), e);
        }
        try (TemporaryFolder scratch = TemporaryFolder.named("commands")) {
            Gcov gcov = new Gcov(suite.gcov(), scratch.path());
            CommandRunner runner = new CommandRunner(suite, gcov, scratch.path());
            Budget budget = new Budget(options.budget(), null);
            while (started < suite.tests().size() && !budget.at(1).hasPassed()) {
                progress.show("test " + (started + 1) + " of " + suite.tests().size());
                if (fails(suite.tests().get(started++), runner, gcov, scratch.path(), secrets)) {
                    budget.startClock();
                }
            }
            if (!gcov.hasSeenCounters()) {
                throw new UserError("No test left any coverage. Compile and link the program with --coverage.");
            }
            progress.show("writing the record");
            Path list = Files.writeString(scratch.path().resolve("outcomes.csv"), outcomes);
            RunRecord record = Importer.read(List.of(list), request, secrets).record();
            requireFreshBuild(record.code(), Path.of(request.root), gcov);
            return record.with(manifest(record.manifest(), Path.of(request.root)));
        }
    }

    private boolean fails(TestCommand test, CommandRunner runner, Gcov gcov, Path folder, Secrets secrets)
            throws IOException {
        String name = secrets.maskName(test.name());
        Child child = runner.run(test);
        if (SKIPPED.equals(child.status())) {
            return false;
        }
        boolean failed = !child.succeeded();
        boolean flaky = failed && runner.runAgain(test, child).succeeded();
        String coverage = started + ".json.gz";
        boolean seen = gcov.writeTo(folder.resolve(coverage));
        if (flaky) {
            leftOut.add(new Manifest.LeftOut(name, Manifest.Reason.FLAKY));
            return false;
        }
        String output = failed ? started + ".log" : "";
        if (failed) {
            Files.writeString(folder.resolve(output), secrets.mask(child.output()));
        }
        if (failed && !seen) {
            failedUnseen.add(name);
        }
        String outcome = child.status() == null ? "timeout" : child.status().toString();
        outcomes.append(String.join(",", coverage, outcome, '"' + name.replace("\"", "\"\"") + '"', output) + "\n");
        return failed;
    }

    /** The line numbers would be those of another text. */
    private static void requireFreshBuild(Code code, Path root, Gcov gcov) throws IOException {
        for (Code.SourceFile file : code.files()) {
            Path source = root.resolve(file.path());
            if (file.role() == Code.Role.MAIN
                    && Files.getLastModifiedTime(source).toMillis() > gcov.builtMillis(source) + SAME_TIME_MILLIS) {
                throw new UserError(file.path() + " was changed after the program was built. Build it again.");
            }
        }
    }

    private Manifest manifest(Manifest imported, Path root) {
        int notRun = suite.tests().size() - started;
        Stage coverage = new Stage(
                Stage.COVERAGE,
                notRun == 0 ? Stage.Status.COMPLETE : Stage.Status.PARTIAL,
                stopwatch.seconds(),
                notRun == 0
                        ? null
                        : "Time ran out with " + Words.count(notRun, "test") + " to go. A larger budget runs more.");
        List<String> notes = new ArrayList<>(imported.notes());
        if (!failedUnseen.isEmpty()) {
            notes.add("These failing tests left no coverage: " + Words.someOf(failedUnseen) + ". A program that calls"
                    + " _exit writes none, nor does one that is killed if it is linked statically or cc is missing.");
        }
        return new Manifest(
                imported.formatVersion(),
                imported.producer(),
                Manifest.Origin.CAPTURE,
                Stream.concat(Stream.of(coverage), imported.stages().stream().skip(1))
                        .toList(),
                leftOut,
                notes,
                null,
                Checkout.head(root, System.getenv()).orElse(null),
                null);
    }
}
