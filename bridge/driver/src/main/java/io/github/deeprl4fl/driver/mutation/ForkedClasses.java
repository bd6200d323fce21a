package io.github.deeprl4fl.driver.mutation;

import io.github.deeprl4fl.driver.jvm.JvmKey;
import io.github.deeprl4fl.driver.replay.ObservedTest;
import io.github.deeprl4fl.driver.replay.TestClass;
import io.github.deeprl4fl.driver.workers.Permissions;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Limits the JVMs that a mutant needs where the build gives each test class its own. The first few classes keep a warm
 * one. No further class takes its place, since the results that wait for a check there could then not be checked.
 */
final class ForkedClasses {
    /** The other warm JVMs are left for passing tests. */
    private static final int MOST_WARM_FOR_FAILING = JvmKey.MOST_CLASSES - 2;

    private static final int MOST_STARTS_FOR_FAILING = 3;
    private static final int MOST_STARTS = 4;

    private final Permissions permissions;
    private final Set<TestClass> warm = new HashSet<>();

    ForkedClasses(Permissions permissions) {
        this.permissions = permissions;
    }

    /** Those of a line's failing tests, or of its passing ones, that have a warm JVM. If none has, one class gets new JVMs. */
    List<ObservedTest> admit(List<ObservedTest> tests) {
        List<ObservedTest> admitted = tests.stream().filter(this::findsAJvm).toList();
        if (admitted.isEmpty()) {
            admitted = tests.stream()
                    .filter(test -> test.origin() == tests.get(0).origin())
                    .toList();
            admitted.forEach(ObservedTest::moveToNewJvms);
        }
        return admitted;
    }

    private boolean findsAJvm(ObservedTest test) {
        if (!test.origin().hasOwnJvm()) {
            return true;
        }
        if (permissions.mayCollide(test)) {
            // Only one JVM with real files or ports is alive at a time.
            test.moveToNewJvms();
        }
        if (warm.size() < (test.failed() ? MOST_WARM_FOR_FAILING : JvmKey.MOST_CLASSES)) {
            warm.add(test.origin());
        }
        return warm.contains(test.origin());
    }

    /** Takes the failing tests first, and drops the tests that would have each mutant start too many JVMs. */
    static List<Baseline> affordable(List<Baseline> tests) {
        Set<TestClass> started = new HashSet<>();
        List<Baseline> kept = new ArrayList<>();
        for (Baseline baseline : tests) {
            ObservedTest test = baseline.test;
            if (test.needsNewJvm() && started.size() < (test.failed() ? MOST_STARTS_FOR_FAILING : MOST_STARTS)) {
                started.add(test.origin());
            }
            if (!test.needsNewJvm() || started.contains(test.origin())) {
                kept.add(baseline);
            }
        }
        return kept;
    }
}
