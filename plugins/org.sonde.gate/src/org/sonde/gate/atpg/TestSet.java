package org.sonde.gate.atpg;

import org.sonde.gate.pattern.PatternSet;

/**
 * What test generation made of a list of {@link StuckAt} faults. Each is in one of the three lists, which keep their order.
 *
 * @param patterns fully specified
 * @param detected by a simulation of the final patterns
 * @param redundant proved to have no test
 * @param aborted neither
 * @param outOfTime the time ended, so faults may be aborted for that reason, and the patterns less compact than they could be
 */
public record TestSet(PatternSet patterns, int[] detected, int[] redundant, int[] aborted, boolean outOfTime) {
    public int faultCount() {
        return detected.length + redundant.length + aborted.length;
    }
}
