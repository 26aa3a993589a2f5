package org.sonde.simulation.bench;

/** Why a run of a bench ended. */
public enum Ending {
    BY_BENCH,
    NO_EVENTS,
    /** At the time that the user gave. */
    UNTIL,
    /** Nothing new happened for long. */
    STALL,
    /** It took more work than is allowed. */
    LIMIT
}
