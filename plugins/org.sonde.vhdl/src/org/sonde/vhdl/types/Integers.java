package org.sonde.vhdl.types;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.DoubleStream;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.eval.Exprs;

/** Integer arithmetic. Each result knows the values that it can take, and has just the bits that those need. */
public final class Integers {
    private static final int MAX_POWER = 64;

    private Integers() {}

    /** Overflow ends a simulation, so no result lies outside the integers. */
    public static Type spanning(double low, double high) {
        return Standard.INTEGER.with(Range.to((int) low, (int) high));
    }

    static Expr fit(Operand value, Type target) {
        return bits(value, target.width());
    }

    /** The low bits of a discrete value, with its sign where it is short. */
    public static Expr bits(Operand value, int width) {
        return width >= value.width()
                ? Bits.resize(value.bits(), width, value.type().hasSign())
                : narrowed(value.bits(), width);
    }

    /** A sum that is cut needs no more bits than are kept, and so a counter stays a plain counter. */
    private static Expr narrowed(Expr bits, int width) {
        if (bits.width() <= width) {
            return bits;
        }
        if (bits instanceof Expr.Extend extend) {
            return Bits.resize(narrowed(extend.operand(), width), width, extend.signed());
        }
        if (bits instanceof Expr.Binary binary
                && (binary.operator() == Operator.ADD
                        || binary.operator() == Operator.SUBTRACT
                        || binary.operator() == Operator.MULTIPLY)) {
            return Exprs.binary(binary.operator(), narrowed(binary.left(), width), narrowed(binary.right(), width));
        }
        return Bits.slice(bits, 0, width);
    }

    /** The smallest subtype that holds both values. */
    public static Type common(Operand left, Operand right) {
        return left.type().isInteger()
                ? Standard.INTEGER.with(Range.to(
                        Math.min(left.span().low(), right.span().low()),
                        Math.max(left.span().high(), right.span().high())))
                : left.type();
    }

    public static Operand apply(String operator, Operand left, Operand right) {
        if (left.isConstant() && right.isConstant()) {
            return Operand.of(
                    Standard.INTEGER,
                    constant(operator, left.number(), right.number()),
                    Exprs.origins(List.of(left.bits(), right.bits())));
        }
        Range a = left.span();
        Range b = right.span();
        return switch (operator) {
            case "+" ->
                isJust(b, 0)
                        ? left
                        : isJust(a, 0)
                                ? right
                                : modular(Operator.ADD, left, right, spanning(a.low() + b.low(), a.high() + b.high()));
            case "-" ->
                isJust(b, 0)
                        ? left
                        : modular(Operator.SUBTRACT, left, right, spanning(a.low() - b.high(), a.high() - b.low()));
            case "*" -> left.isConstant() ? product(right, left) : product(left, right);
            case "**" -> power(left, right);
            default -> quotient(operator, left, right);
        };
    }

    private static boolean isJust(Range span, long value) {
        return span.low() == value && span.high() == value;
    }

    public static long constant(String operator, long a, long b) {
        try {
            return switch (operator) {
                case "+" -> Math.addExact(a, b);
                case "-" -> Math.subtractExact(a, b);
                case "*" -> Math.multiplyExact(a, b);
                case "/" -> a / b;
                case "rem" -> a % b;
                case "mod" -> Math.floorMod(a, b);
                default ->
                    BigInteger.valueOf(a)
                            .pow((int) (b > MAX_POWER ? MAX_POWER + b % 2 : b))
                            .longValueExact();
            };
        } catch (ArithmeticException e) {
            throw Fault.invalid(b == 0 ? "this divides by zero" : "this result is no integer that VHDL can hold");
        }
    }

    private static Operand modular(Operator operator, Operand left, Operand right, Type result) {
        return new Operand(result, Exprs.binary(operator, fit(left, result), fit(right, result)));
    }

    /** The exponent of a constant power of two, or -1. */
    private static int exponentOf(Operand value) {
        return value.isConstant() && value.number() > 0 && Long.bitCount(value.number()) == 1
                ? Long.numberOfTrailingZeros(value.number())
                : -1;
    }

    private static Operand product(Operand left, Operand right) {
        Range a = left.span();
        Range b = right.span();
        var corners = DoubleStream.of(
                        (double) a.low() * b.low(),
                        (double) a.low() * b.high(),
                        (double) a.high() * b.low(),
                        (double) a.high() * b.high())
                .summaryStatistics();
        Type result = spanning(corners.getMin(), corners.getMax());
        int shift = exponentOf(right);
        return shift < 0
                ? modular(Operator.MULTIPLY, left, right, result)
                : new Operand(
                        result,
                        Bits.resize(
                                Bits.concat(left.bits(), Bits.zeros(shift)),
                                result.width(),
                                left.type().hasSign()));
    }

    private static Operand power(Operand base, Operand exponent) {
        if (exponent.isConstant() && exponent.number() >= 0 && exponent.number() < Integer.SIZE) {
            Operand result = Operand.of(1);
            for (long i = 0; i < exponent.number(); i++) {
                result = apply("*", result, base);
            }
            return result;
        }
        if (exponentOf(base) == 1) {
            Type result = spanning(0, Math.pow(2, exponent.span().high()));
            return new Operand(
                    result, Exprs.binary(Operator.SHIFT_LEFT, Exprs.constant(result.width(), 1), exponent.bits()));
        }
        return new Operand(
                Standard.INTEGER,
                Exprs.binary(Operator.POWER, fit(base, Standard.INTEGER), fit(exponent, Standard.INTEGER), true));
    }

    private static Operand quotient(String operator, Operand left, Operand right) {
        Range a = left.span();
        Range b = right.span();
        int shift = exponentOf(right);
        if (shift >= 0 && (a.low() >= 0 || operator.equals("mod"))) {
            boolean divides = operator.equals("/");
            Type result = spanning(
                    0, divides ? a.high() >> shift : a.low() >= 0 ? Math.min(a.high(), b.high() - 1) : b.high() - 1);
            return isJust(result.range(), 0)
                    ? Operand.of(0)
                    : new Operand(result, divides ? Bits.slice(left.bits(), shift, result.width()) : fit(left, result));
        }
        boolean signed = a.low() < 0 || b.low() < 0;
        int width = common(left, right).width() + (b.low() < 0 ? 1 : 0);
        Expr bits = divided(operator, bits(left, width), bits(right, width), signed);
        double dividend = Math.max(-a.low(), a.high());
        double divisor = Math.max(1, Math.max(-b.low(), b.high()));
        Type result =
                switch (operator) {
                    case "/" -> spanning(signed ? -dividend : 0, dividend);
                    case "rem" -> spanning(a.low() < 0 ? 1 - divisor : 0, divisor - 1);
                    default -> spanning(b.low() < 0 ? 1 - divisor : 0, divisor - 1);
                };
        return new Operand(result, Bits.resize(bits, result.width(), signed));
    }

    /** The quotient, {@code rem} or {@code mod} of two numbers of one width. */
    public static Expr divided(String operator, Expr left, Expr right, boolean signed) {
        Expr result = Exprs.binary(operator.equals("/") ? Operator.DIVIDE : Operator.REMAINDER, left, right, signed);
        if (!signed || !operator.equals("mod")) {
            return result;
        }
        Expr wraps = Bits.and(Exprs.truth(result), Exprs.binary(Operator.XOR, Bits.top(result), Bits.top(right)));
        return Exprs.choice(wraps, Exprs.binary(Operator.ADD, result, right), result);
    }

    public static Operand absolute(Operand value) {
        if (value.span().low() >= 0) {
            return value;
        }
        Operand negated = apply("-", Operand.of(0), value);
        Type result = spanning(0, Math.max(-value.span().low(), value.span().high()));
        return new Operand(result, Exprs.choice(Bits.top(value.bits()), fit(negated, result), fit(value, result)));
    }
}
