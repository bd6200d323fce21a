package io.github.deeprl4fl.driver.results;

import io.github.deeprl4fl.agent.LongMessages;
import io.github.deeprl4fl.agent.wire.Thrown;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Bounds the heap that a suite's failures in the build take, since all are held until the replay ends. Past the bound,
 * a failure keeps what its type and its place are compared by.
 */
public final class FailureMemoryLimit {
    private static final long BYTES_OF_ALL_SUITES = 32 << 20;
    private static final long LEAST_BYTES_OF_A_SUITE = 1 << 20;
    private static final int BYTES_OF_A_FRAME = 250;

    /** Enough for the message that names a class whose initializer failed. */
    private static final int SHORT_MESSAGE = 300;

    private long bytesLeft;

    FailureMemoryLimit(int suites) {
        bytesLeft = Math.max(LEAST_BYTES_OF_A_SUITE, BYTES_OF_ALL_SUITES / suites);
    }

    Thrown keep(Thrown failure, String testClass) {
        bytesLeft -= bytesOf(failure);
        return bytesLeft >= 0 ? failure : outline(failure, testClass.replaceFirst("[$(].*", ""));
    }

    /** Whether it was cut whole, so that any message could be the same. Takes null. */
    public static boolean isDropped(String message) {
        return message != null
                && message.length() <= SHORT_MESSAGE
                && message.endsWith("] ")
                && message.equals(LongMessages.gap(LongMessages.fullLength(message)));
    }

    private static long bytesOf(Thrown thrown) {
        if (thrown == null) {
            return 0;
        }
        long message = thrown.message == null ? 0 : (long) thrown.message.length() * Character.BYTES;
        return message + thrown.frames.size() * BYTES_OF_A_FRAME + bytesOf(thrown.cause);
    }

    private static Thrown outline(Thrown thrown, String outerTestClass) {
        if (thrown == null) {
            return null;
        }
        String message = thrown.message == null || thrown.message.length() <= SHORT_MESSAGE
                ? thrown.message
                : LongMessages.gap(LongMessages.fullLength(thrown.message));
        Set<String> classes = new HashSet<>();
        List<StackTraceElement> frames = FailureComparison.usersFrames(thrown)
                .filter(frame -> (classes.isEmpty() || frame.getClassName().startsWith(outerTestClass))
                                && classes.add(frame.getClassName())
                        || frame.getMethodName().equals("<clinit>"))
                .toList();
        return new Thrown(thrown.type, message, frames, outline(thrown.cause, outerTestClass));
    }
}
