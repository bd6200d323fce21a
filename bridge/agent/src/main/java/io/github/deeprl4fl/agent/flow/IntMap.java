package io.github.deeprl4fl.agent.flow;

/** A small map without boxing. No key is 0, and a value of 0 stands for none. */
final class IntMap {
    private int[] pairs = new int[8];
    private int size;

    int get(int key) {
        return pairs[find(key) + 1];
    }

    void put(int key, int value) {
        int at = find(key);
        pairs[at + 1] = value;
        if (pairs[at] == 0) {
            pairs[at] = key;
            if (++size * 3 > pairs.length) {
                grow();
            }
        }
    }

    int size() {
        return size;
    }

    /** Keys at the even places and their values after them, with 0 for a free place. */
    int[] pairs() {
        return pairs;
    }

    IntMap copy() {
        IntMap copy = new IntMap();
        copy.pairs = pairs.clone();
        copy.size = size;
        return copy;
    }

    private int find(int key) {
        int mask = pairs.length - 2;
        int at = (key * 0x9E3779B9 >>> 12) & mask;
        while (pairs[at] != 0 && pairs[at] != key) {
            at = (at + 2) & mask;
        }
        return at;
    }

    private void grow() {
        int[] old = pairs;
        int[] larger = new int[2 * old.length];
        pairs = larger;
        for (int from = 0; from < old.length; from += 2) {
            if (old[from] != 0) {
                int at = find(old[from]);
                larger[at] = old[from];
                larger[at + 1] = old[from + 1];
            }
        }
    }
}
