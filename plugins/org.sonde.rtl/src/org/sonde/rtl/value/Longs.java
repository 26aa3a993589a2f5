package org.sonde.rtl.value;

import java.util.Arrays;

/** A growing list of longs, for logs and queues that are refilled without allocation. */
public final class Longs {
    private long[] items = new long[16];
    private int size;

    public int size() {
        return size;
    }

    public boolean isEmpty() {
        return size == 0;
    }

    public long get(int index) {
        return items[index];
    }

    public int getInt(int index) {
        return (int) items[index];
    }

    public void set(int index, long value) {
        items[index] = value;
    }

    public void add(long value) {
        reserve(1);
        items[size++] = value;
    }

    public void add(long first, long second, long third) {
        reserve(3);
        items[size] = first;
        items[size + 1] = second;
        items[size + 2] = third;
        size += 3;
    }

    public void add(long first, long second, long third, long fourth) {
        reserve(4);
        items[size] = first;
        items[size + 1] = second;
        items[size + 2] = third;
        items[size + 3] = fourth;
        size += 4;
    }

    public void addAll(Longs other, int from, int to) {
        reserve(to - from);
        System.arraycopy(other.items, from, items, size, to - from);
        size += to - from;
    }

    public void truncate(int newSize) {
        size = newSize;
    }

    public void clear() {
        size = 0;
    }

    public void removeFirst(int count) {
        System.arraycopy(items, count, items, 0, size - count);
        size -= count;
    }

    private void reserve(int more) {
        if (size + more > items.length) {
            items = Arrays.copyOf(items, size + more + (size >> 1));
        }
    }
}
