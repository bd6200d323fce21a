package io.github.deeprl4fl.agent.wire;

import java.io.IOException;

/** How far a test may go: past its steps the loop guard stops it, and past its time the JVM ends. */
public final class Limit {
    public final long steps;
    public final long millis;

    /** Past this it is woken if it waits for something that no thread is working on. */
    public final long waitMillis;

    public Limit(long steps, long millis) {
        this(steps, millis, millis);
    }

    public Limit(long steps, long millis, long waitMillis) {
        this.steps = steps;
        this.millis = millis;
        this.waitMillis = waitMillis;
    }

    public Limit max(Limit other) {
        return new Limit(
                Math.max(steps, other.steps), Math.max(millis, other.millis), Math.max(waitMillis, other.waitMillis));
    }

    void write(Wire.Out out) throws IOException {
        out.writeLong(steps);
        out.writeLong(millis);
        out.writeLong(waitMillis);
    }

    static Limit read(Wire.In in) throws IOException {
        return new Limit(in.readLong(), in.readLong(), in.readLong());
    }
}
