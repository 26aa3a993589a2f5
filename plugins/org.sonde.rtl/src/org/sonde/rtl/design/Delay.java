package org.sonde.rtl.design;

import org.sonde.rtl.value.Value;

/**
 * A time of {@code count} times ten to the {@code exponent} seconds.
 *
 * @param relative the source gives no time scale, so "seconds" stands for whatever unit the simulator used
 * @param rejection null, or in VHDL the limit for pulses, in the same unit: the write withdraws those to the same bits
 *     that are due at or after it, and those of another value that are due within this time before it
 */
public record Delay(Expr count, int exponent, boolean relative, Expr rejection) {
    /** For a pause that lasts until nothing more changes in the present time step. */
    public static final Delay END_OF_STEP = new Delay(new Expr.Const(Value.filled(1, 'x')), 0, false);

    /** For a pause that only lets the other processes run that the same event woke. */
    public static final Delay YIELD = new Delay(new Expr.Const(Value.filled(1, '0')), 0, false);

    /** For a pause that lasts until the run is over. */
    public static final Delay END_OF_RUN = new Delay(new Expr.Const(Value.filled(1, 'z')), 0, false);

    public Delay(Expr count, int exponent, boolean relative) {
        this(count, exponent, relative, null);
    }
}
