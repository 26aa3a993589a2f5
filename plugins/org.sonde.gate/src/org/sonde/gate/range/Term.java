package org.sonde.gate.range;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.sonde.rtl.design.Signal;

/** A word-level operator on unsigned words. {@link Terms} makes them, and makes equal ones the same object. */
public final class Term {
    /** The operators. */
    enum Kind {
        CONSTANT,
        VARIABLE,
        NOT,
        AND,
        OR,
        XOR,
        ADD,
        SUBTRACT,
        MULTIPLY,
        /** Like the remainder, it gives 0 for a divisor of 0. */
        DIVIDE,
        REMAINDER,
        EQUAL,
        LESS,
        /** The condition, the value for 1, and the value for 0. */
        CHOICE,
        SLICE,
        /** The high part, then the low one. */
        JOIN
    }

    /** What a variable stands for. */
    public enum Origin {
        INPUT,
        REGISTER,
        /** What a latch held. */
        HELD,
        /** What is not modelled, such as a black box's output. */
        UNKNOWN
    }

    /** @param signal null if it belongs to none */
    public record Source(Origin origin, Signal signal) {}

    final Kind kind;
    final int width;
    final Term[] operands;
    /** Of a slice. */
    final int offset;

    final int depth;
    /** Whatever the variables are. */
    Values possible;
    /** Of a variable. */
    Source source;

    Term(Kind kind, int width, int offset, Term... operands) {
        this.kind = kind;
        this.width = width;
        this.offset = offset;
        this.operands = operands;
        int deepest = 0;
        for (Term operand : operands) {
            deepest = Math.max(deepest, operand.depth + 1);
        }
        depth = deepest;
    }

    public boolean isConstant() {
        return kind == Kind.CONSTANT;
    }

    /** Of a constant. */
    BigInteger value() {
        return possible.low();
    }

    public boolean isInverted() {
        return kind == Kind.NOT;
    }

    /** Without an inversion at its end. */
    public Term upright() {
        return isInverted() ? operands[0] : this;
    }

    /** The variable of which this is a plain part, or null. */
    public Source source() {
        return kind == Kind.SLICE ? operands[0].source : source;
    }

    /** This term and all below it. */
    public Set<Term> cone() {
        Set<Term> cone = new LinkedHashSet<>();
        Deque<Term> open = new ArrayDeque<>(List.of(this));
        while (!open.isEmpty()) {
            Term term = open.pop();
            if (cone.add(term)) {
                Collections.addAll(open, term.operands);
            }
        }
        return cone;
    }

    /** An operator's value, from those of the operands that it asks for. */
    BigInteger evaluate(Function<Term, BigInteger> values) {
        BigInteger a = values.apply(operands[0]);
        if (kind == Kind.CHOICE) {
            return values.apply(operands[2 - a.intValue()]);
        }
        BigInteger b = operands.length > 1 ? values.apply(operands[1]) : null;
        BigInteger result =
                switch (kind) {
                    case NOT -> a.not();
                    case AND -> a.and(b);
                    case OR -> a.or(b);
                    case XOR -> a.xor(b);
                    case ADD -> a.add(b);
                    case SUBTRACT -> a.subtract(b);
                    case MULTIPLY -> a.multiply(b);
                    case DIVIDE -> b.signum() == 0 ? b : a.divide(b);
                    case REMAINDER -> b.signum() == 0 ? b : a.mod(b);
                    case EQUAL -> a.equals(b) ? BigInteger.ONE : BigInteger.ZERO;
                    case LESS -> a.compareTo(b) < 0 ? BigInteger.ONE : BigInteger.ZERO;
                    case SLICE -> a.shiftRight(offset);
                    default -> a.shiftLeft(operands[1].width).or(b);
                };
        return result.signum() >= 0 && result.bitLength() <= width ? result : result.and(Values.mask(width));
    }
}
