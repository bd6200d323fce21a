package io.github.deeprl4fl.driver.commands;

import io.github.deeprl4fl.driver.run.UserEnvironment;
import io.github.deeprl4fl.driver.run.UserError;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/** Runs test commands, and leaves the counters of the last run with gcov. */
final class CommandRunner {
    private static final int NOT_EXECUTABLE = 126;
    private static final int NOT_FOUND = 127;

    private final CommandSuite suite;
    private final Gcov gcov;
    private final Optional<CoverageOnSignal> coverageOnSignal;

    CommandRunner(CommandSuite suite, Gcov gcov, Path scratch) throws IOException {
        this.suite = suite;
        this.gcov = gcov;
        coverageOnSignal = CoverageOnSignal.build(scratch);
    }

    Child run(TestCommand test) throws IOException {
        Child child = Child.run(builder(test), suite.timeout());
        if (child.status() != null && (child.status() == NOT_EXECUTABLE || child.status() == NOT_FOUND)) {
            throw new UserError("The test " + test.name() + " could not be started (" + child.output()
                    + "). Build it, and check its path from " + suite.workingDirectory() + ".");
        }
        return child;
    }

    /** So that it leaves its coverage even if it dies. That changes how it dies, so the first run goes without. */
    Child runAgain(TestCommand test, Child first) throws IOException {
        ProcessBuilder builder = builder(test);
        coverageOnSignal.ifPresent(library -> library.addTo(builder.environment(), first.status() == null));
        return Child.run(builder, suite.timeout());
    }

    private ProcessBuilder builder(TestCommand test) throws IOException {
        ProcessBuilder builder = new ProcessBuilder("/bin/sh", "-c", test.command())
                .directory(suite.workingDirectory().toFile());
        Map<String, String> environment = builder.environment();
        UserEnvironment.restore(environment);
        gcov.prepare(environment);
        return builder;
    }
}
