package org.sonde.rtl.design;

import java.util.HashMap;
import java.util.Map;
import org.sonde.rtl.eval.Exprs;

/** The signals that are copied from or to a wider one. Most are meant so, but it is also what a declaration too narrow looks like. */
public final class NarrowSignals {
    private final Map<Signal, Integer> widths = new HashMap<>();
    private final Map<Signal, Integer> computed = new HashMap<>();

    public NarrowSignals(Design design) {
        design.statements(Stmt.Assign.class).stream()
                .filter(assign ->
                        assign.targets().size() == 1 && assign.targets().get(0).coversWord())
                .forEach(assign -> note(assign.targets().get(0).signal(), assign.value()));
        design.statements(Stmt.Assign.class).stream()
                .filter(assign -> assign.targets().size() > 1)
                .forEach(this::noteParts);
        design.processes()
                .forEach(process -> process.body()
                        .forEach(statement -> statement.expressions().forEach(expr -> expr.forEach(this::noteSelect))));
    }

    /** As in {@code {b, a} <= {a, in}}, where the two sides do not have the same width. */
    private void noteParts(Stmt.Assign assign) {
        Expr value = assign.value();
        if ((Exprs.isTruncation(value) || value instanceof Expr.Extend || value instanceof Expr.Concat)
                && (value instanceof Expr.Concat ? value : value.operands().get(0)) instanceof Expr.Concat parts
                && parts.operands().size() == assign.targets().size()) {
            for (int i = 0; i < parts.operands().size(); i++) {
                Target target = assign.targets().get(i);
                if (target.coversWord() && parts.operands().get(i) instanceof Expr.Read read) {
                    widths.merge(target.signal(), read.width(), Math::max);
                    widths.merge(read.signal(), target.width(), Math::max);
                }
            }
        }
    }

    /** A select that begins inside a signal and ends above it. */
    private void noteSelect(Expr expr) {
        if (expr instanceof Expr.Slice slice && slice.operand() instanceof Expr.Read read) {
            long offset = slice.offset().constantIndex().orElse(-1);
            if (offset >= 0 && offset < read.width() && offset + slice.width() > read.width()) {
                widths.merge(read.signal(), (int) offset + slice.width(), Math::max);
            }
        }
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
        } else {
            computed.merge(target, naturalWidth(whole), Math::max);
        }
    }

    /** Without what a number's 32 bits, or an extension, add. */
    private static int naturalWidth(Expr expr) {
        if (expr instanceof Expr.Const) {
            return 0;
        }
        if (expr instanceof Expr.Extend extend) {
            return naturalWidth(extend.operand());
        }
        boolean keepsWidth = expr instanceof Expr.Choice
                || (expr instanceof Expr.Binary || expr instanceof Expr.Unary) && expr.width() > 1;
        return !keepsWidth
                ? expr.width()
                : expr.operands().stream()
                        .filter(operand -> operand.width() == expr.width())
                        .mapToInt(NarrowSignals::naturalWidth)
                        .max()
                        .orElse(0);
    }

    /** Like {@link #fullWidth}, but also as wide as the operands from which it is computed. */
    public int neededWidth(Signal signal) {
        return Math.max(fullWidth(signal), computed.getOrDefault(signal, 0));
    }

    /** The width of the widest signal that it is copied from or to, or what a select needs of it, and at least its own. */
    public int fullWidth(Signal signal) {
        return Math.max(signal.width(), widths.getOrDefault(signal, 0));
    }
}
