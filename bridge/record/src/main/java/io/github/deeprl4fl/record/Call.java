package io.github.deeprl4fl.record;

import java.util.Comparator;

/** A line, by id, that calls a method. */
public record Call(int line, int method) {
    public static final Comparator<Call> BY_LINE =
            Comparator.comparingInt(Call::line).thenComparingInt(Call::method);
}
