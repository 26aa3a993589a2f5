package org.sonde.analysis.whatif;

import org.sonde.analysis.slice.Omission;
import org.sonde.core.text.SourceRange;

/**
 * A place whose edits are worth trying.
 *
 * @param weight how suspicious it is, relative to the other leads
 * @param time when it mattered to the first failure
 * @param omission null unless the lead is a missing assignment
 */
public record Lead(SourceRange place, double weight, long time, Omission omission) {}
