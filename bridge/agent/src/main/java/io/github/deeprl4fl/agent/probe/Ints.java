package io.github.deeprl4fl.agent.probe;

import java.util.Arrays;

/** A growing list of ints. */
final class Ints {
    private int[] values = new int[8];
    private int size;

    void add(int value) {
        if (size == values.length) {
            values = Arrays.copyOf(values, size * 2);
        }
        values[size++] = value;
    }

    int get(int index) {
        return values[index];
    }

    void set(int index, int value) {
        values[index] = value;
    }

    int size() {
        return size;
    }

    int lastOr(int fallback) {
        return size == 0 ? fallback : values[size - 1];
    }

    void truncate(int newSize) {
        size = newSize;
    }

    void remove(int from, int to) {
        System.arraycopy(values, to, values, from, size - to);
        size -= to - from;
    }

    int[] toArray() {
        return Arrays.copyOf(values, size);
    }
}
