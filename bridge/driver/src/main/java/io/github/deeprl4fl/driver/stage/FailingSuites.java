package io.github.deeprl4fl.driver.stage;

import io.github.deeprl4fl.agent.PlatformIds;
import io.github.deeprl4fl.driver.replay.ObservedTest;
import io.github.deeprl4fl.driver.run.Secrets;
import io.github.deeprl4fl.launch.Request;
import io.github.deeprl4fl.launch.Suite;
import io.github.deeprl4fl.record.Manifest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Notes where in the build each failing test belongs, so that the report can say how to run it again. */
final class FailingSuites {
    private static final Pattern OUR_OPTION = Pattern.compile("-[DP](org\\.gradle\\.project\\.)?deeprl4fl\\.");

    private FailingSuites() {}

    /** Takes the tests in the record's order. Null if no build tool made the request. */
    static Manifest.Build of(Request request, Secrets secrets, List<ObservedTest> tests) {
        if (request.tool == null) {
            return null;
        }
        Path wrapper = Path.of(request.root, request.tool.equals(Manifest.Build.GRADLE) ? "gradlew" : "mvnw");
        List<Manifest.Suite> suites = request.suites.stream()
                .map(suite -> describe(suite, tests))
                .filter(suite -> !suite.failingTests().isEmpty())
                .toList();
        List<String> arguments = new ArrayList<>();
        List<String> secretArguments = new ArrayList<>();
        for (String argument : request.arguments) {
            String[] parts = argument.split("=", 2);
            if (OUR_OPTION.matcher(argument).lookingAt() || !parts[0].equals(secrets.maskName(parts[0]))) {
                continue;
            }
            if (parts.length > 1 && secrets.isSecretProperty(parts[0], parts[1])) {
                secretArguments.add(parts[0]);
            } else {
                arguments.add(argument);
            }
        }
        return new Manifest.Build(
                request.tool, Files.isExecutable(wrapper), suites, orNull(arguments), orNull(secretArguments));
    }

    private static Manifest.Suite describe(Suite suite, List<ObservedTest> tests) {
        List<Integer> failing = IntStream.range(0, tests.size())
                .filter(at -> tests.get(at).failed()
                        && tests.get(at).origin().suite().name.equals(suite.name))
                .boxed()
                .toList();
        List<Manifest.SuiteClass> suiteClasses = new ArrayList<>();
        failing.stream()
                .filter(at -> !ranInItsOwnClass(tests.get(at)))
                .collect(Collectors.groupingBy(at -> tests.get(at).origin().name(), TreeMap::new, Collectors.toList()))
                .forEach((name, members) -> suiteClasses.add(new Manifest.SuiteClass(name, members)));
        return new Manifest.Suite(
                suite.name,
                suite.module,
                suite.integration,
                failing,
                orNull(suiteClasses),
                suite.suiteFiles.isEmpty() ? null : true,
                suite.needsJars ? true : null);
    }

    /** Jupiter sets up the classes around a nested test by itself. */
    private static boolean ranInItsOwnClass(ObservedTest test) {
        return test.origin().name().equals(test.name().className) || PlatformIds.isRunByJupiterItself(test.name().id);
    }

    private static <T> List<T> orNull(List<T> values) {
        return values.isEmpty() ? null : values;
    }
}
