package org.sonde.gate.sim;

import java.util.Arrays;

/** One faulty copy of a sequential circuit, between blocks of cycles. */
final class FaultyMachine {
    private static final int[] GOOD = {};

    /** In the list of faults. */
    final int index;

    final int fault;
    final int literal;
    final int firstEntry;
    final int entries;
    /** The cycles of the block that have to be simulated even if its state is good. */
    long activeCycles;
    /** Each flip-flop that differs: four times its number, plus 1 if it holds 1, or plus 2 if it holds 0. */
    int[] state = GOOD;

    int stateSize;
    /** A flip-flop that it has disturbed lately. */
    int lastFlipFlop;

    FaultyMachine(FoldedNetlist graph, int index, int fault) {
        this.index = index;
        this.fault = fault;
        literal = graph.forcedLiteral(fault);
        firstEntry = graph.firstEntry(fault);
        entries = graph.entryCount(fault);
    }

    /** Adds to the state one lane of a flip-flop's two words. */
    void hold(int flipFlop, long one, long zero, int lane) {
        if (stateSize == state.length) {
            state = Arrays.copyOf(state, 2 * stateSize + 4);
        }
        lastFlipFlop = flipFlop;
        state[stateSize++] = flipFlop << 2 | (int) (one >>> lane & 1 | (zero >>> lane & 1) << 1);
    }
}
