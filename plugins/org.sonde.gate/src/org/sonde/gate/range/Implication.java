package org.sonde.gate.range;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;

/**
 * Range implication for HDL operators: arithmetic on ranges, and logic on each bit. The published backward rules for AND and OR
 * lose solutions, and are corrected here. Those for wrap-around, comparisons, products, choices and wiring are Sonde's own. No rule
 * removes a value that is part of a solution.
 */
final class Implication {
    private Implication() {}

    /** What an operator's result may be. */
    static Values forward(Term term, Values[] operands) {
        if (Arrays.stream(operands).allMatch(Values::isFixed)) {
            List<Term> order = Arrays.asList(term.operands);
            return Values.exactly(term.width, term.evaluate(operand -> operands[order.indexOf(operand)].low()));
        }
        int width = term.width;
        Values a = operands[0];
        Values b = operands.length > 1 ? operands[1] : null;
        return switch (term.kind) {
            case NOT -> a.inverted();
            case AND -> Values.ofBits(width, a.ones().and(b.ones()), a.zeros().or(b.zeros()));
            case OR -> Values.ofBits(width, a.ones().or(b.ones()), a.zeros().and(b.zeros()));
            case XOR -> parity(a, b);
            case ADD -> sum(a.ranges().plus(b.ranges()), a, b, BigInteger::add);
            case SUBTRACT -> sum(a.ranges().minus(b.ranges()), a, b, BigInteger::subtract);
            case MULTIPLY ->
                sum(Ranges.of(a.low().multiply(b.low()), a.high().multiply(b.high())), a, b, BigInteger::multiply);
            case DIVIDE ->
                b.low().signum() == 0
                        ? Values.between(width, BigInteger.ZERO, a.high())
                        : Values.between(
                                width, a.low().divide(b.high()), a.high().divide(b.low()));
            case REMAINDER ->
                Values.between(
                        width,
                        BigInteger.ZERO,
                        a.high().min(b.high().subtract(BigInteger.ONE)).max(BigInteger.ZERO));
            case EQUAL -> a.intersect(b).isEmpty() ? Values.FALSE : Values.EITHER;
            case LESS ->
                a.high().compareTo(b.low()) < 0
                        ? Values.TRUE
                        : a.low().compareTo(b.high()) >= 0 ? Values.FALSE : Values.EITHER;
            case CHOICE -> a.isFixed() ? operands[2 - a.low().intValue()] : b.union(operands[2]);
            case SLICE -> part(a, term.offset, width);
            default -> raised(a, b.ranges(), b.width(), width).intersect(placed(b, 0, width));
        };
    }

    /** What one operand may be, given the result and the others. */
    static Values backward(Term term, int index, Values result, Values[] operands) {
        Values own = operands[index];
        Values other = operands[operands.length == 2 ? 1 - index : 0];
        int width = own.width();
        return switch (term.kind) {
            case NOT -> result.inverted();
            case AND -> Values.ofBits(width, result.ones(), result.zeros().and(other.ones()));
            case OR -> Values.ofBits(width, result.ones().and(other.zeros()), result.zeros());
            case XOR -> parity(result, other);
            case ADD -> sum(result.ranges().minus(other.ranges()), result, other, BigInteger::subtract);
            case SUBTRACT ->
                index == 0
                        ? sum(result.ranges().plus(other.ranges()), result, other, BigInteger::add)
                        : sum(other.ranges().minus(result.ranges()), other, result, BigInteger::subtract);
            case MULTIPLY -> factor(result, own, other);
            case EQUAL ->
                !result.isFixed()
                        ? own
                        : result.low().signum() > 0 ? other : other.isFixed() ? own.without(other.low()) : own;
            case LESS -> result.isFixed() ? compared(index == 0, result.low(), other) : own;
            case CHOICE -> chosen(index, result, operands);
            case SLICE ->
                own.high().bitLength() <= term.offset + term.width
                        ? raised(result, Ranges.of(BigInteger.ZERO, Values.mask(term.offset)), term.offset, width)
                        : placed(result, term.offset, width);
            case JOIN -> part(result, index == 0 ? other.width() : 0, width);
            default -> own;
        };
    }

    private static Values parity(Values a, Values b) {
        return Values.ofBits(
                a.width(),
                a.ones().and(b.zeros()).or(a.zeros().and(b.ones())),
                a.ones().and(b.ones()).or(a.zeros().and(b.zeros())));
    }

    /** The low bits that both operands know are known in the result too. */
    private static Values sum(Ranges exact, Values a, Values b, BinaryOperator<BigInteger> operator) {
        BigInteger known =
                Values.mask(a.unknown().or(b.unknown()).setBit(a.width()).getLowestSetBit());
        BigInteger low = operator.apply(a.ones(), b.ones());
        return Values.of(a.width(), exact.wrapped(a.width()), known.and(low), known.andNot(low));
    }

    private static Values factor(Values product, Values own, Values other) {
        if (other.isFixed() && product.isFixed() && other.low().testBit(0)) {
            BigInteger modulus = BigInteger.ONE.shiftLeft(own.width());
            return Values.exactly(
                    own.width(),
                    product.low().multiply(other.low().modInverse(modulus)).mod(modulus));
        }
        if (other.low().signum() == 0 || own.high().multiply(other.high()).bitLength() > own.width()) {
            return own;
        }
        BigInteger least =
                product.low().add(other.high()).subtract(BigInteger.ONE).divide(other.high());
        return Values.between(own.width(), least, product.high().divide(other.low()));
    }

    /** @param holds 1 if the left is less than the right, else 0 */
    private static Values compared(boolean isLeft, BigInteger holds, Values other) {
        return isLeft == holds.signum() > 0
                ? Values.between(other.width(), BigInteger.ZERO, other.high().subtract(holds))
                : Values.between(other.width(), other.low().add(holds), Values.mask(other.width()));
    }

    private static Values chosen(int index, Values result, Values[] operands) {
        if (operands[0].isFixed()) {
            return index == 2 - operands[0].low().intValue() ? result : operands[index];
        }
        return index > 0
                ? operands[index]
                : result.intersect(operands[1]).isEmpty()
                        ? Values.FALSE
                        : result.intersect(operands[2]).isEmpty() ? Values.TRUE : operands[0];
    }

    private static Values part(Values whole, int offset, int width) {
        BigInteger all = Values.mask(width);
        return Values.of(
                width,
                whole.ranges().map(value -> value.shiftRight(offset)).wrapped(width),
                whole.ones().shiftRight(offset).and(all),
                whole.zeros().shiftRight(offset).and(all));
    }

    private static Values placed(Values part, int offset, int width) {
        return Values.ofBits(width, part.ones().shiftLeft(offset), part.zeros().shiftLeft(offset));
    }

    /** A word whose top is one part, with some values below it. */
    private static Values raised(Values top, Ranges below, int offset, int width) {
        return Values.of(
                width,
                top.ranges().map(value -> value.shiftLeft(offset)).plus(below),
                top.ones().shiftLeft(offset),
                top.zeros().shiftLeft(offset));
    }
}
