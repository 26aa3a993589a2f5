package org.sonde.simulation.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.sonde.rtl.design.Dimension;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.eval.Exprs;
import org.sonde.rtl.value.Value;

/**
 * Two values that must be equal for a condition to be as a check wants it.
 *
 * @param written the source compares the two; otherwise the actual value is a plain truth value
 */
record Comparison(Expr actual, Expr expected, boolean written) {
    /** Takes a condition apart at its negations, ands and ors. */
    static List<Comparison> in(Expr condition, boolean wanted, Predicate<Expr> fromDesign) {
        List<Comparison> found = new ArrayList<>();
        collect(condition, wanted, fromDesign, found);
        return found;
    }

    private static void collect(Expr expr, boolean wanted, Predicate<Expr> fromDesign, List<Comparison> found) {
        if (!fromDesign.test(expr)) {
            return;
        }
        if (expr instanceof Expr.Extend extend) {
            collect(extend.operand(), wanted, fromDesign, found);
        } else if (expr instanceof Expr.Unary unary && isTruth(unary.operand())) {
            collect(unary.operand(), wanted != (unary.operator() == Operator.NOT), fromDesign, found);
        } else if (expr instanceof Expr.Unary unary && unary.operator() == Operator.REDUCE_OR && !wanted) {
            found.add(new Comparison(
                    unary.operand(), Exprs.constant(unary.operand().width(), 0), false));
        } else if (expr instanceof Expr.Binary gate
                && (gate.operator() == Operator.AND || gate.operator() == Operator.OR)) {
            gate.operands().forEach(operand -> collect(operand, wanted, fromDesign, found));
        } else if (isEquality(expr) && isTestOfTruth((Expr.Binary) expr)) {
            Expr.Binary test = (Expr.Binary) expr;
            collect(test.left(), wanted == ((Expr.Const) test.right()).value().isTrue(), fromDesign, found);
        } else if (isEquality(expr) && wanted) {
            Expr left = expr.operands().get(0);
            Expr right = expr.operands().get(1);
            found.add(fromDesign.test(left) ? narrowest(left, right) : narrowest(right, left));
        } else {
            found.add(new Comparison(expr, Exprs.constant(expr.width(), wanted ? 1 : 0), false));
        }
    }

    /** One bit that is compared with a plain 1 is shown as one bit, not as 32. */
    private static Comparison narrowest(Expr actual, Expr expected) {
        if (actual instanceof Expr.Extend extend && expected instanceof Expr.Const constant) {
            Value cut = constant.value().resize(extend.operand().width(), false);
            if (cut.resize(extend.width(), extend.signed()).equals(constant.value())) {
                return new Comparison(extend.operand(), new Expr.Const(cut), true);
            }
        }
        return new Comparison(actual, expected, true);
    }

    private static boolean isTruth(Expr expr) {
        return expr.width() == 1 || expr instanceof Expr.Extend extend && isTruth(extend.operand());
    }

    private static boolean isEquality(Expr expr) {
        return expr instanceof Expr.Binary binary
                && (binary.operator() == Operator.EQUAL || binary.operator() == Operator.IDENTICAL);
    }

    /** As in {@code (a == b) === 1}. */
    private static boolean isTestOfTruth(Expr.Binary test) {
        Expr left = test.left() instanceof Expr.Extend extend ? extend.operand() : test.left();
        return left.width() == 1
                && (left instanceof Expr.Binary || left instanceof Expr.Unary)
                && test.right() instanceof Expr.Const constant
                && constant.value().isKnown();
    }

    /** The signal that is judged, or null if it is a longer expression or has no name. */
    String subject() {
        Expr inner = actual;
        while (inner instanceof Expr.Extend || inner instanceof Expr.Slice || inner instanceof Expr.Unary) {
            inner = inner.operands().get(0);
        }
        if (!(inner instanceof Expr.Read read)) {
            return null;
        }
        Signal signal = read.signal();
        boolean hasName = !signal.isTemporary()
                || signal.range() != null && signal.range().text().equalsIgnoreCase(signal.name());
        String bit = actual instanceof Expr.Slice slice
                        && slice.operand() == read
                        && slice.width() == 1
                        && signal.shape().packed().size() == 1
                        && slice.offset().constantIndex().isPresent()
                ? "["
                        + indexOf(
                                slice.offset().constantIndex().getAsLong(),
                                signal.shape().packed().get(0)) + "]"
                : "";
        return !hasName ? null : (signal.isTemporary() ? signal.name() : signal.path()) + bit;
    }

    private static long indexOf(long offset, Dimension range) {
        return range.ascending() ? range.right() - offset : range.right() + offset;
    }
}
