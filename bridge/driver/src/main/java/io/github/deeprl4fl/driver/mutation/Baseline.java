package io.github.deeprl4fl.driver.mutation;

import io.github.deeprl4fl.agent.wire.Limit;
import io.github.deeprl4fl.agent.wire.Observation;
import io.github.deeprl4fl.driver.replay.ObservedTest;
import io.github.deeprl4fl.driver.replay.Rerun;
import java.util.Arrays;

/** How a test behaves on the unchanged code in a warm JVM: what its runs against mutants are measured by. */
final class Baseline {
    /** Each endless mutant costs every one of its tests this much, so a long test gets the smaller factor. */
    private static final long STEP_FACTOR = 20;

    private static final long STEP_FACTOR_IF_LONG = 4;
    private static final long LONG_STEPS = 25_000;
    private static final long SPARE_STEPS = 100_000;

    /** A failing test stopped early, and a mutant that fixes the fault lets it go much further. */
    private static final long SPARE_STEPS_IF_FAILING = 1_000_000;

    private static final long TIME_FACTOR = 5;
    private static final long SPARE_MILLIS = 3000;
    private static final long SPARE_WAIT_MILLIS = 250;

    final ObservedTest test;
    final Observation run;
    final boolean needsItsClass;
    final Limit limit;

    /** For the set-up, and the other tests of a class that has to run whole. */
    final Limit classLimit;

    Baseline(ObservedTest test, Rerun.Repeat repeat) {
        this.test = test;
        run = repeat.run();
        needsItsClass = repeat.needsItsClass();
        // In a new JVM, any of these tests may be the one that comes first and does the work that is done once.
        Limit own = test.needsNewJvm()
                ? repeat.alongside().stream().map(this::allowance).reduce(allowance(run), Limit::max)
                : allowance(run);
        limit = test.isEndless() ? new Limit(test.stepsIfEndless(), own.millis) : own;
        // Whichever test comes first in a launch has the class's set-up before it.
        Limit widest = allowance(run.setUp.steps, run.setUp.millis).max(limit);
        if (needsItsClass) {
            widest = repeat.alongside().stream().map(this::allowance).reduce(widest, Limit::max);
        }
        // Tear-down is not measured, so it may wait as long as the clock allows.
        classLimit = new Limit(widest.steps, widest.millis);
    }

    private Limit allowance(Observation observed) {
        return allowance(observed.steps, observed.micros / 1000);
    }

    private Limit allowance(long steps, long millis) {
        return new Limit(
                Math.max(STEP_FACTOR * Math.min(steps, LONG_STEPS), STEP_FACTOR_IF_LONG * steps)
                        + (test.failed() ? SPARE_STEPS_IF_FAILING : SPARE_STEPS),
                TIME_FACTOR * millis + SPARE_MILLIS,
                TIME_FACTOR * millis + (test.failed() ? SPARE_MILLIS : SPARE_WAIT_MILLIS));
    }

    /** False for code that runs once in a JVM: a mutant there would seem to change nothing. */
    boolean reaches(int line) {
        return Arrays.binarySearch(run.lines, line) >= 0;
    }

    long micros() {
        return run.micros + 1000 * run.setUp.millis;
    }
}
