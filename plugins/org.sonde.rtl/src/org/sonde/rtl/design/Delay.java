package org.sonde.rtl.design;

/**
 * A time of {@code count} times ten to the {@code exponent} seconds.
 *
 * @param relative the source gives no time scale, so "seconds" stands for whatever unit the simulator used
 */
public record Delay(Expr count, int exponent, boolean relative) {}
