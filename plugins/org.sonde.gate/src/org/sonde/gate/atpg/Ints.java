package org.sonde.gate.atpg;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** A growing list of ints for the search's inner loops. */
final class Ints {
    int[] items = new int[16];
    int size;

    void add(int item) {
        if (size == items.length) {
            items = Arrays.copyOf(items, 2 * size);
        }
        items[size++] = item;
    }

    void addUnless(int item, int unwanted) {
        if (item != unwanted) {
            add(item);
        }
    }

    int pop() {
        return items[--size];
    }

    int[] toArray() {
        return Arrays.copyOf(items, size);
    }

    /** The first items of an array, in stable order of a key from 0 to {@code most}. */
    static int[] sortedBy(int[] items, int count, IntUnaryOperator key, int most) {
        int[] starts = new int[most + 2];
        for (int i = 0; i < count; i++) {
            starts[key.applyAsInt(items[i]) + 1]++;
        }
        for (int k = 1; k <= most; k++) {
            starts[k] += starts[k - 1];
        }
        int[] sorted = new int[count];
        for (int i = 0; i < count; i++) {
            sorted[starts[key.applyAsInt(items[i])]++] = items[i];
        }
        return sorted;
    }
}
