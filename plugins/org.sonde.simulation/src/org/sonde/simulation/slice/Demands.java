package org.sonde.simulation.slice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.eval.Store;
import org.sonde.rtl.value.Words;

/** For each bit of the store, the rows whose monitors depend on the value that it holds at the present moment. */
final class Demands {
    /** The demands on one word of a signal. */
    static final class Word {
        final Signal signal;
        final int index;
        final int slot;
        final long[] rows;
        /** The union of the rows, for each 64 bits. */
        final long[] unions;
        /** The value that was demanded. */
        final long[] bits;

        final long[] unknown;
        /** In a pass by distance, who demands it most closely. */
        Link link;

        boolean demanded;

        Word(Signal signal, int index, int slot) {
            this.signal = signal;
            this.index = index;
            this.slot = slot;
            rows = new long[signal.width()];
            unions = new long[Words.count(signal.width())];
            bits = new long[unions.length];
            unknown = new long[unions.length];
        }

        long union() {
            long union = 0;
            for (long part : unions) {
                union |= part;
            }
            return union;
        }
    }

    private final Store store;
    private final Word[] bySlot;
    private final int[] demandedWords;

    /** For each signal, the word that was demanded last. */
    private final Word[] latest;

    private final List<Word> made = new ArrayList<>();

    Demands(Store store, int signals) {
        this.store = store;
        bySlot = new Word[store.bits.length];
        demandedWords = new int[signals];
        latest = new Word[signals];
    }

    boolean onAnyWordOf(Signal signal) {
        return demandedWords[signal.id()] > 0;
    }

    /** Null when nothing is demanded of it. */
    Word on(Signal signal, long word) {
        Word found = word >= 0 && (word == 0 || word < signal.words()) ? bySlot[store.slot(signal, (int) word)] : null;
        return found != null && found.demanded ? found : null;
    }

    /** The word of an array that was demanded last, if it still is; otherwise null. */
    Word latestOf(Signal signal) {
        Word word = latest[signal.id()];
        return word != null && word.demanded ? word : null;
    }

    List<Word> words() {
        return made;
    }

    /** Adds {@code rows[from..]} to the bits from an offset. Returns the word if any were. */
    Word add(Signal signal, int index, int offset, int count, long[] rows, int from, Link link) {
        int slot = store.slot(signal, index);
        Word word = bySlot[slot];
        if (word == null) {
            word = new Word(signal, index, slot);
            bySlot[slot] = word;
            made.add(word);
        }
        long before = link == null ? 0 : word.union();
        long all = 0;
        for (int bit = offset, end = offset + count; bit < end; ) {
            int part = bit >>> 6;
            long added = 0;
            for (int stop = Math.min(end, (part + 1) << 6); bit < stop; bit++) {
                word.rows[bit] |= rows[from + bit - offset];
                added |= rows[from + bit - offset];
            }
            if (added != 0) {
                word.unions[part] |= added;
                word.bits[part] = store.bits[slot + part];
                word.unknown[part] = store.unknown[slot + part];
            }
            all |= added;
        }
        if (all == 0) {
            return null;
        }
        // A chain shows the whole word.
        for (int part = 0; link != null && part < word.unions.length; part++) {
            if (word.unions[part] == 0) {
                word.bits[part] = store.bits[slot + part];
                word.unknown[part] = store.unknown[slot + part];
            }
        }
        word.link = (all & ~before) != 0 ? link : word.link;
        demandedWords[signal.id()] += word.demanded ? 0 : 1;
        word.demanded = true;
        latest[signal.id()] = word;
        return word;
    }

    /** Moves the demands on some bits to {@code rows[to..]}, as the write of those bits meets them. Returns their union. */
    long take(Word word, int offset, int count, long[] rows, int to) {
        long taken = 0;
        for (int i = 0; i < count; i++) {
            taken |= word.rows[offset + i];
            rows[to + i] |= word.rows[offset + i];
            word.rows[offset + i] = 0;
        }
        if (taken != 0) {
            for (int part = offset >>> 6; part <= offset + count - 1 >>> 6; part++) {
                long union = 0;
                for (int bit = part << 6, end = Math.min(word.rows.length, bit + 64); bit < end; bit++) {
                    union |= word.rows[bit];
                }
                word.unions[part] = union;
            }
            if (word.union() == 0) {
                drop(word);
            }
        }
        return taken;
    }

    void drop(Word word) {
        if (word.demanded) {
            Arrays.fill(word.rows, 0);
            Arrays.fill(word.unions, 0);
            word.demanded = false;
            demandedWords[word.signal.id()]--;
        }
    }
}
