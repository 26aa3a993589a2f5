package org.sonde.gate.range;

import java.math.BigInteger;
import java.util.Collections;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.sonde.gate.range.Term.Kind;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.value.Value;

/** Turns a design's expressions into terms, which know only 0 and 1. */
final class ExprTerms {
    /** An address that is not constant selects among so many words; any other word is unknown. */
    private static final int MOST_WORDS = 64;

    /** Where an expression stands. */
    interface Reader {
        Term read(Signal signal, int word, int offset, int width);
    }

    private final Terms terms;
    private final IntFunction<Term> unknown;

    /** @param unknown gives a stand-in of some width for what is x, or is not modelled */
    ExprTerms(Terms terms, IntFunction<Term> unknown) {
        this.terms = terms;
        this.unknown = unknown;
    }

    /** Takes x and z as 0. */
    static BigInteger number(Value value) {
        return value.isKnown()
                ? value.toInteger(false)
                : new BigInteger(value.binary().replaceAll("[xz]", "0"), 2);
    }

    private static BigInteger digits(Value value, String wanted) {
        BigInteger mask = BigInteger.ZERO;
        for (int bit = 0; bit < value.width(); bit++) {
            mask = wanted.indexOf(value.digit(bit)) < 0 ? mask : mask.setBit(bit);
        }
        return mask;
    }

    Term of(Expr expr, Reader reader) {
        int width = expr.width();
        if (expr instanceof Expr.Const constant) {
            Value value = constant.value();
            Term known = terms.constant(width, number(value));
            return value.isKnown()
                    ? known
                    : terms.or(known, terms.and(unknown.apply(width), terms.constant(width, digits(value, "xz"))));
        } else if (expr instanceof Expr.Read read) {
            return read(read, 0, width, reader);
        } else if (expr instanceof Expr.Slice slice) {
            return slice(slice, reader);
        } else if (expr instanceof Expr.Extend extend) {
            return terms.resize(of(extend.operand(), reader), width, extend.signed());
        } else if (expr instanceof Expr.Repeat repeat) {
            Term part = of(repeat.operand(), reader);
            return part.width == 1
                    ? terms.resize(part, width, true)
                    : Collections.nCopies(width / part.width, part).stream()
                            .reduce(terms::join)
                            .orElseThrow();
        } else if (expr instanceof Expr.Unary unary) {
            return unary(unary.operator(), of(unary.operand(), reader));
        } else if (expr instanceof Expr.Binary binary) {
            return binary(binary, of(binary.left(), reader), of(binary.right(), reader));
        } else if (expr instanceof Expr.Choice choice) {
            Term condition = of(choice.condition(), reader);
            return condition.isConstant()
                    ? of(condition.value().signum() > 0 ? choice.then() : choice.otherwise(), reader)
                    : terms.choice(condition, of(choice.then(), reader), of(choice.otherwise(), reader));
        }
        return expr.operands().stream()
                .filter(part -> part.width() > 0)
                .map(part -> of(part, reader))
                .reduce(terms::join)
                .orElseThrow();
    }

    /** Whether a case's selector matches a label. */
    Term matches(Term selector, Expr label, Stmt.Wildcards wildcards, Reader reader) {
        if (!(label instanceof Expr.Const constant) || constant.value().isKnown()) {
            return terms.equal(selector, of(label, reader));
        }
        BigInteger wild = digits(
                constant.value(), wildcards == Stmt.Wildcards.NONE ? "" : wildcards == Stmt.Wildcards.Z ? "z" : "xz");
        return !wild.equals(digits(constant.value(), "xz"))
                ? terms.constant(1, 0)
                : terms.equal(
                        terms.and(selector, terms.not(terms.constant(selector.width, wild))),
                        terms.constant(selector.width, number(constant.value())));
    }

    Term isIndex(Term index, int number) {
        return BigInteger.valueOf(number).bitLength() > index.width
                ? terms.constant(1, 0)
                : terms.equal(index, terms.constant(index.width, number));
    }

    private Term read(Expr.Read read, int offset, int width, Reader reader) {
        Signal signal = read.signal();
        Term index = read.word() == null ? terms.constant(1, 0) : of(read.word(), reader);
        BigInteger words = BigInteger.valueOf(signal.words());
        if (index.possible.low().compareTo(words) >= 0) {
            return unknown.apply(width);
        }
        int first = index.possible.low().intValue();
        int last =
                Math.min(index.possible.high().min(words).intValue(), Math.min(signal.words(), first + MOST_WORDS) - 1);
        Term value = index.possible.high().equals(BigInteger.valueOf(last)) ? null : unknown.apply(width);
        for (int word = last; word >= first; word--) {
            Term content = reader.read(signal, word, offset, width);
            value = value == null ? content : terms.choice(isIndex(index, word), content, value);
        }
        return value;
    }

    private Term slice(Expr.Slice slice, Reader reader) {
        Term offset = of(slice.offset(), reader);
        int width = slice.width();
        boolean inside = offset.possible
                        .high()
                        .compareTo(BigInteger.valueOf(slice.operand().width() - width))
                <= 0;
        if (inside && offset.isConstant()) {
            return slice.operand() instanceof Expr.Read read
                    ? read(read, offset.value().intValue(), width, reader)
                    : terms.slice(of(slice.operand(), reader), offset.value().intValue(), width);
        }
        Term whole = of(slice.operand(), reader);
        return offset.isConstant()
                ? terms.with(unknown.apply(width), -offset.value().longValue(), whole)
                : terms.resize(terms.shift(whole, offset, false, false), width, false);
    }

    private Term unary(Operator operator, Term a) {
        return switch (operator) {
            case NOT -> terms.not(a);
            case REDUCE_AND -> terms.equal(a, terms.constant(a.width, -1));
            case REDUCE_OR -> terms.not(terms.equal(a, terms.constant(a.width, 0)));
            case REDUCE_XOR -> fold(a, Kind.XOR, 1);
            case COUNT_ONES -> fold(a, Kind.ADD, Integer.SIZE);
            default -> a;
        };
    }

    private Term fold(Term word, Kind kind, int width) {
        return IntStream.range(0, word.width)
                .mapToObj(bit -> terms.resize(terms.slice(word, bit, 1), width, false))
                .reduce((a, b) -> terms.binary(kind, a, b))
                .orElseThrow();
    }

    private Term binary(Expr.Binary binary, Term a, Term b) {
        boolean signed = binary.signed();
        return switch (binary.operator()) {
            case AND -> terms.and(a, b);
            case OR -> terms.or(a, b);
            case XOR -> terms.binary(Kind.XOR, a, b);
            case ADD -> terms.binary(Kind.ADD, a, b);
            case SUBTRACT -> terms.binary(Kind.SUBTRACT, a, b);
            case MULTIPLY -> terms.binary(Kind.MULTIPLY, a, b);
            case DIVIDE, REMAINDER -> quotient(binary.operator() == Operator.DIVIDE, a, b, signed);
            case SHIFT_LEFT -> terms.shift(a, b, true, false);
            case SHIFT_RIGHT -> terms.shift(a, b, false, signed);
            case EQUAL, IDENTICAL -> terms.equal(a, b);
            case LESS -> terms.binary(Kind.LESS, signed ? biased(a) : a, signed ? biased(b) : b);
            case POWER ->
                a.isConstant() && b.isConstant() && !b.value().testBit(b.width - 1)
                        ? terms.constant(a.width, a.value().modPow(b.value(), BigInteger.ONE.shiftLeft(a.width)))
                        : unknown.apply(a.width);
            default -> unknown.apply(binary.width());
        };
    }

    /** Signed order becomes unsigned order. */
    private Term biased(Term word) {
        return terms.binary(Kind.ADD, word, terms.constant(word.width, BigInteger.ONE.shiftLeft(word.width - 1)));
    }

    private Term quotient(boolean divides, Term a, Term b, boolean signed) {
        Kind kind = divides ? Kind.DIVIDE : Kind.REMAINDER;
        if (!signed) {
            return terms.binary(kind, a, b);
        }
        Term size = terms.binary(kind, negatedIf(terms.sign(a), a), negatedIf(terms.sign(b), b));
        return negatedIf(divides ? terms.binary(Kind.XOR, terms.sign(a), terms.sign(b)) : terms.sign(a), size);
    }

    private Term negatedIf(Term condition, Term word) {
        return terms.choice(condition, terms.binary(Kind.SUBTRACT, terms.constant(word.width, 0), word), word);
    }
}
