package org.sonde.gate.sim;

import java.util.Arrays;

/**
 * Event-driven, three-valued evaluation of 64 lanes, which may be clock cycles or faulty machines. Each literal has a
 * word of the lanes in which it is true; a node is unknown where neither of its literals is. Changes can be undone.
 */
final class Rails {
    private static final byte XOR = 1;
    private static final byte FORCED = 2;

    final long[] words;
    /** The nodes that changed since the last {@link #undo} or {@link #keep}: what was set, then the rest, rising. */
    int[] changed;
    /** The two words that each of those had before. */
    long[] before;

    int changes;

    private final FoldedNetlist graph;
    private final int[] firstPin;
    private final int[] literals;
    private final int[] firstFanout;
    private final int[] fanoutNodes;
    private final byte[] kinds;
    private final long[] waiting;
    private final long[] waitingWords;
    /** For each pin, the lanes that are forced to 1, and those forced to 0. */
    private final long[] forced;

    private final int[] forcedNodes;
    private int forcedCount;

    Rails(FoldedNetlist graph) {
        this.graph = graph;
        firstPin = graph.firstPin;
        literals = graph.literals;
        firstFanout = graph.firstFanout;
        fanoutNodes = graph.fanoutNodes;
        int nodes = graph.nodeCount;
        words = new long[2 * nodes];
        changed = new int[2 * nodes];
        before = new long[4 * nodes];
        waiting = new long[(nodes >> 6) + 1];
        waitingWords = new long[(nodes >> 12) + 1];
        forced = new long[2 * literals.length];
        forcedNodes = new int[nodes];
        kinds = new byte[nodes];
        for (int node = 0; node < nodes; node++) {
            kinds[node] = graph.isXor[node] ? XOR : 0;
        }
    }

    /** Sets a source, at most once before each {@link #propagate}. */
    void set(int node, long one, long zero) {
        long oldOne = words[2 * node];
        long oldZero = words[2 * node + 1];
        if ((one ^ oldOne | zero ^ oldZero) == 0) {
            return;
        }
        int change = changes++;
        changed[change] = node;
        before[2 * change] = oldOne;
        before[2 * change + 1] = oldZero;
        words[2 * node] = one;
        words[2 * node + 1] = zero;
        for (int entry = firstFanout[node], end = firstFanout[node + 1]; entry < end; entry++) {
            schedule(fanoutNodes[entry]);
        }
    }

    /** With cycles in the lanes: makes a flip-flop follow its D sink from the second cycle on. */
    void delay(int d, int q) {
        set(q, words[2 * d] << 1 | words[2 * q] & 1, words[2 * d + 1] << 1 | words[2 * q + 1] & 1);
    }

    void schedule(int node) {
        waiting[node >> 6] |= 1L << node;
        waitingWords[node >> 12] |= 1L << (node >> 6);
    }

    /** Puts a fault into some lanes, until the next {@link #undo}. */
    void inject(int literal, int firstEntry, int entries, long lanes) {
        boolean excited = (lanes & ~words[literal]) != 0;
        for (int entry = firstEntry; entry < firstEntry + entries; entry++) {
            int pin = graph.fanoutPins[entry];
            int node = fanoutNodes[entry];
            forced[2 * pin + (literals[pin] ^ literal)] |= lanes;
            if (kinds[node] < FORCED) {
                kinds[node] |= FORCED;
                forcedNodes[forcedCount++] = node;
            }
            if (excited) {
                schedule(node);
            }
        }
    }

    void propagate() {
        // Room for this pass, and for setting every source before the next.
        if (changes + graph.nodeCount > changed.length) {
            changed = Arrays.copyOf(changed, changes + 2 * graph.nodeCount);
            before = Arrays.copyOf(before, 2 * changed.length);
        }
        for (int top = 0; top < waitingWords.length; top++) {
            while (waitingWords[top] != 0) {
                int index = top << 6 | Long.numberOfTrailingZeros(waitingWords[top]);
                drain(index);
                waitingWords[top] &= ~(1L << index);
            }
        }
    }

    private void drain(int index) {
        for (long word = waiting[index]; word != 0; word = waiting[index]) {
            waiting[index] = word & word - 1;
            int node = index << 6 | Long.numberOfTrailingZeros(word);
            if (kinds[node] != 0) {
                evaluateSpecial(node);
                continue;
            }
            long one = -1L;
            long zero = 0;
            for (int pin = firstPin[node], end = firstPin[node + 1]; pin < end; pin++) {
                int literal = literals[pin];
                one &= words[literal];
                zero |= words[literal ^ 1];
            }
            set(node, one, zero);
        }
    }

    private void evaluateSpecial(int node) {
        boolean xor = (kinds[node] & XOR) != 0;
        long one = xor ? 0 : -1L;
        long zero = ~one;
        for (int pin = firstPin[node], end = firstPin[node + 1]; pin < end; pin++) {
            long high = words[literals[pin]] & ~forced[2 * pin + 1] | forced[2 * pin];
            long low = words[literals[pin] ^ 1] & ~forced[2 * pin] | forced[2 * pin + 1];
            if (xor) {
                long odd = one & low | zero & high;
                zero = one & high | zero & low;
                one = odd;
            } else {
                one &= high;
                zero |= low;
            }
        }
        set(node, one, zero);
    }

    /** Where the sinks start in {@link #changed}. */
    int firstChangedSink() {
        int change = changes;
        while (change > 0 && changed[change - 1] >= graph.firstSink) {
            change--;
        }
        return change;
    }

    /** The lanes in which a change turned a known value into its opposite. */
    long opposed(int change) {
        int node = changed[change];
        return words[2 * node] & before[2 * change + 1] | words[2 * node + 1] & before[2 * change];
    }

    /** The lanes in which a change made any difference. */
    long different(int change) {
        int node = changed[change];
        return words[2 * node] ^ before[2 * change] | words[2 * node + 1] ^ before[2 * change + 1];
    }

    void keep() {
        changes = 0;
    }

    /** Takes back the changes, and takes out the faults. */
    void undo() {
        for (int change = changes - 1; change >= 0; change--) {
            words[2 * changed[change]] = before[2 * change];
            words[2 * changed[change] + 1] = before[2 * change + 1];
        }
        changes = 0;
        while (forcedCount > 0) {
            int node = forcedNodes[--forcedCount];
            kinds[node] &= XOR;
            for (int pin = firstPin[node]; pin < firstPin[node + 1]; pin++) {
                forced[2 * pin] = 0;
                forced[2 * pin + 1] = 0;
            }
        }
    }
}
