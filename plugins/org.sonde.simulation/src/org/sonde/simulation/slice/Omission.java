package org.sonde.simulation.slice;

import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Signal;

/**
 * A branch that ran while a value in the slice stood unchanged, so that an assignment may be missing there.
 *
 * @param place that of the decision or, with branch 0, of the process
 * @param distance from the value to the monitor, in statements
 * @param time when the branch ran closest to the monitor
 * @param unassigned no procedure assigns the variable at all
 * @param runs how often the branch ran, up to a limit
 */
public record Omission(
        SourceRange place, int branch, Signal signal, int distance, long time, boolean unassigned, int runs) {}
