package io.github.deeprl4fl.driver.capture;

import io.github.deeprl4fl.driver.UserError;
import io.github.deeprl4fl.driver.coverage.Instrumenter;
import io.github.deeprl4fl.report.Words;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Code that the tests loaded and the ranking cannot see. If the fault is there, every suspect is innocent. */
final class Blindspots {
    private Blindspots() {}

    /** Throws if they leave nothing to rank. */
    static List<String> notes(Instrumenter instrumenter, BitSet suspects) {
        List<String> notes = new ArrayList<>();
        Set<String> withoutLines = instrumenter.classesWithoutLines();
        if (!withoutLines.isEmpty()) {
            notes.add("Classes without line numbers cannot be ranked, and the fault may be in one: "
                    + Words.someOf(withoutLines) + ". Compile with line numbers (javac -g; in Gradle options.debug,"
                    + " in Maven the compiler's debug and debuglevel).");
        }
        Map<String, String> failures = instrumenter.failures();
        if (!failures.isEmpty()) {
            notes.add("Code that could not be instrumented cannot be ranked, and the fault may be in it: "
                    + Words.someOf(failures.keySet()) + " ("
                    + failures.values().iterator().next() + ").");
        }
        if (suspects.isEmpty() && !notes.isEmpty()) {
            throw new UserError(String.join(" ", notes));
        }
        Set<String> withoutSource = instrumenter.index().methodsTouching(suspects).stream()
                .filter(method -> method.source().file() == null)
                .map(method -> method.source().path())
                .collect(Collectors.toSet());
        if (!withoutSource.isEmpty()) {
            notes.add("No source was found for " + Words.someOf(withoutSource)
                    + ", so those lines are ranked on less evidence. Check the source folders.");
        }
        return notes;
    }
}
