package org.sonde.simulation.bench;

import java.util.List;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Expr;

/**
 * A place at which a bench waits for the design.
 *
 * @param awaited the design's values in its condition
 * @param polled the process does not stand here, but looks again and again, as with {@code if (done)} at each clock
 */
public record Wait(int number, SourceRange place, List<Expr> awaited, boolean polled) {}
