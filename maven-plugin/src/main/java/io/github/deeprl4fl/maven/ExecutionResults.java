package io.github.deeprl4fl.maven;

import io.github.deeprl4fl.launch.Suite;
import java.io.File;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells from Surefire's result files whether the build has run an execution. */
final class ExecutionResults {
    private ExecutionResults() {}

    /** A file is proof only if none of the earlier executions could have written it. */
    static boolean proveThatItRan(Suite suite, List<Suite> earlier) {
        List<Suite> rivals = earlier.stream()
                .filter(other ->
                        other.results.equals(suite.results) && Objects.equals(other.resultsSuffix, suite.resultsSuffix))
                .collect(Collectors.toList());
        Stream<String> classes = suite.candidates == null ? Stream.empty() : suite.candidates.stream();
        // TestNG's provider writes one file for all classes.
        return rivals.isEmpty() && hasFile(suite, "TestSuite")
                || classes.filter(name -> hasFile(suite, name))
                        .anyMatch(name -> rivals.stream()
                                .allMatch(other -> other.candidates != null && !other.candidates.contains(name)));
    }

    private static boolean hasFile(Suite suite, String name) {
        String ending = suite.resultsSuffix == null ? ".xml" : "-" + suite.resultsSuffix + ".xml";
        return new File(suite.results, "TEST-" + name + ending).isFile();
    }
}
