package org.sonde.analysis.automata;

import java.util.List;
import org.sonde.core.text.SourceRange;

/**
 * A machine, and what only its source can tell.
 *
 * @param unused null for a table, where every code is a state, or where the budget ended
 * @param impossible the conditions and labels that can never be met
 */
public record FoundMachine(Machine machine, UnusedCodes unused, List<SourceRange> impossible) {}
