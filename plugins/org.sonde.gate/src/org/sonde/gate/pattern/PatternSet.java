package org.sonde.gate.pattern;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import org.sonde.gate.netlist.Ternary;

/**
 * A list of input patterns that can grow, packed for simulation: a block holds 64 patterns, as one word for each input,
 * with the earliest pattern in the lowest bit.
 */
public final class PatternSet {
    private final int width;
    private final List<long[]> ones = new ArrayList<>();
    /** Null for a block without unknown values. */
    private final List<long[]> unknowns = new ArrayList<>();

    private int size;

    public PatternSet(int width) {
        this.width = width;
    }

    /** From texts of 0, 1 and X. */
    public static PatternSet of(String... patterns) {
        PatternSet set = new PatternSet(patterns[0].length());
        for (String pattern : patterns) {
            byte[] values = new byte[pattern.length()];
            for (int i = 0; i < values.length; i++) {
                values[i] = (byte) "01X".indexOf(pattern.charAt(i));
            }
            set.add(values);
        }
        return set;
    }

    /** With one seed, a longer set starts with the shorter one. */
    public static PatternSet random(int width, int count, long seed) {
        PatternSet set = new PatternSet(width);
        SplittableRandom random = new SplittableRandom(seed);
        while (set.size < count) {
            int taken = Math.min(Long.SIZE, count - set.size);
            long[] words = new long[width];
            for (int i = 0; i < width; i++) {
                words[i] = random.nextLong() & -1L >>> -taken;
            }
            set.addBlock(words, null, taken);
        }
        return set;
    }

    /** Adds a pattern of {@link Ternary} values, one for each input. */
    public void add(byte[] values) {
        if (values.length != width) {
            throw new IllegalArgumentException(values.length + " values for " + width + " inputs");
        }
        int block = size >> 6;
        if (block == ones.size()) {
            addBlock(new long[width], null, 0);
        }
        long[] words = ones.get(block);
        for (int i = 0; i < width; i++) {
            if (values[i] == Ternary.X) {
                if (unknowns.get(block) == null) {
                    unknowns.set(block, new long[width]);
                }
                unknowns.get(block)[i] |= 1L << size;
            } else {
                words[i] |= (long) values[i] << size;
            }
        }
        size++;
    }

    /** Only after whole blocks. */
    void addBlock(long[] blockOnes, long[] blockUnknowns, int count) {
        ones.add(blockOnes);
        unknowns.add(blockUnknowns);
        size += count;
    }

    public int width() {
        return width;
    }

    public int size() {
        return size;
    }

    public int blockCount() {
        return ones.size();
    }

    /** For each input, the patterns of a block in which it is 1. The array is not a copy. */
    public long[] ones(int block) {
        return ones.get(block);
    }

    /** The patterns of a block in which an input is unknown. */
    public long unknown(int block, int input) {
        long[] words = unknowns.get(block);
        return words == null ? 0 : words[input];
    }

    /** The bits of a block that hold a pattern. */
    public long mask(int block) {
        int count = size - block * Long.SIZE;
        return count >= Long.SIZE ? -1L : (1L << count) - 1;
    }

    public boolean hasUnknowns() {
        return Collections.frequency(unknowns, null) < unknowns.size();
    }

    public byte get(int pattern, int input) {
        int block = pattern >> 6;
        return (unknown(block, input) >>> pattern & 1) != 0 ? Ternary.X : (byte) (ones(block)[input] >>> pattern & 1);
    }

    public byte[] get(int pattern) {
        byte[] values = new byte[width];
        for (int i = 0; i < width; i++) {
            values[i] = get(pattern, i);
        }
        return values;
    }

    public String text(int pattern) {
        StringBuilder text = new StringBuilder(width);
        for (int i = 0; i < width; i++) {
            text.append(Ternary.symbol(get(pattern, i)));
        }
        return text.toString();
    }

    /** A new set of the given patterns, in that order. */
    public PatternSet select(int... patterns) {
        PatternSet chosen = new PatternSet(width);
        for (int pattern : patterns) {
            chosen.add(get(pattern));
        }
        return chosen;
    }
}
