package org.sonde.simulation.engine;

import java.util.Arrays;
import org.sonde.rtl.value.Words;

/** A set of small numbers that gives up its lowest first. */
public final class RankQueue {
    private final long[] members;
    private int lowestWord;

    public RankQueue(int size) {
        members = new long[Words.count(size)];
        lowestWord = members.length;
    }

    public void add(int rank) {
        members[rank >>> 6] |= 1L << rank;
        lowestWord = Math.min(lowestWord, rank >>> 6);
    }

    /** Returns -1 when it is empty. */
    public int poll() {
        for (; lowestWord < members.length; lowestWord++) {
            long word = members[lowestWord];
            if (word != 0) {
                members[lowestWord] = word & word - 1;
                return lowestWord << 6 | Long.numberOfTrailingZeros(word);
            }
        }
        return -1;
    }

    public void clear() {
        Arrays.fill(members, 0);
        lowestWord = members.length;
    }
}
