package org.sonde.analysis.assertions;

import java.math.BigInteger;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.eval.Exprs;
import org.sonde.rtl.value.Value;

/** Claims that a signal holds the exact result of its arithmetic: nothing overflows, and no operand loses its sign. */
public final class SumClaims {
    private static final int MAX_WIDTH = 256;
    private static final Map<Operator, BinaryOperator<BigInteger>> OPERATIONS = Map.of(
            Operator.ADD,
            BigInteger::add,
            Operator.SUBTRACT,
            BigInteger::subtract,
            Operator.MULTIPLY,
            BigInteger::multiply);

    /** A whole number in some bounds, and how to compute it in any width that is enough. */
    private record Exact(BigInteger least, BigInteger most, IntFunction<Expr> at, boolean signed) {}

    private final Structure structure;
    private final History history;

    /** The signals that are declared unsigned, but that some statement extends with their top bit. */
    private final Set<Signal> signedByUse = new HashSet<>();

    SumClaims(Structure structure, History history) {
        this.structure = structure;
        this.history = history;
        structure
                .design
                .statements(Stmt.Assign.class)
                .forEach(assign -> assign.value().forEach(expr -> {
                    if (signExtended(expr) instanceof Expr.Read read) {
                        signedByUse.add(read.signal());
                    }
                }));
    }

    /** The signals that are given a sum in which a signed operand is extended with zeros, each with a sentence that says so. */
    public static Map<Signal, String> lostSigns(Structure structure) {
        SumClaims sums = new SumClaims(structure, null);
        Map<Signal, String> doubts = new HashMap<>();
        for (Stmt.Assign assign : structure.design.statements(Stmt.Assign.class)) {
            if (assign.range() != null
                    && assign.targets().size() == 1
                    && untruncated(assign.value()) instanceof Expr.Binary sum) {
                sums.lostSign(sum, assign.value().width())
                        .ifPresent(operand -> doubts.put(
                                assign.targets().get(0).signal(),
                                "line " + assign.range().line() + " extends '" + operand.name()
                                        + "' with zeros, though it is "
                                        + (operand.shape().signed() ? "declared signed" : "signed elsewhere")));
            }
        }
        return doubts;
    }

    private Optional<Signal> lostSign(Expr expr, int width) {
        if (expr instanceof Expr.Binary binary && OPERATIONS.containsKey(binary.operator())) {
            return lostSign(binary.left(), width).or(() -> lostSign(binary.right(), width));
        }
        return expr instanceof Expr.Extend extend
                        && !extend.signed()
                        && extend.operand() instanceof Expr.Read read
                        && read.width() < width
                        && isSigned(read.signal())
                ? Optional.of(read.signal())
                : Optional.empty();
    }

    private static Expr untruncated(Expr value) {
        return value instanceof Expr.Slice slice
                        && slice.offset().constantIndex().orElse(-1) == 0
                ? slice.operand()
                : value;
    }

    /** The operand of an extension with its sign, written out or not; else null. */
    private static Expr signExtended(Expr expr) {
        if (expr instanceof Expr.Concat concat && concat.operands().size() == 2) {
            Expr operand = concat.operands().get(1);
            Expr sign = concat.operands().get(0) instanceof Expr.Repeat repeat
                    ? repeat.operand()
                    : concat.operands().get(0);
            return sign instanceof Expr.Slice top
                            && top.width() == 1
                            && top.operand().equals(operand)
                            && top.offset().constantIndex().orElse(-1) == operand.width() - 1
                    ? operand
                    : null;
        }
        return expr instanceof Expr.Extend extend && extend.signed() ? extend.operand() : null;
    }

    /** Null unless the write is of a sum or a product. */
    Claim of(Write write, Expr condition, boolean registered) {
        Signal signal = write.target().signal();
        Expr subject = write.target().read();
        Expr value = untruncated(write.partValue());
        Exact exact = value instanceof Expr.Binary && subject.width() > 1 ? exact(value) : null;
        if (exact == null) {
            return null;
        }
        int bits = Math.max(exact.least.bitLength(), exact.most.bitLength());
        int width = Math.max(subject.width(), bits) + 1;
        if (width > MAX_WIDTH || !structure.isVisible(exact.at.apply(width), write.process())) {
            return null;
        }
        boolean signed = exact.signed || write.target().coversWord() && isSigned(signal);
        Expr result = exact.at.apply(width);
        boolean fits = signed ? bits < subject.width() : exact.least.signum() >= 0 && bits <= subject.width();
        String place = write.statement().range() == null
                ? ""
                : " of line " + write.statement().range().line();
        return new Claim(
                Claim.Kind.OVERFLOW,
                Claims.part(write) + "is the exact " + (signed ? "signed " : "") + "result" + place
                        + ", with no overflow",
                condition,
                registered,
                Exprs.binary(
                        Operator.EQUAL,
                        Exprs.resize(subject, width, signed),
                        registered ? history.past(result, 1) : result),
                fits);
    }

    private boolean isSigned(Signal signal) {
        return signal.shape().signed() || signedByUse.contains(signal);
    }

    private Exact exact(Expr expr) {
        if (expr instanceof Expr.Const constant && constant.value().isKnown()) {
            BigInteger number = constant.value().toInteger(true);
            return new Exact(number, number, width -> new Expr.Const(Value.of(width, number)), false);
        } else if (expr instanceof Expr.Binary binary) {
            return combined(binary.operator(), exact(binary.left()), exact(binary.right()));
        }
        Expr extended = signExtended(expr);
        if (extended != null) {
            return extended instanceof Expr.Concat ? exact(extended) : operand(extended, true);
        } else if (expr instanceof Expr.Extend extend) {
            return extend.operand() instanceof Expr.Binary ? null : exact(extend.operand());
        } else if (expr instanceof Expr.Concat concat
                && concat.operands().size() == 2
                && concat.operands().get(0).constantIndex().orElse(-1) == 0) {
            return operand(concat.operands().get(1), false);
        }
        // The top bits of a signed number are one too.
        Expr whole = expr instanceof Expr.Slice top
                        && top.width() > 1
                        && top.offset().constantIndex().orElse(-1) + top.width()
                                == top.operand().width()
                ? top.operand()
                : expr;
        return operand(expr, whole instanceof Expr.Read read && isSigned(read.signal()));
    }

    private static Exact operand(Expr expr, boolean signed) {
        BigInteger span = BigInteger.ONE.shiftLeft(expr.width() - (signed ? 1 : 0));
        return new Exact(
                signed ? span.negate() : BigInteger.ZERO,
                span.subtract(BigInteger.ONE),
                width -> Exprs.resize(expr, width, signed),
                signed);
    }

    private static Exact combined(Operator operator, Exact left, Exact right) {
        BinaryOperator<BigInteger> operation = OPERATIONS.get(operator);
        if (operation == null || left == null || right == null) {
            return null;
        }
        List<BigInteger> corners = Stream.of(left.least, left.most)
                .flatMap(a -> Stream.of(right.least, right.most).map(b -> operation.apply(a, b)))
                .toList();
        return new Exact(
                Collections.min(corners),
                Collections.max(corners),
                width -> Exprs.binary(operator, left.at.apply(width), right.at.apply(width)),
                left.signed || right.signed);
    }
}
