package org.sonde.rtl.design;

import org.sonde.rtl.eval.Exprs;
import java.util.HashMap;
import java.util.Map;

/** The signals that are copied from or to a wider one. Most are meant so, but it is also what a declaration too narrow looks like. */
public final class NarrowSignals {
    private final Map<Signal, Integer> widths = new HashMap<>();

    public NarrowSignals(Design design) {
        design.statements(Stmt.Assign.class).stream()
                .filter(assign ->
                        assign.targets().size() == 1 && assign.targets().get(0).coversWord())
                .forEach(assign -> note(assign.targets().get(0).signal(), assign.value()));
    }

    private void note(Signal target, Expr value) {
        if (value instanceof Expr.Choice choice) {
            note(target, choice.then());
            note(target, choice.otherwise());
        } else if (value instanceof Expr.Extend extend && extend.operand() instanceof Expr.Read read) {
            widths.merge(read.signal(), target.width(), Math::max);
        } else if (Exprs.isTruncation(value)) {
            noteCut(target, value.operands().get(0));
        }
    }

    private void noteCut(Signal target, Expr whole) {
        if (whole instanceof Expr.Choice choice) {
            noteCut(target, choice.then());
            noteCut(target, choice.otherwise());
        } else if (whole instanceof Expr.Read read) {
            widths.merge(target, read.width(), Math::max);
        }
    }

    /** The width of the widest signal that it is copied from or to, and at least its own. */
    public int fullWidth(Signal signal) {
        return Math.max(signal.width(), widths.getOrDefault(signal, 0));
    }
}
