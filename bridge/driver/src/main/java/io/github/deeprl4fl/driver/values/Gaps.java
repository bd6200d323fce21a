package io.github.deeprl4fl.driver.values;

import io.github.deeprl4fl.driver.replay.ObservedTest;
import io.github.deeprl4fl.report.Words;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** The failing tests that got no slice, by the reason. */
final class Gaps {
    enum Reason {
        NO_END("it hangs, or ends its JVM"),
        TIME("there was no time to follow it"),
        DIFFERENT("it ended differently when it was run again"),
        MEMORY("following it took too much memory. A larger heap for the tests allows more");

        private final String words;

        Reason(String words) {
            this.words = words;
        }
    }

    private final Map<Reason, Set<String>> tests = new EnumMap<>(Reason.class);

    void add(ObservedTest test, Reason reason) {
        if (test.failed()) {
            tests.computeIfAbsent(reason, any -> new TreeSet<>()).add(test.name().name);
        }
    }

    List<String> sentences() {
        List<String> sentences = new ArrayList<>();
        tests.forEach((reason, names) -> sentences.add("It is unknown which lines the failure of " + Words.someOf(names)
                + " depends on: " + reason.words + "."));
        return sentences;
    }
}
