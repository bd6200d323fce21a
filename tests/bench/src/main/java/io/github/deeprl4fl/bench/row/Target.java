package io.github.deeprl4fl.bench.row;

import java.util.function.BiPredicate;

/** @param isMet takes our median, then the other side's */
record Target(String text, BiPredicate<Double, Double> isMet) {
    static Target atLeast(int times) {
        return new Target(times + "x or more", (ours, theirs) -> ours >= times * theirs);
    }

    static Target atMost(double times) {
        String text = String.valueOf(times).replaceFirst("\\.0$", "") + "x at most";
        return new Target(text, (ours, theirs) -> ours <= times * theirs);
    }
}
