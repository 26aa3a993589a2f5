package org.sonde.analysis.assertions;

import java.math.BigInteger;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.LongUnaryOperator;
import java.util.stream.Collectors;
import org.sonde.rtl.design.Dimension;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.eval.Exprs;

/** Spells expressions in Verilog. Every width is explicit, so the text means the same in any context and for any sign. */
final class ExprText {
    private static final Map<Operator, String> SYMBOLS = Map.of(
            Operator.AND,
            "&",
            Operator.OR,
            "|",
            Operator.XOR,
            "^",
            Operator.ADD,
            "+",
            Operator.SUBTRACT,
            "-",
            Operator.MULTIPLY,
            "*",
            Operator.EQUAL,
            "==",
            Operator.IDENTICAL,
            "===",
            Operator.LESS,
            "<",
            Operator.SHIFT_LEFT,
            "<<");
    private static final Map<Operator, String> PREFIXES =
            Map.of(Operator.NOT, "~", Operator.REDUCE_AND, "&", Operator.REDUCE_OR, "|", Operator.REDUCE_XOR, "^");

    private final Function<Signal, String> names;

    /** Null for plain Verilog, in which earlier values have names. */
    private final History history;

    ExprText(Function<Signal, String> names) {
        this(names, null);
    }

    /** With the system functions of SystemVerilog. */
    ExprText(Function<Signal, String> names, History history) {
        this.names = names;
        this.history = history;
    }

    static boolean canSpell(Expr expr) {
        if (expr instanceof Expr.Const constant) {
            return constant.value().isKnown();
        } else if (expr instanceof Expr.Read read) {
            return read.word() == null
                    && !read.signal().isTemporary()
                    && read.signal().shape().packed().size() <= 1;
        } else if (expr instanceof Expr.Slice slice) {
            long offset = slice.offset().constantIndex().orElse(-1);
            return slice.operand() instanceof Expr.Read
                    && canSpell(slice.operand())
                    && offset >= 0
                    && offset + slice.width() <= slice.operand().width();
        }
        boolean known = expr instanceof Expr.Binary binary
                ? SYMBOLS.containsKey(binary.operator())
                : expr instanceof Expr.Unary unary
                        ? PREFIXES.containsKey(unary.operator())
                        : !(expr instanceof Expr.Extend extend && extend.signed())
                                || expr.operands().get(0) instanceof Expr.Read
                                || expr.operands().get(0) instanceof Expr.Slice;
        return known && expr.operands().stream().allMatch(ExprText::canSpell);
    }

    String of(Expr expr) {
        if (expr instanceof Expr.Const constant) {
            return expr.width() == 1
                    ? constant.value().toString()
                    : expr.width() + "'d" + constant.value().toInteger(false);
        } else if (expr instanceof Expr.Read read) {
            History.Past past = pastOf(read);
            return past == null
                    ? names.apply(read.signal())
                    : "$past(" + of(past.value()) + (past.clocks() > 1 ? ", " + past.clocks() : "") + ")";
        } else if (expr instanceof Expr.Slice slice) {
            return bits(slice, 0, slice.width());
        } else if (expr instanceof Expr.Extend extend) {
            int more = extend.width() - extend.operand().width();
            String sign =
                    extend.signed() ? bits(extend.operand(), extend.operand().width() - 1, 1) : null;
            return "{" + (sign == null ? more + "'d0" : more == 1 ? sign : "{" + more + "{" + sign + "}}") + ", "
                    + of(extend.operand()) + "}";
        } else if (expr instanceof Expr.Repeat repeat) {
            return "{" + repeat.width() / repeat.operand().width() + "{" + of(repeat.operand()) + "}}";
        } else if (expr instanceof Expr.Choice choice) {
            return enclosed(choice.condition()) + " ? " + enclosed(choice.then()) + " : "
                    + enclosed(choice.otherwise());
        } else if (expr instanceof Expr.Unary unary) {
            return unary(unary);
        }
        return expr instanceof Expr.Binary binary
                ? binary(binary)
                : expr.operands().stream().map(this::of).collect(Collectors.joining(", ", "{", "}"));
    }

    /** As the operand of any operator. */
    String enclosed(Expr expr) {
        boolean compound = expr instanceof Expr.Binary
                || expr instanceof Expr.Choice
                || expr instanceof Expr.Unary unary
                        && (unary.operator() != Operator.NOT || isComparison(unary.operand()) || unary.width() > 1);
        return compound && !of(expr).matches("!?\\$(stable|isunknown)\\([^()]*\\)") ? "(" + of(expr) + ")" : of(expr);
    }

    private History.Past pastOf(Expr expr) {
        return history != null && expr instanceof Expr.Read read ? history.meaningOf(read.signal()) : null;
    }

    private String bits(Expr whole, long offset, int width) {
        if (whole instanceof Expr.Slice slice) {
            return bits(slice.operand(), slice.offset().constantIndex().orElseThrow() + offset, width);
        }
        if (width == whole.width()) {
            return of(whole);
        }
        Dimension declared = ((Expr.Read) whole).signal().shape().packed().get(0);
        LongUnaryOperator index = bit -> declared.ascending() ? declared.right() - bit : declared.right() + bit;
        return of(whole) + "[" + (width > 1 ? index.applyAsLong(offset + width - 1) + ":" : "")
                + index.applyAsLong(offset) + "]";
    }

    private static boolean isComparison(Expr expr) {
        return expr instanceof Expr.Binary binary && binary.operator().givesOneBit();
    }

    private String unary(Expr.Unary unary) {
        if (unary.operator() == Operator.NOT && isComparison(unary.operand())) {
            return comparison((Expr.Binary) unary.operand(), true);
        }
        String operand = enclosed(unary.operand());
        return (unary.operator() == Operator.NOT && unary.width() == 1 ? "!" : PREFIXES.get(unary.operator()))
                + (operand.startsWith("!") ? "(" + operand + ")" : operand);
    }

    private String binary(Expr.Binary binary) {
        if (isComparison(binary)) {
            return comparison(binary, false);
        }
        Operator operator = binary.operator();
        boolean logical = binary.width() == 1 && (operator == Operator.AND || operator == Operator.OR);
        return operand(binary.left(), operator, logical, true) + " "
                + SYMBOLS.get(operator).repeat(logical ? 2 : 1) + " "
                + operand(binary.right(), operator, logical, false);
    }

    private String operand(Expr expr, Operator outer, boolean logical, boolean left) {
        Operator inner = expr instanceof Expr.Binary binary ? binary.operator() : null;
        Set<Operator> sums = EnumSet.of(Operator.ADD, Operator.SUBTRACT);
        boolean bare = logical
                ? inner == outer
                        || isComparison(expr)
                        || expr instanceof Expr.Unary unary && unary.operator() == Operator.NOT
                : left && inner == outer
                        || sums.contains(outer) && (inner == Operator.MULTIPLY || left && sums.contains(inner));
        return bare ? of(expr) : enclosed(expr);
    }

    private String comparison(Expr.Binary binary, boolean negated) {
        boolean turned = binary.left() instanceof Expr.Const;
        Expr left = turned ? binary.right() : binary.left();
        Expr right = turned ? binary.left() : binary.right();
        boolean signed = binary.signed() && binary.operator() == Operator.LESS;
        if (!signed
                && left instanceof Expr.Extend extend
                && !extend.signed()
                && right instanceof Expr.Const constant
                && constant.value().toInteger(false).bitLength()
                        <= extend.operand().width()) {
            left = extend.operand();
            right = Exprs.resize(right, left.width(), false);
        }
        if (binary.operator() == Operator.LESS
                && !signed
                && turned
                && right.constantIndex().orElse(-1) == 0
                && right.width() <= 64) {
            return enclosed(left) + (negated ? " == " : " != ") + of(right);
        } else if (binary.operator() == Operator.LESS) {
            String symbol = negated ? turned ? " <= " : " >= " : turned ? " > " : " < ";
            return signed
                    ? signed(left) + symbol + signed(right)
                    : (right instanceof Expr.Const ? enclosed(left) : "$unsigned(" + of(left) + ")")
                            + symbol
                            + enclosed(right);
        }
        History.Past past = pastOf(right);
        if (history != null && binary.operator() == Operator.IDENTICAL) {
            if (past != null && past.clocks() == 1 && past.value().equals(left)) {
                return (negated ? "!" : "") + "$stable(" + of(left) + ")";
            } else if (left instanceof Expr.Unary parity && right.equals(Exprs.filled(1, 'x'))) {
                return (negated ? "!" : "") + "$isunknown(" + of(parity.operand()) + ")";
            }
        }
        return enclosed(left) + (negated ? " !" : " =")
                + SYMBOLS.get(binary.operator()).substring(1) + " " + enclosed(right);
    }

    private String signed(Expr expr) {
        if (!(expr instanceof Expr.Const constant)) {
            return "$signed(" + of(expr) + ")";
        }
        BigInteger number = constant.value().toInteger(true);
        return (number.signum() < 0 ? "-" : "") + expr.width() + "'sd" + number.abs();
    }
}
