package org.sonde.rtl.wave;

import org.sonde.rtl.design.Signal;
import org.sonde.rtl.eval.Store;
import org.sonde.rtl.eval.Writes;
import org.sonde.rtl.value.Value;
import org.sonde.rtl.value.Words;

/** The values that a waveform has given so far, laid out as a simulator's store is. */
public final class Recording implements Writes {
    public final long[] bits;
    public final long[] unknown;
    /** The bits that have a value. */
    public final long[] given;

    public Recording(int slots) {
        bits = new long[slots];
        unknown = new long[slots];
        given = new long[slots];
    }

    @Override
    public void write(int slot, long mask, long newBits, long newUnknown) {
        bits[slot] = bits[slot] & ~mask | newBits;
        unknown[slot] = unknown[slot] & ~mask | newUnknown;
        given[slot] |= mask;
    }

    /** The given bits of a slot that the store has otherwise. */
    public long differences(Store store, int slot) {
        return (bits[slot] ^ store.bits[slot] | unknown[slot] ^ store.unknown[slot]) & given[slot];
    }

    /** A word of a signal, with the store's bits where none were given. */
    public Value read(Store store, Signal signal, int word) {
        int first = store.slot(signal, word);
        long[] mergedBits = new long[Words.count(signal.width())];
        long[] mergedUnknown = new long[mergedBits.length];
        for (int i = 0; i < mergedBits.length; i++) {
            mergedBits[i] = bits[first + i] & given[first + i] | store.bits[first + i] & ~given[first + i];
            mergedUnknown[i] = unknown[first + i] & given[first + i] | store.unknown[first + i] & ~given[first + i];
        }
        return Value.copyOf(mergedBits, mergedUnknown, 0, signal.width());
    }

    public Recording copy() {
        Recording copy = new Recording(bits.length);
        copy.set(this);
        return copy;
    }

    public void set(Recording other) {
        System.arraycopy(other.bits, 0, bits, 0, bits.length);
        System.arraycopy(other.unknown, 0, unknown, 0, bits.length);
        System.arraycopy(other.given, 0, given, 0, bits.length);
    }
}
