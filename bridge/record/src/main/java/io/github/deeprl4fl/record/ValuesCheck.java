package io.github.deeprl4fl.record;

import java.nio.file.Path;
import java.util.Arrays;

/** What {@link RecordCheck} does, for {@code values.json}. */
final class ValuesCheck extends EntryCheck {
    private final RunRecord record;
    private final long lines;

    ValuesCheck(Path file, RunRecord record, long lines) {
        super(file);
        this.record = record;
        this.lines = lines;
        entry = Values.ENTRY;
    }

    void check() throws RecordException {
        for (Values values : whole(record.values(), "values")) {
            index(values.test(), record.tests().size(), "test");
            index(values.comparedWith(), record.tests().size(), "test");
            for (Values.MethodCall call : whole(values.calls(), "calls")) {
                call(call);
            }
            if (values.slice() != null) {
                slice(values.slice());
            }
            if (values.origin() != null) {
                index(values.origin().line(), lines, "line");
                Integer testLine = values.origin().testLine();
                require(testLine == null || testLine >= 0, "has an origin with a negative line");
            }
        }
    }

    long countValues() {
        return record.values().stream()
                .flatMap(values -> values.calls().stream())
                .mapToLong(call -> call.values().size())
                .sum();
    }

    long countEdges() {
        return record.values().stream()
                .filter(values -> values.slice() != null)
                .mapToLong(values -> values.slice().edges().size())
                .sum();
    }

    private void call(Values.MethodCall call) throws RecordException {
        index(call.method(), record.code().methods().size(), "method");
        require(call.number() >= 0 && call.of() >= 0, "has a negative count of calls");
        for (Values.Value value : whole(call.values(), "values")) {
            present("a value's name, text or known kind", value.name(), value.value(), value.kind());
            index(value.line(), lines, "line");
            require(value.times() >= 0, "has a value with a negative count");
            if (value.first() != null) {
                whole(value.first(), "first");
            }
        }
    }

    private void slice(Values.Slice slice) throws RecordException {
        present("a slice's lines, distances or known start", slice.lines(), slice.distances(), slice.start());
        require(
                slice.lines().end() <= lines
                        && (slice.unfollowed() == null || slice.unfollowed().end() <= lines),
                "has a set of lines that runs past the last line");
        require(
                slice.lines().ids().count() == slice.distances().length,
                "has a slice without one distance for each line");
        require(Arrays.stream(slice.distances()).allMatch(distance -> distance >= 0), "has a negative distance");
        for (Values.Edge edge : whole(slice.edges(), "edges")) {
            present("an edge's known kind", edge.kind());
            index(edge.from(), lines, "line");
            index(edge.to(), lines, "line");
        }
    }
}
