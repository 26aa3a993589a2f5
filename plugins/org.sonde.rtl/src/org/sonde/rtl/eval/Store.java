package org.sonde.rtl.eval;

import java.util.List;
import org.sonde.rtl.design.Host;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.value.Value;
import org.sonde.rtl.value.Words;

/** The values of a design's signals, in two planes as in {@link Value}. Each word of a signal starts a new slot. */
public final class Store {
    /** The planes are open so that compiled code reaches them without a call. */
    public final long[] bits;

    public final long[] unknown;
    /** The time, in ticks, at which the values hold. */
    public long time;

    /** What a bench's functions call on; null outside a simulator. */
    public Host host;

    private final int[] firstSlots;

    /** Every signal starts as x. */
    public Store(List<Signal> signals) {
        firstSlots = new int[signals.size() + 1];
        for (Signal signal : signals) {
            firstSlots[signal.id() + 1] = firstSlots[signal.id()]
                    + Words.count(signal.width()) * signal.shape().words();
        }
        bits = new long[firstSlots[signals.size()]];
        unknown = new long[bits.length];
        signals.forEach(signal -> fill(signal, 'x'));
    }

    public int slot(Signal signal, int word) {
        return firstSlots[signal.id()] + word * Words.count(signal.width());
    }

    /** The place of a word's lowest bit in the planes. */
    public long position(Signal signal, int word) {
        return (long) slot(signal, word) << 6;
    }

    public Value read(Signal signal, int word) {
        return Value.copyOf(bits, unknown, position(signal, word), signal.width());
    }

    /** Sets every bit of every word, and tells nobody. */
    public void fill(Signal signal, char digit) {
        for (int word = signal.shape().words() - 1; word >= 0; word--) {
            Words.fill(bits, position(signal, word), signal.width(), digit == '1' || digit == 'x');
            Words.fill(unknown, position(signal, word), signal.width(), digit == 'x' || digit == 'z');
        }
    }
}
