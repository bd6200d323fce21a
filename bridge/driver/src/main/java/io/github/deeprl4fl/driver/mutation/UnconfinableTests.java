package io.github.deeprl4fl.driver.mutation;

import io.github.deeprl4fl.driver.replay.ObservedTest;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** The tests that get no mutants because they do not work when confined, and what the report says of them. */
final class UnconfinableTests {
    private static final int MOST_NOTES = 20;
    private static final int MOST_NAMES_A_NOTE = 50;
    private static final String UNKNOWN = "";
    private static final String DIFFERENT = "the result is different in a new, confined JVM";

    private final Map<ObservedTest, String> reasons = new HashMap<>();

    void addBlocked(ObservedTest test, String attempt) {
        reasons.put(test, "confinement gets in the way when the code tries to " + attempt);
    }

    void addNeedingOthers(ObservedTest test) {
        reasons.put(test, "other tests of the class have to run too, and unconfinedTests does not name them");
    }

    void addWithChild(ObservedTest test) {
        reasons.put(
                test,
                "a process that is started could not see the files that were written outside the temporary folder");
    }

    /** It may just be a test that never ends the same way twice. */
    void addUnexplained(ObservedTest test, boolean othersOfItsClassWereBlocked) {
        reasons.put(test, othersOfItsClassWereBlocked ? DIFFERENT : UNKNOWN);
    }

    /** Takes the tests that are known to end the same way again in the replay's JVM. */
    List<String> notes(Set<ObservedTest> repeatable) {
        Map<String, Set<String>> namesByReason = new TreeMap<>();
        reasons.forEach((test, reason) -> {
            if (!reason.equals(UNKNOWN) || repeatable.contains(test)) {
                String known = reason.equals(UNKNOWN) ? DIFFERENT : reason;
                namesByReason.computeIfAbsent(known, any -> new TreeSet<>()).add(test.name().name);
            }
        });
        return namesByReason.entrySet().stream()
                .limit(MOST_NOTES)
                .map(entry -> note(entry.getValue(), entry.getKey()))
                .toList();
    }

    private static String note(Set<String> names, String reason) {
        int more = names.size() - MOST_NAMES_A_NOTE;
        return "No mutants ran against "
                + names.stream().limit(MOST_NAMES_A_NOTE).collect(Collectors.joining(", "))
                + (more > 0 ? " and " + more + " more" : "") + ", because " + reason
                + ". Where altered code can do no harm, the option unconfinedTests lets tests run it without confinement.";
    }
}
