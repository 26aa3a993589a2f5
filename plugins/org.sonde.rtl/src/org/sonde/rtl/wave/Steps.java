package org.sonde.rtl.wave;

import org.sonde.rtl.eval.Writes;
import org.sonde.rtl.value.Longs;

/** A series of time steps, each with its writes to a store, packed into arrays. */
public final class Steps implements Writes {
    private static final int ENTRY = 4;

    private final Longs times = new Longs();
    private final Longs starts = new Longs();
    private final Longs entries = new Longs();

    public int size() {
        return times.size();
    }

    public long time(int step) {
        return times.get(step);
    }

    /** Opens a step, to which the following entries belong. */
    public void begin(long time) {
        times.add(time);
        starts.add(entries.size() / ENTRY);
    }

    @Override
    public void write(int slot, long mask, long bits, long unknown) {
        entries.add(slot, mask, bits, unknown);
    }

    /** An entry with a tag, whose meaning is the owner's. A plain write has tag 0. */
    public void add(int tag, int slot, long mask, long bits, long unknown) {
        entries.add((long) tag << 32 | slot, mask, bits, unknown);
    }

    /** A step's first entry; its last is the one before the next step's first. */
    public int first(int step) {
        return step < starts.size() ? starts.getInt(step) : entries.size() / ENTRY;
    }

    public int tag(int entry) {
        return (int) (entries.get(entry * ENTRY) >>> 32);
    }

    public int slot(int entry) {
        return entries.getInt(entry * ENTRY);
    }

    public long mask(int entry) {
        return entries.get(entry * ENTRY + 1);
    }

    public long bits(int entry) {
        return entries.get(entry * ENTRY + 2);
    }

    public long unknown(int entry) {
        return entries.get(entry * ENTRY + 3);
    }

    public void copyTo(int entry, Writes target) {
        target.write(slot(entry), mask(entry), bits(entry), unknown(entry));
    }

    /** Keeps the first steps. */
    public void truncate(int count) {
        entries.truncate(first(count) * ENTRY);
        times.truncate(count);
        starts.truncate(count);
    }

    public void removeFirst(int count) {
        int removed = first(count);
        entries.removeFirst(removed * ENTRY);
        times.removeFirst(count);
        starts.removeFirst(count);
        for (int step = 0; step < starts.size(); step++) {
            starts.set(step, starts.get(step) - removed);
        }
    }
}
