package org.sonde.simulation.bench;

/** What a run says about the design. */
public enum Status {
    /** Something was checked, to the end, and was right. */
    PASSED,
    FAILED,
    /** There is no way to tell, as when the run was cut short or nothing was checked. */
    UNDECIDED
}
