package io.github.deeprl4fl.driver.mutation;

import io.github.deeprl4fl.agent.wire.Observation;
import io.github.deeprl4fl.driver.replay.ObservedTest;
import io.github.deeprl4fl.driver.run.Budget;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Adds up the slow runs and the lost JVMs of each test, line and method, so that none of them can use up the budget. */
final class Overruns {
    /** Shares of the budget: from which a run counts, and how much of such runs each may have, in all workers together. */
    private static final double SLOW_RUN = 0.005;

    private static final double FOR_A_PASSING_TEST = 0.1;
    private static final double FOR_A_FAILING_TEST = 0.25;
    private static final double FOR_A_LINE = 0.1;
    private static final double FOR_A_METHOD = 0.25;

    /** About what it takes to start a JVM and warm it up. */
    private static final long NEW_JVM_MILLIS = 1500;

    private final Budget budget;
    private final Map<ObservedTest, Long> ofTests = new HashMap<>();
    private final Map<Integer, Long> ofLines = new HashMap<>();
    private final Map<Integer, Long> ofMethods = new HashMap<>();

    Overruns(Budget budget) {
        this.budget = budget;
    }

    synchronized void note(PreparedMutant mutant, Baseline baseline, Observation run) {
        long millis = millisOf(run);
        if (budget.hasClock() && millis > budget.millis(SLOW_RUN)) {
            ofTests.merge(baseline.test, millis, Long::sum);
            // What a test takes anyway is not the line's doing.
            charge(mutant, Math.max(0, millis - 2 * millisOf(baseline.run)));
        }
    }

    /** One JVM is lost in finding out which mutant it was, and another afterwards. */
    synchronized void noteSpoiledJvm(PreparedMutant mutant) {
        if (budget.hasClock()) {
            charge(mutant, 2 * NEW_JVM_MILLIS);
        }
    }

    private void charge(PreparedMutant mutant, long millis) {
        ofLines.merge(mutant.entry().line(), millis, Long::sum);
        ofMethods.merge(mutant.entry().method().id(), millis, Long::sum);
    }

    private static long millisOf(Observation run) {
        return run.micros / 1000 + (run.fatal ? NEW_JVM_MILLIS : 0);
    }

    /** Whether it should wait until all other mutants have run. */
    synchronized boolean goesLast(PreparedMutant mutant) {
        return !mutant.isCheck()
                && (ofLines.getOrDefault(mutant.entry().line(), 0L) > budget.millis(FOR_A_LINE)
                        || ofMethods.getOrDefault(mutant.entry().method().id(), 0L) > budget.millis(FOR_A_METHOD));
    }

    /** Without the tests that have had their share. It keeps one failing test, and a check has a limit of its own. */
    synchronized PreparedMutant trimmed(PreparedMutant mutant) {
        if (mutant.isCheck() || ofTests.isEmpty()) {
            return mutant;
        }
        boolean hasOtherFailing = mutant.tests().stream().anyMatch(each -> each.test.failed() && hasTimeLeft(each));
        List<Baseline> kept = mutant.tests().stream()
                .filter(each -> hasTimeLeft(each)
                        || !hasOtherFailing && each == mutant.tests().get(0))
                .toList();
        return mutant.with(kept);
    }

    private boolean hasTimeLeft(Baseline baseline) {
        return ofTests.getOrDefault(baseline.test, 0L)
                <= budget.millis(baseline.test.failed() ? FOR_A_FAILING_TEST : FOR_A_PASSING_TEST);
    }
}
