package org.sonde.simulation.slice;

import org.sonde.rtl.value.Value;

/**
 * The run of a statement that bears most directly on a failure.
 *
 * @param process its number in the design as it is simulated
 * @param bits those of an assignment's value that matter most; otherwise null
 */
public record Moment(int process, long time, Value bits) {}
