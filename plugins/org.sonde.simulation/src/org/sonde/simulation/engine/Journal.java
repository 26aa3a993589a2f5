package org.sonde.simulation.engine;

import org.sonde.rtl.eval.Store;
import org.sonde.rtl.value.Longs;

/**
 * A run, recorded so that it can be walked backwards: every overwritten value, and each time a process that holds state
 * ran. Logic without state is left out, since it can be run again at any moment.
 */
public final class Journal {
    private static final int RAN = -1;
    private static final int SETTLED = -2;
    private static final int TIME = -3;

    /** Told of the recorded moments, latest first, while the store holds the values of that moment. */
    public interface Reader {
        void aboutToRun(int process, int resumePoint);

        /** The logic has settled, and processes that hold state are about to read it. */
        void settled();
    }

    private final Longs entries = new Longs();

    /** The present moment. */
    public int mark() {
        return entries.size();
    }

    void overwritten(int slot, long bits, long unknown) {
        entries.add(slot, bits, unknown);
    }

    void ran(int process, int resumePoint) {
        entries.add(RAN, process, resumePoint);
    }

    void settled() {
        entries.add(SETTLED, 0, 0);
    }

    void timeWas(long time) {
        entries.add(TIME, time, 0);
    }

    void clear() {
        entries.clear();
    }

    /** Takes a store from one mark back to an earlier one. */
    public void rewind(Store store, int from, int to, Reader reader) {
        for (int i = from - 3; i >= to; i -= 3) {
            int slot = entries.getInt(i);
            if (slot >= 0) {
                store.bits[slot] = entries.get(i + 1);
                store.unknown[slot] = entries.get(i + 2);
            } else if (slot == TIME) {
                store.time = entries.get(i + 1);
            } else if (slot == RAN) {
                reader.aboutToRun(entries.getInt(i + 1), entries.getInt(i + 2));
            } else {
                reader.settled();
            }
        }
    }
}
