package io.github.deeprl4fl.agent.flow;

import java.util.Arrays;

/** A set of numbers other than 0, without boxing. */
final class LongSet {
    private long[] members = new long[1024];
    private int size;

    void add(long member) {
        if (insert(members, member) && ++size * 2 > members.length) {
            long[] larger = new long[2 * members.length];
            for (long old : members) {
                if (old != 0) {
                    insert(larger, old);
                }
            }
            members = larger;
        }
    }

    private static boolean insert(long[] table, long member) {
        int mask = table.length - 1;
        int at = (int) (member * 0x9E3779B97F4A7C15L >>> 36) & mask;
        while (table[at] != 0 && table[at] != member) {
            at = (at + 1) & mask;
        }
        boolean isNew = table[at] == 0;
        table[at] = member;
        return isNew;
    }

    int size() {
        return size;
    }

    long[] sorted() {
        long[] sorted = new long[size];
        int next = 0;
        for (long member : members) {
            if (member != 0) {
                sorted[next++] = member;
            }
        }
        Arrays.sort(sorted);
        return sorted;
    }
}
