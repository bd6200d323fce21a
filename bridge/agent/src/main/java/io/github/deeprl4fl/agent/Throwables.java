package io.github.deeprl4fl.agent;

import io.github.deeprl4fl.agent.wire.Thrown;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Turns exceptions into bounded text that is the same whenever the same thing goes wrong. */
final class Throwables {
    private static final int MOST_CAUSES = 8;
    private static final int INNER_FRAMES = 48;
    private static final int OUTER_FRAMES = 16;
    private static final int REPEATS_IN_A_CYCLE = 4;

    /** Ours, and reflection's, which changes once a method has been called often. */
    private static final String[] NOISE = {"io.github.deeprl4fl.agent.", "sun.reflect.", "jdk.internal.reflect."};

    private static final String[] RUNNER = {
        "org.junit.", "junit.", "org.testng.", "org.spockframework.", "java.", "jdk.", "sun."
    };

    private Throwables() {}

    static Thrown describe(Throwable error) {
        return describe(error, MOST_CAUSES);
    }

    private static Thrown describe(Throwable error, int causes) {
        if (error == null || causes < 0) {
            return null;
        }
        List<StackTraceElement> frames = withoutNoise(stackOf(error));
        return new Thrown(
                error.getClass().getName(),
                message(error),
                bounded(error instanceof StackOverflowError ? cycle(frames) : withoutRunner(frames)),
                describe(causeOf(error), causes - 1));
    }

    /** Outermost first. None for null. */
    static List<Throwable> withCauses(Throwable error) {
        List<Throwable> all = new ArrayList<>();
        for (Throwable cause = error; cause != null && all.size() <= MOST_CAUSES; cause = causeOf(cause)) {
            all.add(cause);
        }
        return all;
    }

    static List<StackTraceElement> frames(StackTraceElement[] stack) {
        return bounded(withoutRunner(withoutNoise(stack)));
    }

    static boolean exhaustedHeap(Throwable error) {
        for (Throwable cause : withCauses(error)) {
            // Code may throw one by hand, or be refused one absurd array; the heap is sound after both.
            if (cause instanceof OutOfMemoryError
                    && String.valueOf(cause.getMessage()).matches("(Java heap|GC o).*")) {
                return true;
            }
        }
        return false;
    }

    /** An exception's methods may be overridden by the project's code, or mocked. */
    private static Throwable causeOf(Throwable error) {
        try {
            return error.getCause();
        } catch (RuntimeException | Error e) {
            return null;
        }
    }

    private static StackTraceElement[] stackOf(Throwable error) {
        try {
            return Objects.requireNonNull(error.getStackTrace());
        } catch (RuntimeException | Error e) {
            return new StackTraceElement[0];
        }
    }

    private static String message(Throwable error) {
        try {
            return LongMessages.shortened(error.getMessage());
        } catch (RuntimeException | Error e) {
            return "(getMessage threw " + e.getClass().getName() + ")";
        }
    }

    private static List<StackTraceElement> withoutNoise(StackTraceElement[] stack) {
        List<StackTraceElement> frames = new ArrayList<>();
        for (StackTraceElement frame : stack) {
            if (frame.getClassName().startsWith("io.github.deeprl4fl.agent.probe.")) {
                frames.clear();
            } else if (!isIn(frame, NOISE)) {
                frames.add(frame);
            }
        }
        return frames;
    }

    private static List<StackTraceElement> withoutRunner(List<StackTraceElement> frames) {
        int end = frames.size();
        while (end > 1 && isIn(frames.get(end - 1), RUNNER)) {
            end--;
        }
        return frames.subList(0, end);
    }

    /** Where a stack overflows depends on the JIT; the calls that repeat do not. */
    private static List<StackTraceElement> cycle(List<StackTraceElement> frames) {
        Map<StackTraceElement, Integer> repeats = new HashMap<>();
        for (StackTraceElement frame : frames) {
            repeats.merge(frame, 1, Integer::sum);
        }
        List<StackTraceElement> repeating = new ArrayList<>(frames);
        repeating.removeIf(frame -> repeats.get(frame) < REPEATS_IN_A_CYCLE);
        if (repeating.isEmpty()) {
            return withoutRunner(frames);
        }
        StackTraceElement first = Collections.min(repeating, Comparator.comparing(StackTraceElement::toString));
        return new ArrayList<>(new LinkedHashSet<>(repeating.subList(repeating.indexOf(first), repeating.size())));
    }

    private static List<StackTraceElement> bounded(List<StackTraceElement> frames) {
        List<StackTraceElement> kept = new ArrayList<>(frames);
        if (kept.size() > INNER_FRAMES + OUTER_FRAMES) {
            kept.subList(INNER_FRAMES, kept.size() - OUTER_FRAMES).clear();
        }
        return kept;
    }

    private static boolean isIn(StackTraceElement frame, String[] packages) {
        for (String prefix : packages) {
            if (frame.getClassName().startsWith(prefix)) {
                return true;
            }
        }
        return false;
    }
}
