package io.github.deeprl4fl.driver.stage;

import io.github.deeprl4fl.driver.replay.ObservedTest;
import io.github.deeprl4fl.launch.Request;
import io.github.deeprl4fl.launch.Suite;
import io.github.deeprl4fl.record.Manifest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/** Notes where in the build each failing test belongs, so that the report can say how to run it again. */
final class FailingSuites {
    private FailingSuites() {}

    /** Takes the tests in the record's order. Null if no build tool made the request. */
    static Manifest.Build of(Request request, List<ObservedTest> tests) {
        if (request.tool == null) {
            return null;
        }
        Path wrapper = Path.of(request.root, request.tool.equals(Manifest.Build.GRADLE) ? "gradlew" : "mvnw");
        List<Manifest.Suite> suites = request.suites.stream()
                .map(suite -> new Manifest.Suite(suite.name, suite.module, suite.integration, failingIn(suite, tests)))
                .filter(suite -> !suite.failingTests().isEmpty())
                .toList();
        return new Manifest.Build(request.tool, Files.isExecutable(wrapper), suites);
    }

    private static List<Integer> failingIn(Suite suite, List<ObservedTest> tests) {
        return IntStream.range(0, tests.size())
                .filter(at -> tests.get(at).failed()
                        && tests.get(at).origin().suite().name.equals(suite.name))
                .boxed()
                .toList();
    }
}
