package io.github.deeprl4fl.agent.wire;

import java.io.IOException;
import java.util.List;

/** The order in which a test ran the code, with lines and methods named by the driver's own numbers. */
public final class Paths {
    /** By the time each last ran. */
    public final int[] lines;

    public final List<Long> counts;
    public final List<OfMethod> methods;

    /** Pairs of a calling line and the method that it called. */
    public final int[] calls;

    public final List<Entry> lastCalls;

    /** Lines that ran only to word the message of a failed assertion. They are in none of the above. */
    public final int[] messageOnly;

    public Paths(
            int[] lines,
            List<Long> counts,
            List<OfMethod> methods,
            int[] calls,
            List<Entry> lastCalls,
            int[] messageOnly) {
        this.messageOnly = messageOnly;
        this.lines = lines;
        this.counts = counts;
        this.methods = methods;
        this.calls = calls;
        this.lastCalls = lastCalls;
    }

    public static final class OfMethod {
        public final int method;
        public final List<int[]> invocations;

        public OfMethod(int method, List<int[]> invocations) {
            this.method = method;
            this.invocations = invocations;
        }
    }

    public static final class Entry {
        public final int method;
        public final boolean threw;
        public final List<StackTraceElement> site;

        public Entry(int method, boolean threw, List<StackTraceElement> site) {
            this.method = method;
            this.threw = threw;
            this.site = site;
        }
    }

    void write(Wire.Out out) throws IOException {
        out.ints(lines);
        out.list(counts, (count, to) -> to.writeLong(count));
        out.list(methods, (path, to) -> {
            to.writeInt(path.method);
            to.list(path.invocations, (steps, same) -> same.ints(steps));
        });
        out.ints(calls);
        out.list(lastCalls, (entry, to) -> {
            to.writeInt(entry.method);
            to.writeBoolean(entry.threw);
            to.list(entry.site, Thrown::writeFrame);
        });
        out.ints(messageOnly);
    }

    static Paths read(Wire.In in) throws IOException {
        return new Paths(
                in.ints(),
                in.list(Wire.In::readLong),
                in.list(from -> new OfMethod(from.readInt(), from.list(Wire.In::ints))),
                in.ints(),
                in.list(from -> new Entry(from.readInt(), from.readBoolean(), from.list(Thrown::readFrame))),
                in.ints());
    }
}
