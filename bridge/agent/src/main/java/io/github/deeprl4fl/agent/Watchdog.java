package io.github.deeprl4fl.agent;

import io.github.deeprl4fl.agent.wire.Observation.Ending;
import io.github.deeprl4fl.agent.wire.Thrown;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Saves what a test had run, and where it was, when it hangs or ends the JVM. */
final class Watchdog {
    private static final long CHECK_NANOS = TimeUnit.MILLISECONDS.toNanos(50);

    private final Observer observer;
    private final Thread testThread;

    Watchdog(Observer observer, Thread testThread) {
        this.observer = observer;
        this.testThread = testThread;
    }

    void watchTheClock() {
        while (!observer.isOverdue()) {
            LockSupport.parkNanos(CHECK_NANOS);
            Thread.interrupted();
        }
        try {
            report(Ending.TIMED_OUT, Thrown.TIMEOUT, "The test did not finish in time.", testThread.getStackTrace());
        } finally {
            Exit.now();
        }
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
