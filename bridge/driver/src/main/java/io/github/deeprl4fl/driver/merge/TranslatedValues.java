package io.github.deeprl4fl.driver.merge;

import io.github.deeprl4fl.record.LineSet;
import io.github.deeprl4fl.record.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;

/** One record's values and slices, numbered as in another, less what means nothing there. */
record TranslatedValues(Translation translation) {
    List<Values> of(List<Values> all) {
        return all.stream()
                .flatMap(values -> translation.test(values.test()).map(test -> of(values, test)).stream())
                .toList();
    }

    private Values of(Values values, int test) {
        return new Values(
                test,
                values.comparedWith() == null
                        ? null
                        : translation.test(values.comparedWith()).orElse(null),
                values.calls().stream().map(this::of).filter(Objects::nonNull).toList(),
                values.slice() == null ? null : of(values.slice()),
                values.origin() == null ? null : of(values.origin()));
    }

    private Values.MethodCall of(Values.MethodCall call) {
        List<Values.Value> values = new ArrayList<>();
        for (Values.Value value : call.values()) {
            Integer line = translation.line(value.line());
            if (line != null) {
                values.add(new Values.Value(
                        line, value.kind(), value.name(), value.value(), value.times(), value.first()));
            }
        }
        Integer method = translation.method(call.method());
        return method == null ? null : new Values.MethodCall(method, call.number(), call.of(), values);
    }

    /** Null if a line is missing, since a part of a slice would clear lines that the whole does not. */
    private Values.Slice of(Values.Slice slice) {
        SortedMap<Integer, Integer> distances = new TreeMap<>();
        int[] ids = slice.lines().ids().toArray();
        for (int at = 0; at < ids.length; at++) {
            Integer line = translation.line(ids[at]);
            if (line == null) {
                return null;
            }
            distances.put(line, slice.distances()[at]);
        }
        List<Values.Edge> edges = new ArrayList<>();
        for (Values.Edge edge : slice.edges()) {
            Integer from = translation.line(edge.from());
            Integer to = translation.line(edge.to());
            if (from != null && to != null) {
                edges.add(new Values.Edge(from, to, edge.kind()));
            }
        }
        return new Values.Slice(
                slice.start(),
                LineSet.of(distances.keySet().stream().mapToInt(line -> line).toArray()),
                distances.values().stream().mapToInt(distance -> distance).toArray(),
                edges,
                slice.exact(),
                slice.unfollowed() == null
                        ? null
                        : LineSet.of(slice.unfollowed()
                                .ids()
                                .mapToObj(translation::line)
                                .filter(Objects::nonNull)
                                .mapToInt(line -> line)
                                .toArray()));
    }

    private Values.Origin of(Values.Origin origin) {
        Integer line = translation.line(origin.line());
        return line == null && origin.line() != null
                ? null
                : new Values.Origin(origin.isNull(), line, origin.testLine(), origin.unsetField());
    }
}
