package io.github.deeprl4fl.agent;

import java.util.Arrays;

/**
 * Notices that the tests' threads all wait, and none for a time that will pass. A thread that a busy machine holds back is
 * runnable, so load cannot be mistaken for this.
 */
final class StallDetector {
    private static final int CHECKS = 3;

    private int checks;

    /** True once they have all been waiting at several checks in a row. */
    boolean isDetected() {
        checks = allWait() ? checks + 1 : 0;
        return checks >= CHECKS;
    }

    void reset() {
        checks = 0;
    }

    /** The caller is in the topmost group, with the JVM's own threads. */
    private static boolean allWait() {
        ThreadGroup topmost = Thread.currentThread().getThreadGroup();
        Thread[] threads = new Thread[2 * topmost.activeCount()];
        int count = topmost.enumerate(threads);
        for (int index = 0; index < count; index++) {
            if (threads[index].getThreadGroup() != topmost && willGoOn(threads[index])) {
                return false;
            }
        }
        return true;
    }

    private static boolean willGoOn(Thread thread) {
        StackTraceElement[] stack = thread.getStackTrace();
        if (stack.length == 0 || thread.getName().contains("Cleaner")) {
            return false;
        }
        Thread.State state = thread.getState();
        return state == Thread.State.RUNNABLE || state == Thread.State.TIMED_WAITING && !pollsAPipe(stack);
    }

    /** The JDK's pipes wait a second at a time, for ever. */
    private static boolean pollsAPipe(StackTraceElement[] stack) {
        return Arrays.stream(stack).anyMatch(frame -> frame.getClassName().startsWith("java.io.Piped"));
    }
}
