package io.github.deeprl4fl.agent;

import io.github.deeprl4fl.agent.probe.Tracer;
import io.github.deeprl4fl.agent.wire.Paths;
import java.util.ArrayList;
import java.util.List;

/** Turns a finished tracer into its message. */
final class Traces {
    private Traces() {}

    static Paths describe(Tracer tracer) {
        int[] lines = tracer.lines();
        List<Long> counts = new ArrayList<>();
        for (int line : lines) {
            counts.add(tracer.count(line));
        }
        List<Paths.OfMethod> methods = new ArrayList<>();
        tracer.paths().forEach((method, paths) -> methods.add(new Paths.OfMethod(method, new ArrayList<>(paths))));
        List<Paths.Entry> entries = new ArrayList<>();
        for (Tracer.Entry entry : tracer.entries()) {
            entries.add(new Paths.Entry(entry.method, entry.threw, Throwables.frames(entry.site.getStackTrace())));
        }
        return new Paths(lines, counts, methods, tracer.calls(), entries, tracer.messageOnlyLines());
    }
}
