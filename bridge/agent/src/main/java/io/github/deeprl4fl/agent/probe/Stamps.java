package io.github.deeprl4fl.agent.probe;

import java.util.Arrays;

/**
 * Notes first hits without a call. A call in a hot loop, however rarely it is made, keeps the optimizing compiler from
 * holding the loop in registers. Collecting them costs a scan, so only long coverage runs use this.
 */
public final class Stamps {
    public static final String PROPERTY = "deeprl4fl.longRun";

    private static final int PAGE_BITS = 8;
    private static final int[] FIRST_HIT = new int[Lines.CAPACITY];
    private static final boolean[] PAGE_WAS_HIT = new boolean[(Lines.CAPACITY >> PAGE_BITS) + 1];
    private static int clock;

    private Stamps() {}

    static void hit(int line) {
        if (Probes.tracer != null) {
            Lines.record(line);
        } else if (FIRST_HIT[line] == 0) {
            FIRST_HIT[line] = ++clock;
            PAGE_WAS_HIT[line >> PAGE_BITS] = true;
        }
    }

    /** In the order of their first hits. */
    static int[] take() {
        Ints lines = new Ints();
        for (int page = 0; page < PAGE_WAS_HIT.length; page++) {
            if (PAGE_WAS_HIT[page]) {
                PAGE_WAS_HIT[page] = false;
                int end = Math.min(Lines.CAPACITY, page + 1 << PAGE_BITS);
                for (int line = page << PAGE_BITS; line < end; line++) {
                    if (FIRST_HIT[line] != 0) {
                        lines.add(line);
                    }
                }
            }
        }
        int[] hits = lines.toArray();
        long[] stamped = new long[hits.length];
        for (int at = 0; at < hits.length; at++) {
            stamped[at] = (long) FIRST_HIT[hits[at]] << Integer.SIZE | hits[at];
            FIRST_HIT[hits[at]] = 0;
        }
        clock = 0;
        Arrays.sort(stamped);
        for (int at = 0; at < hits.length; at++) {
            hits[at] = (int) stamped[at];
        }
        return hits;
    }
}
