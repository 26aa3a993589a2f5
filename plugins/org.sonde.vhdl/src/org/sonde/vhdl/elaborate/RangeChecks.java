package org.sonde.vhdl.elaborate;

import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.eclipse.emf.ecore.EObject;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.eval.Exprs;
import org.sonde.vhdl.types.Bits;
import org.sonde.vhdl.types.Images;
import org.sonde.vhdl.types.Integers;
import org.sonde.vhdl.types.Operand;
import org.sonde.vhdl.types.Phrase;
import org.sonde.vhdl.types.Range;
import org.sonde.vhdl.types.Standard;
import org.sonde.vhdl.types.Strings;
import org.sonde.vhdl.types.Type;

/** In a bench, a value or an index outside its range ends the run. What cannot lie outside is not checked. */
final class RangeChecks {
    private static final Set<String> DIVISIONS = Set.of("/", "mod", "rem");
    private static final Map<String, Operator> GROWING =
            Map.of("+", Operator.ADD, "-", Operator.SUBTRACT, "*", Operator.MULTIPLY);
    private static final Phrase BOUNDS = Phrase.literal("bound check failure");

    private final Context context;
    private final EObject node;

    RangeChecks(Context context, EObject node) {
        this.context = context;
        this.node = node;
    }

    private Expr compare(String operator, Operand left, Operand right) {
        return context.operators().binary(operator, left, right).bits();
    }

    private Expr isOutside(Operand value, Range range) {
        return Bits.or(
                value.span().low() < range.low() ? compare("<", value, Operand.of(range.low())) : Bits.FALSE,
                value.span().high() > range.high() ? compare(">", value, Operand.of(range.high())) : Bits.FALSE);
    }

    private void failIf(Expr condition, Phrase message) {
        new Reports(context).failIf(condition, message, context.place(node));
    }

    /** The value as an object of a subtype takes it. */
    Operand fitted(Operand value, Type type) {
        if (context.isBench() && type.isInteger() && value.type().isInteger()) {
            failIf(isOutside(value, type.range()), BOUNDS);
        } else if (value.type().is(Standard.TEXT) && type.is(Standard.STRING) && type.range() != null) {
            failIf(compare("/=", Strings.length(value), Operand.of(type.length())), BOUNDS);
        }
        return value.to(type);
    }

    void index(Operand index, Range range) {
        Expr outside = context.isBench() ? isOutside(index, range) : Bits.FALSE;
        if (!Bits.isFalse(outside)) {
            failIf(
                    outside,
                    Phrase.literal("index (")
                            .then(Images.plain(index))
                            .then(Phrase.literal(") out of bounds (" + range + ")")));
        }
    }

    /** Of characters from one position up to another, both counted from 0. */
    void part(Operand from, Operand to, Operand length) {
        failIf(
                Bits.and(compare("<", from, to), Bits.or(compare("<", from, Operand.of(0)), compare(">", to, length))),
                BOUNDS);
    }

    /** Of an operator on two integers. */
    void arithmetic(String operator, Operand left, Operand right) {
        if (!context.isBench()
                || !left.type().isInteger()
                || !right.type().isInteger()
                || left.isConstant() && right.isConstant()) {
            return;
        }
        if (DIVISIONS.contains(operator) && right.span().contains(0)) {
            failIf(compare("=", right, Operand.of(0)), Phrase.literal("division by zero"));
        } else if (GROWING.containsKey(operator) && mayOverflow(operator, left.span(), right.span())) {
            Expr exact = Exprs.binary(
                    GROWING.get(operator), Integers.bits(left, Long.SIZE), Integers.bits(right, Long.SIZE));
            Expr kept = Exprs.resize(Exprs.slice(exact, 0, Integer.SIZE), Long.SIZE, true);
            failIf(Exprs.not(Exprs.binary(Operator.EQUAL, exact, kept)), Phrase.literal("overflow detected"));
        }
    }

    private static boolean mayOverflow(String operator, Range left, Range right) {
        return DoubleStream.of(left.low(), left.high())
                .flatMap(a -> DoubleStream.of(right.low(), right.high())
                        .map(b -> operator.equals("*") ? a * b : operator.equals("+") ? a + b : a - b))
                .anyMatch(corner -> corner < Integer.MIN_VALUE || corner > Integer.MAX_VALUE);
    }
}
