package io.github.deeprl4fl.agent.probe;

import java.util.concurrent.atomic.AtomicInteger;

/**
 * Counts the runs of the condition that a mutant flips once. Only runs within a test count: a set-up that tests share would
 * fall to whichever of them came first.
 */
public final class Flips {
    private static final AtomicInteger RUNS = new AtomicInteger();

    private static volatile boolean inTest;
    private static volatile int lastRun;

    private Flips() {}

    /** @param runs how often the unchanged condition runs in this test, or 0 if that is yet to be counted */
    public static void testStarted(int runs) {
        RUNS.set(0);
        lastRun = runs;
        inTest = true;
    }

    /** Gives how often the condition ran. */
    public static int testEnded() {
        inTest = false;
        return RUNS.getAndSet(0);
    }

    static boolean isFirstRun() {
        return inTest && RUNS.incrementAndGet() == 1;
    }

    static boolean isLastRun() {
        return inTest && RUNS.incrementAndGet() == lastRun;
    }
}
