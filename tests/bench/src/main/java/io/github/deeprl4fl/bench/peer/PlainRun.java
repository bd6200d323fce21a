package io.github.deeprl4fl.bench.peer;

import io.github.deeprl4fl.bench.measure.Command;
import io.github.deeprl4fl.bench.subject.Subject;
import io.github.deeprl4fl.bench.subject.Suite;
import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;

/** The classes that the build ran, in a new JVM for each module, with no build tool and no flag but {@code -ea}. */
public final class PlainRun {
    private PlainRun() {}

    public static SuiteRun run(Subject subject) throws IOException {
        return SuiteRun.ofEach(subject, suite -> run(subject, suite));
    }

    private static String ownClasses() {
        URL folder = PlatformMain.class.getProtectionDomain().getCodeSource().getLocation();
        return Path.of(URI.create(folder.toString())).toString();
    }

    private static SuiteRun run(Subject subject, Suite suite) throws IOException {
        List<String> words = new ArrayList<>(List.of(
                Command.JAVA,
                "-ea",
                "-cp",
                suite.classPathWith(List.of(ownClasses())),
                suite.usesThePlatform() ? PlatformMain.class.getName() : "org.junit.runner.JUnitCore"));
        words.addAll(suite.testClasses());
        Command.Finished run =
                new Command(words, suite.directory(), subject.folder().resolve("plain.log")).run();
        MatchResult counts = run.find("^(?:OK \\(|Tests run: )(\\d+)(?: tests?\\)|, +Failures: (\\d+))$");
        int failures = counts.group(2) == null ? 0 : Integer.parseInt(counts.group(2));
        return new SuiteRun(run.seconds(), Integer.parseInt(counts.group(1)), failures);
    }
}
