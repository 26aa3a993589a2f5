package org.sonde.rtl.eval;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.design.Parameter;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.value.Value;
import org.sonde.rtl.value.Words;

/** Builds expressions, and folds what is constant as it goes. */
public final class Exprs {
    public static final Expr.Const TRUE = constant(1, 1);

    private static final Expr.Const CUT = Expr.Const.index(0);

    private Exprs() {}

    public static Expr.Const constant(int width, long number) {
        return new Expr.Const(Value.of(width, number));
    }

    public static Expr.Const filled(int width, char digit) {
        return new Expr.Const(Value.filled(width, digit));
    }

    public static Expr unary(Operator operator, Expr operand) {
        return fold(new Expr.Unary(operator, operand));
    }

    public static Expr not(Expr operand) {
        return unary(Operator.NOT, operand);
    }

    /** One bit: whether any bit is set. */
    public static Expr truth(Expr operand) {
        return operand.width() == 1 ? operand : unary(Operator.REDUCE_OR, operand);
    }

    public static Expr binary(Operator operator, Expr left, Expr right) {
        return binary(operator, left, right, false);
    }

    public static Expr binary(Operator operator, Expr left, Expr right, boolean signed) {
        Expr binary = new Expr.Binary(operator, left, right, signed);
        if (operator == Operator.AND || operator == Operator.OR) {
            // A parameter that switches a feature off must cut its logic out of every analysis.
            Value deciding = Value.filled(left.width(), operator == Operator.AND ? '0' : '1');
            if (binary.operands().stream()
                    .anyMatch(operand ->
                            operand instanceof Expr.Const known && known.value().equals(deciding))) {
                return new Expr.Const(deciding, origins(binary.operands()));
            }
        }
        return fold(binary);
    }

    public static Expr choice(Expr condition, Expr then, Expr otherwise) {
        return choice(condition, then, otherwise, List.of());
    }

    public static Expr choice(Expr condition, Expr then, Expr otherwise, List<SourceRange> places) {
        if (condition instanceof Expr.Const known && known.value().isKnown()) {
            return known.value().isTrue() ? then : otherwise;
        }
        return fold(new Expr.Choice(condition, then, otherwise, places));
    }

    public static Expr slice(Expr operand, long offset, int width) {
        return slice(operand, Expr.Const.index(offset), width);
    }

    public static Expr slice(Expr operand, Expr offset, int width) {
        return width == operand.width() && offset.constantIndex().orElse(-1) == 0
                ? operand
                : fold(new Expr.Slice(operand, offset, width));
    }

    public static Expr resize(Expr operand, int width, boolean signed) {
        if (width == operand.width()) {
            return operand;
        }
        if (operand instanceof Expr.Const known) {
            return new Expr.Const(known.value().resize(width, signed), known.origins());
        }
        return width < operand.width() ? new Expr.Slice(operand, CUT, width) : new Expr.Extend(operand, width, signed);
    }

    /** Whether bits are lost here because the value does not fit, rather than left out by a select in the source. */
    public static boolean isTruncation(Expr expr) {
        return expr instanceof Expr.Slice slice && slice.offset() == CUT;
    }

    public static Expr concat(List<Expr> parts) {
        return parts.size() == 1 ? parts.get(0) : fold(new Expr.Concat(parts));
    }

    public static Expr repeat(Expr operand, int count) {
        return count == 1 ? operand : fold(new Expr.Repeat(operand, operand.width() * count));
    }

    /** Whether a case's selector matches a label. */
    public static boolean matches(Value selector, Value label, Stmt.Wildcards wildcards) {
        return IntStream.range(0, Words.count(selector.width()))
                .allMatch(i -> wildcards.match(selector.bits(i), selector.unknown(i), label.bits(i), label.unknown(i)));
    }

    private static Expr fold(Expr expr) {
        for (Expr operand : expr.operands()) {
            if (!(operand instanceof Expr.Const)) {
                return expr;
            }
        }
        return new Expr.Const(ExprCompiler.constant(expr), origins(expr.operands()));
    }

    /** The parameters behind those of the expressions that are constant. */
    public static List<Parameter> origins(List<Expr> expressions) {
        Set<Parameter> origins = new LinkedHashSet<>();
        for (Expr expr : expressions) {
            if (expr instanceof Expr.Const known) {
                origins.addAll(known.origins());
            }
        }
        return List.copyOf(origins);
    }
}
