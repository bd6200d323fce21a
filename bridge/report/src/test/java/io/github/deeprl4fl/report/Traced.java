package io.github.deeprl4fl.report;

import io.github.deeprl4fl.record.LineSet;
import io.github.deeprl4fl.record.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** Builds what tracing one test leaves in a {@link Scenario}'s record. Lines are given by their numbers. */
final class Traced {
    Values.Start start = Values.Start.ASSERTION;
    boolean exact = true;
    private final int test;
    private final List<Values.MethodCall> calls = new ArrayList<>();
    private final SortedMap<Integer, Integer> distances = new TreeMap<>();
    private final List<Values.Edge> edges = new ArrayList<>();
    private Integer comparedWith;
    private Values.Origin origin;
    LineSet unfollowed;

    Traced(int test) {
        this.test = test;
    }

    Traced comparedWith(int passing) {
        comparedWith = passing;
        return this;
    }

    /** The values that follow are of this call. */
    Traced call(int method, long number, long of) {
        calls.add(new Values.MethodCall(method, number, of, new ArrayList<>()));
        return this;
    }

    Traced value(int line, Values.Kind kind, String name, String value) {
        return add(new Values.Value(line - 1, kind, name, value, 1, null));
    }

    Traced loop(int line, String name, List<String> first, String last, long times) {
        return add(new Values.Value(line - 1, Values.Kind.LOCAL, name, last, times, first));
    }

    private Traced add(Values.Value value) {
        calls.get(calls.size() - 1).values().add(value);
        return this;
    }

    /** The failure depended on this line directly. */
    Traced failsBy(int line) {
        distances.put(line - 1, 0);
        return this;
    }

    /** The line {@code to} must be in the slice already. */
    Traced edge(int from, Values.Link kind, int to) {
        distances.merge(from - 1, distances.get(to - 1) + 1, Math::min);
        edges.add(new Values.Edge(from - 1, to - 1, kind));
        return this;
    }

    Traced origin(int line) {
        return origin(new Values.Origin(false, line - 1, null, null));
    }

    Traced origin(Values.Origin found) {
        origin = found;
        return this;
    }

    Scenario in(Scenario scenario) {
        LineSet lines =
                LineSet.of(distances.keySet().stream().mapToInt(id -> id).toArray());
        int[] each = distances.values().stream().mapToInt(distance -> distance).toArray();
        Values.Slice slice =
                distances.isEmpty() ? null : new Values.Slice(start, lines, each, edges, exact, unfollowed);
        scenario.values.add(new Values(test, comparedWith, calls, slice, origin));
        return scenario;
    }
}
