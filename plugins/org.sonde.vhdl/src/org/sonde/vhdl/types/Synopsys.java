package org.sonde.vhdl.types;

import java.util.stream.Stream;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.eval.Exprs;

/** The comparisons of std_logic_arith. They cut an integer to the vector's length, and some hold for unknown operands. */
final class Synopsys {
    private Synopsys() {}

    /** The operator is one of {@code =}, {@code <} and {@code <=}. The result is never unknown. */
    static Expr compare(String operator, Operand first, Operand second) {
        Operand left = cut(first, second);
        Operand right = cut(second, first);
        if (operator.equals("=")) {
            return Bits.or(
                    Bits.known(Numbers.compare(Operator.EQUAL, left, right)),
                    Bits.and(isUnknown(left), isUnknown(right)));
        }
        Expr known = Bits.known(
                operator.equals("<")
                        ? Numbers.compare(Operator.LESS, left, right)
                        : Exprs.not(Numbers.compare(Operator.LESS, right, left)));
        if (Stream.of(left, right).anyMatch(side -> side.type().isInteger() || Standard.isSigned(side.type()))) {
            // An unknown sign differs from any other, and then only the left one is asked.
            boolean signed = left.type().hasSign()
                    || Standard.isSigned(left.type())
                    || left.type().is(Standard.ANY_VECTOR);
            return signed
                    ? Bits.or(known, Bits.and(isUnknown(right), Bits.known(Bits.top(Bits.strict(left.bits())))))
                    : known;
        }
        if (operator.equals("<")) {
            return known;
        }
        int width = Math.max(left.width(), right.width());
        return Bits.or(
                known,
                Bits.or(
                        Bits.and(
                                isUnknown(left),
                                Exprs.binary(
                                        Operator.IDENTICAL,
                                        Bits.resize(right.bits(), width, false),
                                        Exprs.filled(width, '1'))),
                        Bits.and(
                                isUnknown(right),
                                Exprs.binary(Operator.IDENTICAL, left.bits(), Bits.zeros(left.width())))));
    }

    private static Expr isUnknown(Operand value) {
        Expr bits = Bits.folded(value.bits());
        return value.type().isInteger()
                ? Bits.FALSE
                : Exprs.not(Exprs.binary(Operator.IDENTICAL, bits, Bits.known(bits)));
    }

    private static Operand cut(Operand value, Operand other) {
        int width = other.width() + (Standard.isSigned(other.type()) ? 0 : 1);
        if (!value.type().isInteger() || width >= Integer.SIZE) {
            return value;
        }
        Type fitting = Integers.spanning(-(1L << width - 1), (1L << width - 1) - 1);
        return fitting.range().contains(value.span().low())
                        && fitting.range().contains(value.span().high())
                ? value
                : value.convertedTo(fitting);
    }
}
