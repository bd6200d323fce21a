package io.github.deeprl4fl.bench.measure;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The results of two sides that took turns, each going first in every other round. */
public record Rounds<A, B>(List<A> ours, List<B> theirs) {
    public interface Side<T> {
        T run() throws IOException;
    }

    public static <T> List<T> repeat(int count, Side<T> side) throws IOException {
        return alternate(count, side, () -> null).ours;
    }

    /** Ours goes first in the first round. */
    public static <A, B> Rounds<A, B> alternate(int count, Side<A> ours, Side<B> theirs) throws IOException {
        Rounds<A, B> rounds = new Rounds<>(new ArrayList<>(), new ArrayList<>());
        for (int round = 0; round < count; round++) {
            if (round % 2 == 0) {
                rounds.ours.add(ours.run());
                rounds.theirs.add(theirs.run());
            } else {
                rounds.theirs.add(theirs.run());
                rounds.ours.add(ours.run());
            }
        }
        return rounds;
    }
}
