package org.sonde.gate.diagnosis;

import java.util.BitSet;

/**
 * Diagnosis with a structural mask (Hahanov et al., 2015): from which faults each test detects, and which of them reach the monitors
 * that failed and passed. It takes a fault to show at every monitor that it can reach, so it may clear a real one.
 */
final class StructuralMask {
    /** The faults that no test has cleared. The two faults of a line are neighbours. */
    private final BitSet alive = new BitSet();

    private final BitSet confirmed = new BitSet();

    StructuralMask(int faultLimit) {
        alive.set(0, faultLimit);
    }

    /**
     * @param detected the faults that the test detects
     * @param mask the faults that reach a failing monitor, and no passing one
     */
    void add(BitSet detected, BitSet mask) {
        for (int fault = detected.nextSetBit(0); fault >= 0; fault = detected.nextSetBit(fault + 1)) {
            if (mask.get(fault)) {
                confirmed.set(fault);
                alive.set(fault ^ 1, alive.get(fault ^ 1) && detected.get(fault ^ 1));
            } else {
                alive.clear(fault);
            }
        }
    }

    /** Those that the masks keep, without the ones that no test says anything about. */
    BitSet suspects() {
        BitSet suspects = (BitSet) alive.clone();
        suspects.and(confirmed);
        return suspects;
    }
}
