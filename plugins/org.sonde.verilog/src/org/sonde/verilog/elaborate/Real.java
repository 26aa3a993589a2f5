package org.sonde.verilog.elaborate;

import java.math.RoundingMode;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.eval.Exprs;
import org.sonde.rtl.value.Value;
import org.sonde.verilog.runtime.Values;

/** A real number, as its 64 bits. Only in a bench can it be other than a constant. */
record Real(Expr bits) {
    static Real of(double value) {
        return new Real(new Expr.Const(Values.ofReal(value)));
    }

    static Real ofInteger(Expr integer, boolean signed) {
        return new Real(computed(
                64, values -> Values.ofReal(Values.whole(values.get(0), signed).doubleValue()), integer));
    }

    /** A constant, with the parameters that went into it, if all the operands are constant. */
    static Expr computed(int width, Function<List<Value>, Value> function, Expr... operands) {
        List<Expr> all = List.of(operands);
        if (!all.stream().allMatch(Expr.Const.class::isInstance)) {
            return new Expr.Apply((values, host) -> function.apply(values), all, width);
        }
        return new Expr.Const(
                function.apply(all.stream()
                        .map(operand -> ((Expr.Const) operand).value())
                        .toList()),
                Exprs.origins(all));
    }

    boolean isConstant() {
        return bits instanceof Expr.Const;
    }

    /** For a constant. */
    double value() {
        return Values.real(((Expr.Const) bits).value());
    }

    Expr toInteger(int width, RoundingMode rounding) {
        return computed(width, values -> Values.rounded(Values.real(values.get(0)), width, rounding), bits);
    }

    Real map(DoubleUnaryOperator function) {
        return new Real(
                computed(64, values -> Values.ofReal(function.applyAsDouble(Values.real(values.get(0)))), bits));
    }

    Real combine(Real other, DoubleBinaryOperator function) {
        return new Real(computed(
                64,
                values -> Values.ofReal(function.applyAsDouble(Values.real(values.get(0)), Values.real(values.get(1)))),
                bits,
                other.bits));
    }

    /** One bit. */
    Expr test(Real other, BiPredicate<Double, Double> relation) {
        return computed(
                1,
                values -> Values.ofTruth(relation.test(Values.real(values.get(0)), Values.real(values.get(1)))),
                bits,
                other.bits);
    }
}
