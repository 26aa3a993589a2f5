package org.sonde.diagnosis.whatif;

import org.sonde.core.text.SourceRange;
import org.sonde.simulation.slice.Moment;
import org.sonde.simulation.slice.Omission;

/**
 * A place whose edits are worth trying.
 *
 * @param weight how suspicious it is, relative to the other leads
 * @param time when it mattered to the first failure
 * @param moment null unless the statement ran then
 * @param omission null unless the lead is a missing assignment
 */
public record Lead(SourceRange place, double weight, long time, Moment moment, Omission omission) {
    Lead weighed(double factor) {
        return new Lead(place, factor * weight, time, moment, omission);
    }
}
