package org.sonde.analysis.assertions;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.eval.Exprs;

/** Builds one-bit expressions in the form in which a person would write them. */
final class Conditions {
    static final int MAX_TERMS = 64;
    private static final int MAX_ATOMS = 10;
    private static final Set<Operator> LOW_BITS_FIRST = EnumSet.of(
            Operator.ADD,
            Operator.SUBTRACT,
            Operator.MULTIPLY,
            Operator.SHIFT_LEFT,
            Operator.AND,
            Operator.OR,
            Operator.XOR);

    private Conditions() {}

    static Expr not(Expr condition) {
        return condition instanceof Expr.Unary unary && unary.operator() == Operator.NOT
                ? unary.operand()
                : Exprs.not(condition);
    }

    /** Without the constants that parameters leave behind. */
    static Expr tidy(Expr condition) {
        if (condition instanceof Expr.Unary unary && unary.operator() == Operator.NOT) {
            return not(tidy(unary.operand()));
        }
        return condition instanceof Expr.Binary binary
                        && (binary.operator() == Operator.AND || binary.operator() == Operator.OR)
                ? joined(
                        List.of(tidy(binary.left()), tidy(binary.right())),
                        binary.operator(),
                        binary.operator() == Operator.AND ? 1 : 0)
                : condition;
    }

    /** Whether one condition forces another, if their comparisons and bits are taken as independent. */
    static boolean implies(Expr first, Expr second) {
        Expr claim = new Expr.Binary(Operator.OR, not(first), second, false);
        List<Expr> atoms = new ArrayList<>();
        truth(claim, atoms, 0);
        return atoms.size() <= MAX_ATOMS
                && IntStream.range(0, 1 << atoms.size()).allMatch(values -> truth(claim, atoms, values));
    }

    private static boolean truth(Expr expr, List<Expr> atoms, int values) {
        if (expr instanceof Expr.Unary unary && unary.operator() == Operator.NOT) {
            return !truth(unary.operand(), atoms, values);
        } else if (expr instanceof Expr.Binary binary
                && (binary.operator() == Operator.AND || binary.operator() == Operator.OR)) {
            boolean left = truth(binary.left(), atoms, values);
            boolean right = truth(binary.right(), atoms, values);
            return binary.operator() == Operator.AND ? left && right : left || right;
        } else if (expr instanceof Expr.Const constant) {
            return constant.value().isTrue();
        } else if (!atoms.contains(expr)) {
            atoms.add(expr);
        }
        return (values >> atoms.indexOf(expr) & 1) != 0;
    }

    static Expr all(List<Expr> conditions) {
        return joined(conditions, Operator.AND, 1);
    }

    static Expr any(List<Expr> conditions) {
        return joined(conditions, Operator.OR, 0);
    }

    private static Expr joined(List<Expr> conditions, Operator operator, int neutral) {
        return conditions.stream()
                .filter(condition -> condition.constantIndex().orElse(-1) != neutral)
                .distinct()
                .reduce((left, right) -> Exprs.binary(operator, left, right))
                .orElse(Exprs.constant(1, neutral));
    }

    /** Arithmetic in the width that is kept of it, in place of the 32 bits that an unsized number gives it. */
    static Expr narrowed(Expr value) {
        return value instanceof Expr.Slice slice
                        && slice.offset().constantIndex().orElse(-1) == 0
                ? narrowed(slice.operand(), slice.width())
                : value;
    }

    private static Expr narrowed(Expr value, int width) {
        if (value instanceof Expr.Binary binary && LOW_BITS_FIRST.contains(binary.operator())) {
            return Exprs.binary(
                    binary.operator(),
                    narrowed(binary.left(), width),
                    binary.operator() == Operator.SHIFT_LEFT ? binary.right() : narrowed(binary.right(), width));
        } else if (value instanceof Expr.Choice choice) {
            return Exprs.choice(
                    choice.condition(), narrowed(choice.then(), width), narrowed(choice.otherwise(), width));
        }
        return value instanceof Expr.Extend extend
                ? Exprs.resize(extend.operand(), width, extend.signed())
                : Exprs.resize(value, width, false);
    }

    static Expr isOneOf(Expr value, Collection<Long> numbers) {
        return any(numbers.stream()
                .map(number -> Exprs.binary(Operator.EQUAL, value, Exprs.constant(value.width(), number)))
                .toList());
    }

    static Expr isKnown(Expr value) {
        return not(Exprs.binary(Operator.IDENTICAL, Exprs.unary(Operator.REDUCE_XOR, value), Exprs.filled(1, 'x')));
    }

    /** The number of times that an expression names a signal. */
    static int terms(Expr expr) {
        int[] count = {0};
        expr.forEachSignal(signal -> count[0]++);
        return count[0];
    }
}
