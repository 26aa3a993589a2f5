package org.sonde.verilog.elaborate;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Parameter;
import org.sonde.rtl.eval.Exprs;
import org.sonde.rtl.value.Value;

/** A constant real number, and the parameters that went into it. */
record Real(double value, List<Parameter> origins) {
    static Real fromBits(Expr.Const bits) {
        return new Real(
                bits.value().isKnown() ? Double.longBitsToDouble(bits.value().bits(0)) : 0, bits.origins());
    }

    Expr.Const bits() {
        return new Expr.Const(Value.of(64, Double.doubleToLongBits(value)), origins);
    }

    Expr.Const toInteger(int width, RoundingMode rounding) {
        return new Expr.Const(
                Double.isFinite(value)
                        ? Value.of(
                                width,
                                new BigDecimal(value).setScale(0, rounding).toBigInteger())
                        : Value.filled(width, 'x'),
                origins);
    }

    Real map(DoubleUnaryOperator function) {
        return new Real(function.applyAsDouble(value), origins);
    }

    Real combine(Real other, DoubleBinaryOperator function) {
        return new Real(function.applyAsDouble(value, other.value), Exprs.origins(List.of(bits(), other.bits())));
    }
}
