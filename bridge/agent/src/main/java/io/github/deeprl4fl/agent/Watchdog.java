package io.github.deeprl4fl.agent;

import io.github.deeprl4fl.agent.probe.Probes;
import io.github.deeprl4fl.agent.wire.Observation.Ending;
import io.github.deeprl4fl.agent.wire.Thrown;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Saves what a test had run, and where it was, when it hangs or ends the JVM. */
final class Watchdog {
    private static final long CHECK_NANOS = TimeUnit.MILLISECONDS.toNanos(50);
    private static final int WAKINGS_A_MUTANT = 3;

    /** Less than the driver's own patience. */
    private static final long MOST_EXCUSED_MILLIS = 8000;

    private final Observer observer;
    private final Thread testThread;
    private final StallDetector stall = new StallDetector();
    private int wokenMutant = Probes.NO_MUTANT;
    private int wakings;
    private final CoreWait coreWait = new CoreWait();
    private long stretch;
    private long waitedBeforeStretch;

    /** The test thread has to call this itself. */
    Watchdog(Observer observer, Thread testThread) {
        this.observer = observer;
        this.testThread = testThread;
    }

    void watchTheClock() {
        while (!observer.isOverdue(excusedMillis())) {
            if (!observer.hasWaitedTooLong()) {
                stall.reset();
            } else if (stall.isDetected() && !wakeTheTest()) {
                break;
            }
            LockSupport.parkNanos(CHECK_NANOS);
            Thread.interrupted();
        }
        try {
            report(Ending.TIMED_OUT, Thrown.TIMEOUT, "The test did not finish in time.", testThread.getStackTrace());
        } finally {
            Exit.now();
        }
    }

    /** A busy machine must not make a test seem to hang, or a mutant's outcome would depend on the other workers. */
    private long excusedMillis() {
        long waited = coreWait.millis();
        if (stretch != observer.stretchStart()) {
            stretch = observer.stretchStart();
            waitedBeforeStretch = waited;
        }
        return Math.min(waited - waitedBeforeStretch, MOST_EXCUSED_MILLIS);
    }

    /** False if this mutant has had its share: a new JVM costs less than a wait for each of its tests. */
    private boolean wakeTheTest() {
        wakings = Probes.mutant == wokenMutant ? wakings + 1 : 1;
        wokenMutant = Probes.mutant;
        if (wakings <= WAKINGS_A_MUTANT) {
            observer.wake(testThread);
        }
        return wakings <= WAKINGS_A_MUTANT;
    }

    void reportExit() {
        if (observer.isIdle()) {
            // The driver asked for this exit, and clears up once the tests' own hooks have run.
            return;
        }
        try {
            report(Ending.CRASHED, Thrown.EXIT, "The test ended its JVM.", exitingStack());
        } finally {
            Exit.killDescendants();
        }
    }

    private void report(Ending ending, String type, String message, StackTraceElement[] stack) {
        observer.interrupted(ending, new Thrown(type, message, Throwables.frames(stack), null));
    }

    private StackTraceElement[] exitingStack() {
        for (Map.Entry<Thread, StackTraceElement[]> thread :
                Thread.getAllStackTraces().entrySet()) {
            StackTraceElement[] stack = thread.getValue();
            for (int depth = 0; depth < stack.length; depth++) {
                if (stack[depth].getClassName().equals("java.lang.Runtime")
                        && stack[depth].getMethodName().equals("exit")) {
                    return Arrays.copyOfRange(stack, depth, stack.length);
                }
            }
        }
        return testThread.getStackTrace();
    }
}
