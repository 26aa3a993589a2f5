package org.sonde.gate.sim;

/** The gates that wait to be evaluated, lowest number first: a bit for each gate, under a bit for each word of those. */
public final class GateQueue {
    private final long[] gates;
    private final long[] words;
    private int lowest;
    private int size;

    public GateQueue(int gateCount) {
        gates = new long[(gateCount >> 6) + 1];
        words = new long[(gateCount >> 12) + 1];
        lowest = words.length - 1;
    }

    /** A gate that waits already is not added again. */
    public void add(int gate) {
        long word = gates[gate >> 6];
        size += (int) (~word >>> gate) & 1;
        gates[gate >> 6] = word | 1L << gate;
        words[gate >> 12] |= 1L << (gate >> 6);
        lowest = Math.min(lowest, gate >> 12);
    }

    public boolean isEmpty() {
        return size == 0;
    }

    /** The queue must not be empty. */
    public int poll() {
        int top = lowest;
        while (words[top] == 0) {
            top++;
        }
        int index = top << 6 | Long.numberOfTrailingZeros(words[top]);
        long word = gates[index];
        long rest = word & word - 1;
        gates[index] = rest;
        words[top] ^= (~(rest | -rest) >>> 63) << index;
        lowest = top;
        size--;
        return index << 6 | Long.numberOfTrailingZeros(word);
    }
}
