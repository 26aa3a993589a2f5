package org.sonde.gate.atpg;

import java.util.Arrays;
import org.sonde.gate.pattern.PatternSet;
import org.sonde.gate.sim.WordSimulator;

/**
 * Which patterns detect which faults, as far as that matters for compaction: a fault credits only a few of them. A fault that
 * credits one pattern is essential to it, and that pattern is its owner.
 */
final class Credits {
    private static final int MOST = 3;

    private final int[] faults;
    private final WordSimulator simulator;
    /** By fault, like {@link #owners}. */
    private final byte[] counts;
    /** The exclusive or of the credited patterns' numbers. */
    private final int[] owners;

    private final int[] essentials;
    private final Ints[] credited;

    Credits(int[] faults, PatternSet patterns, WordSimulator simulator) {
        this.faults = faults;
        this.simulator = simulator;
        counts = new byte[Arrays.stream(faults).max().orElse(0) + 1];
        owners = new int[counts.length];
        essentials = new int[patterns.size()];
        credited = new Ints[patterns.size()];
        Arrays.setAll(credited, pattern -> new Ints());
        for (int block = 0; block < patterns.blockCount(); block++) {
            simulator.load(patterns.ones(block));
            record(block * Long.SIZE, patterns.mask(block));
        }
    }

    /** Credits the patterns that the simulator holds in some lanes; {@code first} is the number of that in lane 0. */
    void record(int first, long mask) {
        for (int fault : faults) {
            long lanes = counts[fault] < MOST ? simulator.detecting(fault) & mask : 0;
            for (; lanes != 0 && counts[fault] < MOST; lanes &= lanes - 1) {
                int pattern = first + Long.numberOfTrailingZeros(lanes);
                if (counts[fault] == 1) {
                    essentials[owners[fault]]--;
                }
                owners[fault] ^= pattern;
                if (++counts[fault] == 1) {
                    essentials[pattern]++;
                }
                credited[pattern].add(fault);
            }
        }
    }

    /** Takes back a pattern's credits, and returns the faults that were essential to it. */
    int[] withdraw(int pattern) {
        Ints orphans = new Ints();
        for (int i = 0; i < credited[pattern].size; i++) {
            int fault = credited[pattern].items[i];
            owners[fault] ^= pattern;
            if (--counts[fault] == 0) {
                orphans.add(fault);
            } else if (counts[fault] == 1) {
                essentials[owners[fault]]++;
            }
        }
        credited[pattern].size = 0;
        essentials[pattern] = 0;
        return orphans.toArray();
    }

    int essentials(int pattern) {
        return essentials[pattern];
    }

    int owner(int essentialFault) {
        return owners[essentialFault];
    }

    /** Lists the essential faults of all patterns, and returns their number. */
    int essentialFaults(int[] list) {
        int count = 0;
        for (int fault : faults) {
            if (counts[fault] == 1) {
                list[count++] = fault;
            }
        }
        return count;
    }
}
