package org.sonde.simulation.engine;

import java.util.Arrays;
import org.sonde.rtl.eval.Writes;
import org.sonde.rtl.value.Longs;

/** Schedules writes as VHDL's drivers do (IEEE 1076, 10.5.2.2): a new one withdraws pending ones, bit by bit. */
final class Transactions implements Writes {
    private final Agenda agenda;

    /** For each slot, the bits that may have pending writes, and until when. It spares most writes the search. */
    private long[] pendingBits = {};

    private long[] pendingUntil = {};
    private boolean outdated;
    private long ticks;
    private long rejection;

    Transactions(Agenda agenda) {
        this.agenda = agenda;
    }

    Writes after(long delay, long pulseLimit) {
        ticks = delay;
        rejection = pulseLimit;
        return agenda.discards ? agenda.deferred : this;
    }

    /** The agenda was replaced by another's contents. */
    void outdate() {
        outdated = true;
    }

    @Override
    public void write(int slot, long mask, long bits, long unknown) {
        if (outdated) {
            recount();
        }
        long due = agenda.now + ticks;
        if ((note(slot, mask, due) & mask) != 0) {
            long spared = mask;
            for (int i = 0; i < agenda.size() && agenda.timeAt(i) >= due - rejection; i++) {
                long left =
                        withdraw(agenda.writesAt(i), slot, mask, agenda.timeAt(i) < due ? spared : 0, bits, unknown);
                spared = agenda.timeAt(i) < due ? left : spared;
            }
            if (rejection >= ticks) {
                withdraw(agenda.deferred, slot, mask, spared, bits, unknown);
            }
            agenda.dropEmpty();
        }
        agenda.deferredAfter(ticks).write(slot, mask, bits, unknown);
    }

    /** Returns the bits that were pending before. */
    private long note(int slot, long mask, long due) {
        if (slot >= pendingBits.length) {
            pendingBits = Arrays.copyOf(pendingBits, 2 * slot + 1);
            pendingUntil = Arrays.copyOf(pendingUntil, 2 * slot + 1);
        }
        long before = pendingUntil[slot] < agenda.now ? 0 : pendingBits[slot];
        pendingBits[slot] = before | mask;
        pendingUntil[slot] = Math.max(pendingUntil[slot], due);
        return before;
    }

    private void recount() {
        outdated = false;
        Arrays.fill(pendingUntil, -1);
        for (int i = 0; i < agenda.size(); i++) {
            Longs entries = agenda.writesAt(i).entries;
            for (int at = 0; at < entries.size(); at += 4) {
                note(entries.getInt(at), entries.get(at + 1), agenda.timeAt(i));
            }
        }
    }

    /** Takes the masked bits out of a queue, but for spared ones that have the new value. Returns those still spared. */
    private static long withdraw(WriteQueue queue, int slot, long mask, long spared, long bits, long unknown) {
        Longs entries = queue.entries;
        long same = spared;
        int kept = 0;
        for (int at = 0; at < entries.size(); at += 4) {
            long stays = entries.get(at + 1);
            if (entries.getInt(at) == slot) {
                same &= ~(stays & (entries.get(at + 2) ^ bits | entries.get(at + 3) ^ unknown));
                stays &= ~mask | same;
            }
            if (stays != 0) {
                entries.set(kept++, entries.get(at));
                entries.set(kept++, stays);
                entries.set(kept++, entries.get(at + 2) & stays);
                entries.set(kept++, entries.get(at + 3) & stays);
            }
        }
        entries.truncate(kept);
        return same;
    }
}
