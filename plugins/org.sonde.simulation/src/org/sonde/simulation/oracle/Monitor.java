package org.sonde.simulation.oracle;

import org.sonde.rtl.design.Signal;

/** A word of a signal whose expected value is known. */
public record Monitor(Signal signal, int word) {
    public String name() {
        return signal.path() + signal.shape().indicesOf(word);
    }
}
