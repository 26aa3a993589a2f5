package org.sonde.rtl.value;

/** What a monitor said in one test. */
public enum Response {
    FAILED,
    PASSED,
    /** Every method ignores such a row. */
    NOT_CHECKED
}
