package io.github.deeprl4fl.driver.coverage;

import io.github.deeprl4fl.agent.PlatformIds;
import io.github.deeprl4fl.driver.jvm.JvmKey;
import io.github.deeprl4fl.driver.replay.ObservedTest;
import io.github.deeprl4fl.driver.replay.TestClass;
import io.github.deeprl4fl.launch.Suite;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** The tests whose outcome is settled, each once, in the order in which they ran. */
final class ObservedTests {
    private static final int MOST_PASSING_WITH_LINE_ORDER = 1000;

    private record Key(Suite suite, String id) {}

    private final Consumer<ObservedTest> listener;
    private final Map<Key, ObservedTest> tests = new LinkedHashMap<>();
    private final Set<TestClass> failingClasses = new HashSet<>();
    private final Map<JvmKey, BitSet> runSoFar = new HashMap<>();
    private int passingWithLineOrder;
    private int failureCount;

    ObservedTests(Consumer<ObservedTest> listener) {
        this.listener = listener;
    }

    /** A suite class runs tests again that have a class of their own. */
    void add(ObservedTest test) {
        Key key = new Key(test.origin().suite(), PlatformIds.withoutSuites(test.name().id));
        ObservedTest earlier = tests.get(key);
        if (earlier != null && !isBetter(test, earlier)) {
            return;
        }
        tests.put(key, test);
        listener.accept(test);
        test.noteNewLines(runSoFar.computeIfAbsent(test.jvm(), any -> new BitSet()));
        if (test.failed()) {
            failureCount += earlier != null && earlier.failed() ? 0 : 1;
            failingClasses.add(test.origin());
        } else if (test.wasFirstToRunALine() && ++passingWithLineOrder > MOST_PASSING_WITH_LINE_ORDER) {
            test.dropLineOrder();
        }
    }

    /** Run by its own class, a test has no other's set-up among its lines. */
    private static boolean isBetter(ObservedTest later, ObservedTest earlier) {
        return later.failed() == earlier.failed()
                ? later.origin() != earlier.origin() && later.origin().name().equals(later.name().className)
                : later.failed();
    }

    List<ObservedTest> all() {
        return List.copyOf(tests.values());
    }

    List<ObservedTest> failing() {
        return tests.values().stream().filter(ObservedTest::failed).toList();
    }

    int failureCount() {
        return failureCount;
    }

    Set<TestClass> failingClasses() {
        return failingClasses;
    }
}
