package io.github.deeprl4fl.driver;

import io.github.deeprl4fl.launch.Request;
import java.util.Arrays;
import java.util.List;

/** The option {@code excludeTests}: patterns, joined by commas, that add to each suite's own. */
final class TestExclusions {
    private TestExclusions() {}

    static void applyTo(Request request) {
        List<String> patterns = Arrays.stream(
                        request.options.getOrDefault("excludeTests", "").split(","))
                .map(String::strip)
                .filter(pattern -> !pattern.isEmpty())
                .toList();
        request.suites.forEach(suite -> suite.excludeTests.addAll(patterns));
    }
}
