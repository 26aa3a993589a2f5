package org.sonde.simulation.engine;

import org.sonde.rtl.eval.Store;
import org.sonde.rtl.eval.Writes;
import org.sonde.rtl.value.Longs;

/** A store that notes what changed in it. */
final class LiveStore implements Writes {
    final long[] bits;
    final long[] unknown;
    /** For each slot that changed since the watchers were last told: its number and its planes before. */
    final Longs unannounced = new Longs();

    final boolean[] isUnannounced;
    /** Null unless the run is being recorded. */
    Journal journal;

    LiveStore(Store store) {
        bits = store.bits;
        unknown = store.unknown;
        isUnannounced = new boolean[bits.length];
    }

    @Override
    public void write(int slot, long mask, long newBits, long newUnknown) {
        long oldBits = bits[slot];
        long oldUnknown = unknown[slot];
        if (((oldBits ^ newBits | oldUnknown ^ newUnknown) & mask) == 0) {
            return;
        }
        if (!isUnannounced[slot]) {
            isUnannounced[slot] = true;
            unannounced.add(slot, oldBits, oldUnknown);
        }
        if (journal != null) {
            journal.overwritten(slot, oldBits, oldUnknown);
        }
        bits[slot] = oldBits & ~mask | newBits;
        unknown[slot] = oldUnknown & ~mask | newUnknown;
    }

    void forgetChanges() {
        for (int i = 0; i < unannounced.size(); i += 3) {
            isUnannounced[unannounced.getInt(i)] = false;
        }
        unannounced.clear();
    }
}
