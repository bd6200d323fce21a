package io.github.deeprl4fl.record;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Which shares of a run's mutants a record holds.
 *
 * @param present counted from 1
 * @param turns for each of the record's mutants, its place among those of all the shards
 */
public record Shards(int count, List<Integer> present, List<Integer> turns) {
    public static final int MOST = RecordLimits.SHARDS;

    public List<Integer> missing() {
        return IntStream.rangeClosed(1, count)
                .filter(shard -> !present.contains(shard))
                .boxed()
                .toList();
    }

    /** A sentence, for a record that lacks some. */
    public String gap() {
        if (present.size() == 1) {
            return "Only shard " + present.get(0) + " of " + count + " is here.";
        }
        String numbers = missing().stream().map(String::valueOf).collect(Collectors.joining(", "));
        return missing().size() == 1
                ? "Shard " + numbers + " of " + count + " is missing."
                : "Shards " + numbers + " of " + count + " are missing.";
    }
}
