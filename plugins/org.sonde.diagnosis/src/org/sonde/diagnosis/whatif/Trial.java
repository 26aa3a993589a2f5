package org.sonde.diagnosis.whatif;

import org.sonde.rtl.edit.Edit;

/**
 * An edit that helps.
 *
 * @param weight that of its lead
 * @param confirmed the edited text was read afresh, and every run passes on it from its start
 */
public record Trial(Edit edit, double weight, Outcome outcome, boolean confirmed) {
    /**
     * How much this speaks for the edit's line. Many edits happen to mend one failure, so one that goes no further counts
     * for little, and one that outlives many failures nearly as much as one that mends all.
     */
    public double support() {
        double fit = outcome.isComplete()
                ? 1
                : 0.01 + 0.1 * outcome.mended() * outcome.mended() + 0.3 * outcome.outlived() * outcome.outlived();
        return weight * edit.likelihood() * fit;
    }
}
