package io.github.deeprl4fl.record;

/** How suspicious code is by coverage alone: 1 if every failing test ran it and no passing one, 0 if no failing one did. */
public final class Ochiai {
    private Ochiai() {}

    /** Takes the numbers of failing and passing tests that ran the code, and of all failing tests. */
    public static double of(int failing, int passing, int allFailing) {
        // Under one root, equal scores are equal to the last bit, and so stay ties.
        return failing == 0 ? 0 : Math.sqrt((double) failing * failing / ((double) allFailing * (failing + passing)));
    }
}
