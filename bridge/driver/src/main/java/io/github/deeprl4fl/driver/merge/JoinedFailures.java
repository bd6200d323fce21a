package io.github.deeprl4fl.driver.merge;

import io.github.deeprl4fl.record.Failures;
import io.github.deeprl4fl.record.Failures.Failure;
import io.github.deeprl4fl.record.Failures.Frame;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The failures of several records, each once. Those of the first keep their indexes. */
final class JoinedFailures {
    private final Numbered<Frame> frames;
    private final Numbered<Failure> failures;

    JoinedFailures(Failures first) {
        frames = new Numbered<>(first.frames());
        failures = new Numbered<>(first.failures());
    }

    /** Gives the index that each has here. */
    List<Integer> addAll(Failures other) {
        List<Integer> frameIndexes =
                other.frames().stream().map(frames::indexOf).toList();
        List<Integer> indexes = new ArrayList<>();
        for (Failure failure : other.failures()) {
            indexes.add(failures.indexOf(new Failure(
                    failure.type(),
                    failure.message(),
                    failure.frames().stream().map(frameIndexes::get).toList(),
                    failure.cause() == null ? null : indexes.get(failure.cause()))));
        }
        return indexes;
    }

    Failures toRecord() {
        return new Failures(frames.items, failures.items);
    }

    private static final class Numbered<T> {
        private final List<T> items = new ArrayList<>();
        private final Map<T, Integer> indexes = new HashMap<>();

        Numbered(List<T> first) {
            for (T item : first) {
                indexes.putIfAbsent(item, items.size());
                items.add(item);
            }
        }

        int indexOf(T item) {
            return indexes.computeIfAbsent(item, any -> {
                items.add(item);
                return items.size() - 1;
            });
        }
    }
}
