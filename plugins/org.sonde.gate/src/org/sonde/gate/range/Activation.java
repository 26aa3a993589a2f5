package org.sonde.gate.range;

import org.sonde.rtl.design.Signal;
import org.sonde.rtl.value.Value;

/**
 * What the search found for a block. The simulator has confirmed each stimulus.
 *
 * @param stimulus null unless the block ran
 * @param ranAt the first cycle in which it ran
 * @param sight null unless it was observed
 */
public record Activation(Blocks.Block block, Status status, Cycle stimulus, int ranAt, Sight sight) {
    /** How far the search came. */
    public enum Status {
        /** The block runs, and a wrong result of it changes an output. */
        OBSERVED,
        /** The block runs. */
        ACTIVATED,
        /** Its conditions contradict each other for all known values of the inputs and registers. */
        IMPOSSIBLE,
        NOT_FOUND
    }

    /** An output in the last cycle of the stimulus, as it is and as it would be if the block wrote the complement. */
    public record Sight(Signal output, Value good, Value faulty) {}
}
