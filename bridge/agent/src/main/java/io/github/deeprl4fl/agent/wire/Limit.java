package io.github.deeprl4fl.agent.wire;

import java.io.IOException;

/** How far a test may go: past its steps the loop guard stops it, and past its time the JVM ends. */
public final class Limit {
    public final long steps;
    public final long millis;

    public Limit(long steps, long millis) {
        this.steps = steps;
        this.millis = millis;
    }

    public Limit max(Limit other) {
        return new Limit(Math.max(steps, other.steps), Math.max(millis, other.millis));
    }

    void write(Wire.Out out) throws IOException {
        out.writeLong(steps);
        out.writeLong(millis);
    }

    static Limit read(Wire.In in) throws IOException {
        return new Limit(in.readLong(), in.readLong());
    }
}
