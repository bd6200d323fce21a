package io.github.deeprl4fl.record;

import java.util.List;

/**
 * The order in which one test ran the code.
 *
 * @param lines line ids, by the time each last ran
 * @param counts how often each of {@code lines} ran
 */
public record Trace(int test, int[] lines, long[] counts, List<Path> paths, List<Call> calls, List<Entry> lastCalls) {

    /** The line ids of a method's distinct invocations, the latest last. */
    public record Path(int method, List<int[]> invocations) {}

    /** A call from outside the project's code into it, made at a line of the test's file (0 if from elsewhere). */
    public record Entry(int method, int testLine, boolean threw) {}
}
