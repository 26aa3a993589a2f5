package org.sonde.analysis.assertions;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.DesignBuilder;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Scope;
import org.sonde.rtl.design.Shape;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.eval.Store;

/** Stand-ins for earlier values, which the design form has no expression for. */
public final class History {
    /** What a value was some clocks ago, and what takes its place at the next. */
    record Past(Expr value, int clocks, Expr successor) {}

    private final DesignBuilder builder;
    private final Scope top;
    private final Map<Signal, Past> meanings = new HashMap<>();

    History(Design design) {
        builder = DesignBuilder.withSignalsOf(design);
        top = design.top();
    }

    /** A new stand-in each time, so that no two checkers shift the same one. */
    Expr.Read past(Expr value, int clocks) {
        Signal standIn = builder.temporary(top, "past", Shape.vector(value.width(), false), top.range());
        meanings.put(standIn, new Past(value, clocks, clocks > 1 ? past(value, clocks - 1) : value));
        return new Expr.Read(standIn);
    }

    /** Null for a signal of the design. */
    Past meaningOf(Signal signal) {
        return meanings.get(signal);
    }

    /** The stand-ins that an expression needs, each with what it takes at a clock, oldest first. */
    Map<Signal, Expr> registers(Expr expr) {
        Map<Signal, Expr> registers = new LinkedHashMap<>();
        expr.forEachSignal(signal -> {
            if (meanings.containsKey(signal)) {
                registers.put(signal, meanings.get(signal).successor);
                registers.putAll(registers(meanings.get(signal).successor));
            }
        });
        return registers;
    }

    /** The design's signals in an expression, with those whose earlier values it uses. */
    Set<Signal> signalsIn(Expr expr) {
        Set<Signal> signals = new LinkedHashSet<>();
        expr.forEachSignal(signal ->
                signals.addAll(meanings.containsKey(signal) ? signalsIn(meanings.get(signal).value) : Set.of(signal)));
        return signals;
    }

    /** The design's signals keep their slots in it. */
    Store newStore() {
        return new Store(builder.build().signals());
    }
}
