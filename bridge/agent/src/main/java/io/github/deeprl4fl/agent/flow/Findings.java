package io.github.deeprl4fl.agent.flow;

import java.util.List;

/** What following one test found. Methods, points and places are the driver's numbers. */
public final class Findings {
    public final List<Call> calls;

    /** Null if the test passed, its graph was cut, or it failed to verify a mock. */
    public final Slice slice;

    public final boolean wasCut;

    public Findings(List<Call> calls, Slice slice, boolean wasCut) {
        this.wasCut = wasCut;
        this.calls = calls;
        this.slice = slice;
    }

    public static final class Call {
        public final int method;
        public final long number;
        public final long of;
        public final List<Point> points;

        public Call(int method, long number, long of, List<Point> points) {
            this.method = method;
            this.number = number;
            this.of = of;
            this.points = points;
        }
    }

    /** What one instruction gave in one call. */
    public static final class Point {
        public final int number;
        public final long times;

        /** The first few, and then the last. */
        public final List<Snapshot> values;

        public Point(int number, long times, List<Snapshot> values) {
            this.number = number;
            this.times = times;
            this.values = values;
        }
    }

    public enum Start {
        ASSERTION,
        EXCEPTION,
        LAST_CALL
    }

    public enum Link {
        DATA,
        CONTROL,
        SKIPPED
    }

    public static final class Slice {
        public static final int NO_ORIGIN = -1;

        public Start start;

        /** Pairs of a line id and its distance from the failure. */
        public int[] lines;

        /** Threes: a line id, one that depended on it, and the ordinal of their link. */
        public int[] edges;

        public boolean isExact;

        /** The place where the wrong value first appeared. */
        public int origin = NO_ORIGIN;

        public boolean isNull;

        /** The key of the field that nothing had written, or 0. */
        public int unsetField;
    }
}
