package org.sonde.simulation.slice;

import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.value.Value;

/**
 * One step on the way from a statement to a monitor: a value that was written, or left standing.
 *
 * @param place null for the monitor itself
 * @param next null at the monitor
 */
public record Link(SourceRange place, Signal signal, int word, Value value, long time, Link next) {}
