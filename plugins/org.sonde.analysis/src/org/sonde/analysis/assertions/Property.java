package org.sonde.analysis.assertions;

import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Trigger;
import org.sonde.rtl.eval.Exprs;

/**
 * A claim about a signal, as it is checked.
 *
 * @param name an identifier, unique among those proposed together
 * @param resets the signals that switch it off, and whether each does so when high
 */
public record Property(String name, Signal subject, Claim claim, Trigger clock, Map<Signal, Boolean> resets) {

    Expr disabled() {
        return anyActive(resets);
    }

    /** One bit, which is 1 too while a reset is unknown. */
    static Expr anyActive(Map<Signal, Boolean> resets) {
        return Conditions.any(resets.entrySet().stream()
                .map(reset -> Exprs.not(Exprs.binary(
                        Operator.IDENTICAL,
                        new Expr.Read(reset.getKey()),
                        Exprs.constant(1, reset.getValue() ? 0 : 1))))
                .toList());
    }

    /** Every signal of the design that its checker reads. */
    Set<Signal> signals(History history) {
        Set<Signal> signals = new LinkedHashSet<>();
        Stream.of(clock.expression(), disabled(), claim.condition(), claim.consequence())
                .forEach(expr -> signals.addAll(history.signalsIn(expr)));
        return signals;
    }
}
