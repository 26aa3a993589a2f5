package org.sonde.diagnosis.whatif;

import java.util.List;
import org.sonde.rtl.edit.Edit;
import org.sonde.simulation.oracle.Player;

/**
 * An edit that waits to be tried.
 *
 * @param weight that of its lead
 * @param cost about what trying it takes
 */
record Candidate(Edit edit, double weight, List<Player.Position> starts, long cost) {
    double promise() {
        return weight * edit.likelihood();
    }

    /** What is missing can seldom be guessed, so a place that plainly lacks something stays suspect when no guess helps. */
    double gapWeight() {
        return promise() * Math.min(4, 3 * edit.likelihood());
    }
}
