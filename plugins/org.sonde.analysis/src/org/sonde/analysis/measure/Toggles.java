package org.sonde.analysis.measure;

import java.util.Arrays;
import java.util.BitSet;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.eval.Store;
import org.sonde.simulation.engine.Simulator;

/** The bits that have been both 0 and 1 in settled states. */
final class Toggles {
    private long[] zeros = {};
    private long[] ones = {};
    private final BitSet changed = new BitSet();

    /** Follows a simulator until its listener is taken away. */
    void follow(Simulator simulator) {
        int slots = Math.max(zeros.length, simulator.store().bits.length);
        zeros = Arrays.copyOf(zeros, slots);
        ones = Arrays.copyOf(ones, slots);
        changed.set(0, simulator.store().bits.length);
        simulator.onChange(changed::set);
    }

    void sample(Store store) {
        for (int slot = changed.nextSetBit(0); slot >= 0; slot = changed.nextSetBit(slot + 1)) {
            zeros[slot] |= ~store.bits[slot] & ~store.unknown[slot];
            ones[slot] |= store.bits[slot] & ~store.unknown[slot];
        }
        changed.clear();
    }

    double share(Signal signal, Store store) {
        long count = 0;
        for (int slot = store.slot(signal, 0);
                slot < store.slot(signal, signal.shape().words());
                slot++) {
            count += Long.bitCount(zeros[slot] & ones[slot]);
        }
        return (double) count / signal.width() / signal.shape().words();
    }
}
