package org.sonde.verilog.elaborate;

import java.util.List;
import org.sonde.rtl.design.Builtin;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Host;
import org.sonde.rtl.eval.Exprs;
import org.sonde.rtl.value.Value;
import org.sonde.verilog.syntax.Strength;

/**
 * Marks the value of a driver in a bench with its strengths, until {@link SwitchNetworks} has read them. Its operands are
 * the value and one bit that enables it. Strengths count from 0 for high impedance to 7 for a supply.
 */
record Drive(Kind kind, int zero, int one) implements Builtin {
    static final int STRONG = 6;
    static final int PULL = 5;
    static final Drive SUPPLY = new Drive(Kind.SOURCE, 7, 7);
    private static final List<String> LEVELS =
            List.of("highz", "small", "medium", "weak", "large", "pull", "strong", "supply");

    /** Where the strength comes from. */
    enum Kind {
        SOURCE,
        /** From the net that the switch reads. */
        SWITCH,
        RESISTIVE_SWITCH
    }

    /** @param strength may be null */
    static Drive of(Strength strength, int usual) {
        int[] levels = {usual, usual};
        for (String level : strength == null ? List.<String>of() : strength.getLevels()) {
            if (level.endsWith("0") || level.endsWith("1")) {
                levels[level.endsWith("0") ? 0 : 1] = LEVELS.indexOf(level.substring(0, level.length() - 1));
            }
        }
        return new Drive(Kind.SOURCE, levels[0], levels[1]);
    }

    static Drive ofSwitch(String gate) {
        return new Drive(gate.startsWith("r") ? Kind.RESISTIVE_SWITCH : Kind.SWITCH, STRONG, STRONG);
    }

    Expr mark(Expr value, Expr enable) {
        return new Expr.Apply(this, List.of(value, enable), value.width());
    }

    /** The value that a marked one stands for where strengths do not matter. */
    static Expr unmarked(Expr value) {
        return value instanceof Expr.Apply marked && marked.function() instanceof Drive
                ? Exprs.choice(marked.operands().get(1), marked.operands().get(0), Exprs.filled(value.width(), 'z'))
                : value;
    }

    @Override
    public Value apply(List<Value> operands, Host host) {
        throw new IllegalStateException("the strengths of a driver were not lowered");
    }
}
