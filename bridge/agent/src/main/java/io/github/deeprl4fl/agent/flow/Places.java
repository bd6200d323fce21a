package io.github.deeprl4fl.agent.flow;

/** A place is a line on which a value can be computed: one that may be ranked, or any other, such as a test's. */
public final class Places {
    private Places() {}

    public static int ofSuspect(int lineId) {
        return 2 * lineId;
    }

    public static int ofOther(int number) {
        return 2 * number + 1;
    }

    public static boolean isSuspect(int place) {
        return (place & 1) == 0;
    }

    /** What the place was made from. */
    public static int numberOf(int place) {
        return place >> 1;
    }
}
