package org.sonde.simulation.engine;

import org.sonde.rtl.eval.Writes;
import org.sonde.rtl.value.Longs;

/** Writes that wait for their turn. */
final class WriteQueue implements Writes {
    final Longs entries = new Longs();

    @Override
    public void write(int slot, long mask, long bits, long unknown) {
        entries.add(slot, mask, bits, unknown);
    }

    void drainTo(LiveStore store) {
        for (int i = 0; i < entries.size(); i += 4) {
            store.write(entries.getInt(i), entries.get(i + 1), entries.get(i + 2), entries.get(i + 3));
        }
        entries.clear();
    }

    void addAll(WriteQueue other) {
        entries.addAll(other.entries, 0, other.entries.size());
    }
}
