package org.sonde.vhdl.runtime;

import java.util.List;
import org.sonde.rtl.design.Builtin;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.value.Value;
import org.sonde.vhdl.types.Operand;
import org.sonde.vhdl.types.Quantities;
import org.sonde.vhdl.types.Standard;

/** The generator of math_real's {@code uniform}: L'Ecuyer's combination of two multiplicative ones (CACM 31, 1988). */
public final class Uniform {
    private static final long[] MULTIPLIERS = {40014, 40692};
    private static final long[] MODULI = {2147483563, 2147483399};

    /** As the standard rounds it. */
    private static final double SCALE = 4.656613e-10;

    private Uniform() {}

    /** @param which 0 for the first seed, 1 for the second */
    public static Operand next(Operand seed, int which) {
        Builtin step = (values, host) ->
                Value.of(Standard.POSITIVE.width(), values.get(0).bits(0) * MULTIPLIERS[which] % MODULI[which]);
        return new Operand(Standard.POSITIVE, new Expr.Apply(step, List.of(seed.bits()), Standard.POSITIVE.width()));
    }

    /** From the seeds after their step. */
    public static Operand number(Operand first, Operand second) {
        return new Quantities(true).compute(Standard.REAL, List.of(first, second), seeds -> {
            double difference = seeds[0] - seeds[1];
            return (difference < 1 ? difference + MODULI[0] - 1 : difference) * SCALE;
        });
    }
}
