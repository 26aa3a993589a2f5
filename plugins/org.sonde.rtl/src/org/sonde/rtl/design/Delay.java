package org.sonde.rtl.design;

import org.sonde.rtl.value.Value;
/**
 * A time of {@code count} times ten to the {@code exponent} seconds.
 *
 * @param relative the source gives no time scale, so "seconds" stands for whatever unit the simulator used
 */
public record Delay(Expr count, int exponent, boolean relative) {
    /** For a pause that lasts until nothing more changes in the present time step. */
    public static final Delay END_OF_STEP = new Delay(new Expr.Const(Value.filled(1, 'x')), 0, false);

    /** For a pause that lasts until the run is over. */
    public static final Delay END_OF_RUN = new Delay(new Expr.Const(Value.filled(1, 'z')), 0, false);
}
