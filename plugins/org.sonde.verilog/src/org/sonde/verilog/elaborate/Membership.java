package org.sonde.verilog.elaborate;

import java.util.List;
import java.util.function.Function;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.eval.Exprs;
import org.sonde.rtl.value.Value;
import org.sonde.verilog.syntax.Expression;
import org.sonde.verilog.syntax.Unbounded;
import org.sonde.verilog.syntax.ValueRange;

/** The operators that let x and z on their right match anything: {@code inside} and {@code ==?}. */
final class Membership {
    private Membership() {}

    static Operand inside(Operand tested, List<Expression> members, Expressions expressions) {
        List<Function<Operand, Expr>> tests =
                members.stream().map(member -> test(member, expressions)).toList();
        return Operand.closed(1, false, () -> {
            Operand once = tested.remembering();
            return any(tests.stream().map(test -> test.apply(once)).toList());
        });
    }

    /** A balanced tree, since a set may be long. */
    static Expr any(List<Expr> bits) {
        int half = bits.size() / 2;
        return half == 0
                ? bits.get(0)
                : Exprs.binary(Operator.OR, any(bits.subList(0, half)), any(bits.subList(half, bits.size())));
    }

    /** Whether a value matches one member of a set. */
    static Function<Operand, Expr> test(Expression member, Expressions expressions) {
        SourceRange place = expressions.shared.place(member);
        if (member instanceof ValueRange range) {
            Operand low = range.getLow() instanceof Unbounded ? null : expressions.of(range.getLow());
            Operand high = range.getHigh() instanceof Unbounded ? null : expressions.of(range.getHigh());
            return tested -> Exprs.binary(
                    Operator.AND,
                    low == null
                            ? Exprs.TRUE
                            : Operators.binary(">=", tested, low, place).selfDetermined(),
                    high == null
                            ? Exprs.TRUE
                            : Operators.binary("<=", tested, high, place).selfDetermined());
        }
        Operand value = expressions.any(member, null);
        if (value.type() instanceof Type.Container type && !type.isAssociative()) {
            return tested -> new Containers(type)
                    .apply("contains", 1, value.bits(), type.element().fit(tested, place));
        }
        return tested -> any((value.isArray() ? value.words() : List.of(value))
                .stream().map(element -> matches(tested, element, place)).toList());
    }

    /** Outside a bench only the digits of a constant are wildcards, as in synthesis. */
    static Expr matches(Operand left, Operand right, SourceRange place) {
        if (left.held() != null || right.held() != null) {
            return Operators.binary("==", left, right, place).selfDetermined();
        }
        int width = Math.max(left.width(), right.width());
        boolean signed = left.signed() && right.signed();
        Expr value = left.at(width, signed);
        Expr pattern = right.at(width, signed);
        if (pattern instanceof Expr.Const constant && !constant.value().isKnown()) {
            Expr cares = new Expr.Const(
                    Value.parse(constant.value().binary().replace('0', '1').replaceAll("[xz]", "0")));
            return Exprs.binary(
                    Operator.EQUAL,
                    Exprs.binary(Operator.AND, value, cares),
                    Exprs.binary(Operator.AND, pattern, cares));
        }
        if (right.simulated() && !(pattern instanceof Expr.Const)) {
            Expr cares = Exprs.unary(Operator.TWO_STATE, Exprs.not(Exprs.binary(Operator.XOR, pattern, pattern)));
            return Exprs.binary(
                    Operator.EQUAL,
                    Exprs.binary(Operator.AND, value, cares),
                    Exprs.binary(Operator.AND, pattern, cares));
        }
        return Exprs.binary(Operator.EQUAL, value, pattern);
    }
}
