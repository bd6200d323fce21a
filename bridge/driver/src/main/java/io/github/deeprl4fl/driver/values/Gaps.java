package io.github.deeprl4fl.driver.values;

import io.github.deeprl4fl.driver.replay.ObservedTest;
import io.github.deeprl4fl.driver.stage.Completion;
import io.github.deeprl4fl.report.Words;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The failing tests that got no slice, by the reason. */
final class Gaps {
    enum Reason {
        NO_END("it hangs, or ends its JVM"),
        MOCK("it verifies the calls of a mock"),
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

    /** No larger budget or heap would change the first two reasons, so they leave the stage complete. */
    Completion completion() {
        return Completion.withGaps(sentences(Reason.TIME, Reason.DIFFERENT, Reason.MEMORY))
                .withRemarks(sentences(Reason.NO_END, Reason.MOCK));
    }

    private List<String> sentences(Reason... reasons) {
        return Stream.of(reasons)
                .filter(tests::containsKey)
                .map(reason -> "It is unknown which lines the failure of " + Words.someOf(tests.get(reason))
                        + " depends on: " + reason.words + ".")
                .toList();
    }
}
