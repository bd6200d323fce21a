package io.github.deeprl4fl.agent.wire;

import java.io.IOException;
import java.util.List;

/** An exception, as text. */
public final class Thrown {
    /** The types that stand in for an exception when a test hangs, or ends its JVM. */
    public static final String TIMEOUT = "Timeout";

    public static final String EXIT = "Exit";

    public final String type;
    public final String message;
    public final List<StackTraceElement> frames;
    public final Thrown cause;

    public Thrown(String type, String message, List<StackTraceElement> frames, Thrown cause) {
        this.type = type;
        this.message = message;
        this.frames = frames;
        this.cause = cause;
    }

    void write(Wire.Out out) throws IOException {
        out.text(type);
        out.text(message);
        out.list(frames, Thrown::writeFrame);
        out.optional(cause, Thrown::write);
    }

    static Thrown read(Wire.In in) throws IOException {
        return new Thrown(in.text(), in.text(), in.list(Thrown::readFrame), in.optional(Thrown::read));
    }

    static void writeFrame(StackTraceElement frame, Wire.Out out) throws IOException {
        out.text(frame.getClassName());
        out.text(frame.getMethodName());
        out.text(frame.getFileName());
        out.writeInt(Math.max(0, frame.getLineNumber()));
    }

    static StackTraceElement readFrame(Wire.In in) throws IOException {
        String className = in.text();
        String method = in.text();
        Wire.In.require(className != null && method != null);
        return new StackTraceElement(className, method, in.text(), in.readInt());
    }
}
