package io.github.deeprl4fl.agent.probe;

/** Ends a test that takes far more steps (calls and rounds of loops) than it should, without ending the JVM. */
public final class LoopGuard {
    public static final long UNLIMITED = Long.MAX_VALUE;

    /** As many frames as the JVM keeps of a stack. */
    private static final int ENDLESS_DEPTH = 1024;

    private static long allowed = UNLIMITED;
    private static long left = UNLIMITED;
    private static volatile Error stopError;
    private static volatile int initializing;
    private static long leftBeforeInitializer;

    private LoopGuard() {}

    public static final class StepsExhausted extends Error {
        private static final long serialVersionUID = 1L;

        StepsExhausted() {
            super("stopped after too many steps");
        }
    }

    static void step() {
        if (--left < 0) {
            stop();
        }
    }

    /** Throws at every step from now on, which also ends loops that catch everything. */
    private static void stop() {
        if (initializing > 0) {
            return;
        }
        Error error = stopError;
        if (error == null) {
            error = new StepsExhausted();
            if (Probes.mutant != Probes.NO_MUTANT && error.getStackTrace().length >= ENDLESS_DEPTH) {
                // Whether the steps or the stack run out first depends on what the JIT has compiled so far.
                error = new StackOverflowError();
            }
            stopError = error;
        }
        throw error;
    }

    /** Which test meets a static initializer depends on the JVM, and one that is stopped ruins its class for good. */
    static synchronized void beginInitializer() {
        if (initializing++ == 0) {
            leftBeforeInitializer = left;
        }
    }

    static synchronized void endInitializer() {
        if (initializing > 0 && --initializing == 0 && allowed != UNLIMITED) {
            left = Math.min(allowed, Math.max(left, leftBeforeInitializer));
        }
    }

    /** Stops a test from outside, as if its steps had run out at that place. */
    public static void stopAt(StackTraceElement[] place) {
        StepsExhausted error = new StepsExhausted();
        error.setStackTrace(place);
        stopError = error;
        left = 0;
    }

    public static void allow(long steps) {
        allowed = steps;
        left = steps;
        stopError = null;
    }

    public static long stepsTaken() {
        return allowed - left;
    }

    /** Null unless the steps ran out. Code can swallow the error, so a test's own outcome does not tell. */
    public static Throwable stopError() {
        return stopError;
    }
}
