package io.github.deeprl4fl.driver.mutation;

import io.github.deeprl4fl.driver.replay.ObservedTest;
import io.github.deeprl4fl.driver.replay.TestClass;
import io.github.deeprl4fl.driver.run.Background;
import io.github.deeprl4fl.driver.workers.WorkerJvms;
import io.github.deeprl4fl.launch.Suite;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/**
 * Warms the first worker's JVM on another core while the replay is still at work, by running some of the same tests just
 * after it. An application context can take longer to start than all of its mutants take to run. This JVM has its own files
 * and ports, so the replay is not disturbed.
 */
final class HeadStart {
    /** The replay takes the classes nearest to a failure first. */
    private static final int MOST_CLASSES = 32;

    private static final int MOST_TESTS_A_CLASS = 8;

    private final WorkerJvms jvms;
    private final Baselines baselines;
    private final BitSet suspects = new BitSet();
    private final List<ObservedTest> unmatched = new ArrayList<>();
    private final Map<TestClass, Integer> chosen = new HashMap<>();
    private final Map<TestClass, List<ObservedTest>> due = new LinkedHashMap<>();
    private final List<ObservedTest> disturbed = new ArrayList<>();
    private CompletableFuture<Void> running = CompletableFuture.completedFuture(null);
    private Suite suite;
    private boolean ending;

    HeadStart(WorkerJvms jvms, Baselines baselines) {
        this.jvms = jvms;
        this.baselines = baselines;
    }

    /** Takes each test as the replay finishes it. Nothing starts before a test has failed, and only for that test's suite. */
    synchronized void offer(ObservedTest test) {
        if (!test.failed()) {
            if (suite == null) {
                unmatched.add(test);
            } else {
                choose(test);
            }
            return;
        }
        suspects.or(test.lines().toBitSet());
        if (suite == null) {
            suite = test.origin().suite();
            running = Background.start(this::work);
        }
        choose(test);
        unmatched.forEach(this::choose);
        unmatched.clear();
    }

    private void choose(ObservedTest test) {
        TestClass origin = test.origin();
        if (origin.suite() == suite
                && (chosen.containsKey(origin) || chosen.size() < MOST_CLASSES)
                && test.lines().toBitSet().intersects(suspects)
                && chosen.merge(origin, 1, Integer::sum) <= MOST_TESTS_A_CLASS) {
            due.computeIfAbsent(origin, any -> new ArrayList<>()).add(test);
            notifyAll();
        }
    }

    private void work() {
        for (List<ObservedTest> tests = next(); !tests.isEmpty(); tests = next()) {
            baselines.warmUp(tests).stream().filter(ObservedTest::failed).forEach(disturbed::add);
        }
    }

    private synchronized List<ObservedTest> next() {
        Background.await(this, () -> ending || !due.isEmpty());
        return due.isEmpty() ? List.of() : due.remove(due.keySet().iterator().next());
    }

    /** @param runsTheRest whether to run all that was chosen, so that what the JVM has seen does not depend on time */
    void finish(boolean runsTheRest) {
        synchronized (this) {
            ending = true;
            if (!runsTheRest) {
                due.clear();
            }
            notifyAll();
        }
        // Whatever kept the JVM from starting will be met again, and reported then.
        running.exceptionally(again -> null).join();
        // The replay may have been writing a file as this JVM read or copied it.
        disturbed.forEach(jvms::discard);
        disturbed.clear();
    }
}
