package org.sonde.gate.sim;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Which patterns detect which faults of a list; a fault is known here by its index in that list. Threads may record at
 * the same time, and in any order.
 */
public final class Detections {
    /** The first pattern of a fault that none detects. */
    public static final int NEVER = Integer.MAX_VALUE;

    private final int patternCount;
    private final int[] first;
    private final long[][] rows;

    /** @param keepsAll keeps every detection, and so drops no fault; otherwise only each fault's first is kept */
    public Detections(int faultCount, int patternCount, boolean keepsAll) {
        this.patternCount = patternCount;
        first = new int[faultCount];
        Arrays.fill(first, NEVER);
        rows = keepsAll ? new long[faultCount][] : null;
    }

    /** Notes the patterns of a block of 64 that detect a fault. */
    public void record(int fault, int block, long patterns) {
        if (patterns == 0) {
            return;
        }
        synchronized (this) {
            first[fault] = Math.min(first[fault], block * Long.SIZE + Long.numberOfTrailingZeros(patterns));
            if (rows != null) {
                if (rows[fault] == null) {
                    rows[fault] = new long[(patternCount + 63) / 64];
                }
                rows[fault][block] |= patterns;
            }
        }
    }

    public void record(int fault, int pattern) {
        record(fault, pattern >> 6, 1L << pattern);
    }

    /** Whether simulating a fault from this pattern on could add anything. A stale answer is yes, and only costs time. */
    public boolean isOpen(int fault, int pattern) {
        return rows != null || first[fault] > pattern;
    }

    public int faultCount() {
        return first.length;
    }

    public int patternCount() {
        return patternCount;
    }

    public boolean keepsAll() {
        return rows != null;
    }

    /** The first pattern that detects a fault, from 0, or {@link #NEVER}. */
    public int first(int fault) {
        return first[fault];
    }

    public boolean isDetected(int fault) {
        return first[fault] != NEVER;
    }

    /** The patterns that detect a fault: all of them if all are kept, else the first. */
    public BitSet patterns(int fault) {
        if (rows != null && rows[fault] != null) {
            return BitSet.valueOf(rows[fault]);
        }
        BitSet patterns = new BitSet();
        if (isDetected(fault)) {
            patterns.set(first[fault]);
        }
        return patterns;
    }

    public int detectedCount() {
        return detectedBy(patternCount);
    }

    /** How many faults the first so many patterns detect. */
    public int detectedBy(int patterns) {
        int count = 0;
        for (int pattern : first) {
            count += pattern < patterns ? 1 : 0;
        }
        return count;
    }

    /** A step of the coverage curve: the first {@code patterns} patterns detect so many faults. */
    public record Step(int patterns, int detected) {}

    /** One step for each pattern that detects something new. */
    public List<Step> curve() {
        int[] sorted = first.clone();
        Arrays.sort(sorted);
        List<Step> steps = new ArrayList<>();
        for (int i = 0; i < sorted.length && sorted[i] != NEVER; i++) {
            if (i + 1 == sorted.length || sorted[i + 1] != sorted[i]) {
                steps.add(new Step(sorted[i] + 1, i + 1));
            }
        }
        return steps;
    }
}
