package io.github.deeprl4fl.agent;

import io.github.deeprl4fl.agent.probe.LoopGuard;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * A framework's timeout abandons the test's thread, and a failed test may never stop one that it started. If such a thread still runs the project's code, every
 * later test would seem to run those lines too.
 */
final class StrayThreads {
    private static final long WATCH_NANOS = TimeUnit.MILLISECONDS.toNanos(40);

    private StrayThreads() {}

    static boolean keepRunning() {
        // The first wait lets a thread that was interrupted finish.
        pause();
        long steps = LoopGuard.stepsTaken();
        pause();
        return LoopGuard.stepsTaken() != steps;
    }

    static boolean isTimeout(Throwable failure) {
        if (failure == null) {
            return false;
        }
        String type = failure.getClass().getName();
        // JUnit before 4.12, and assertTimeoutPreemptively, tell of a timeout in the message alone.
        boolean fromFramework = type.equals("java.lang.Exception") || type.startsWith("org.opentest4j.");
        String text = (type + (fromFramework ? failure.getMessage() : "")).toLowerCase(Locale.ROOT);
        return text.contains("timeout") || text.contains("timedout") || text.contains("timed out");
    }

    private static void pause() {
        Thread.interrupted();
        long end = System.nanoTime() + WATCH_NANOS;
        for (long left = WATCH_NANOS; left > 0; left = end - System.nanoTime()) {
            LockSupport.parkNanos(left);
        }
    }
}
