package org.sonde.vhdl.types;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import org.sonde.rtl.design.Builtin;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.eval.Exprs;
import org.sonde.rtl.value.Value;

/** Arithmetic on reals and times. Outside benches they must be constant. */
public final class Quantities {
    /** A quotient of times may be past the integers until it is assigned. */
    private static final Type COUNT = Standard.INTEGER.with(Range.to(-(1L << 61), 1L << 61));

    private final boolean bench;

    public Quantities(boolean bench) {
        this.bench = bench;
    }

    public static double real(Value bits) {
        return Double.longBitsToDouble(bits.bits(0));
    }

    public static Value bits(double number) {
        return Value.of(Long.SIZE, Double.doubleToLongBits(number));
    }

    private void require(List<Operand> operands) {
        if (!bench && !operands.stream().allMatch(Operand::isConstant)) {
            throw Fault.unsupported("a real or a time that is not constant");
        }
    }

    /** A function of some numbers, each read as a real. A result that is no real is rounded. */
    public Operand compute(Type result, List<Operand> operands, ToDoubleFunction<double[]> function) {
        require(operands);
        List<Type> types = operands.stream().map(Operand::type).toList();
        Builtin call = (values, host) -> {
            double[] numbers = new double[values.size()];
            Arrays.setAll(
                    numbers,
                    i -> types.get(i).is(Standard.REAL)
                            ? real(values.get(i))
                            : values.get(i).toInteger(types.get(i).hasSign()).doubleValue());
            double number = function.applyAsDouble(numbers);
            return result.is(Standard.REAL)
                    ? bits(number)
                    : Value.of(Long.SIZE, (long) Builtins.rounded(number)).resize(result.width(), true);
        };
        List<Expr> bits = operands.stream().map(Operand::bits).toList();
        if (!operands.stream().allMatch(Operand::isConstant)) {
            return new Operand(result, new Expr.Apply(call, bits, result.width()));
        }
        Value value = call.apply(
                bits.stream()
                        .map(known -> ((Expr.Const) Bits.folded(known)).value())
                        .toList(),
                null);
        return Operand.of(result, value.bits(0), List.of());
    }

    public Operand toReal(Operand integer) {
        return compute(Standard.REAL, List.of(integer), numbers -> numbers[0]);
    }

    public Operand toInteger(Operand real) {
        return compute(COUNT, List.of(real), numbers -> numbers[0]);
    }

    Operand absolute(Operand value) {
        require(List.of(value));
        return value.type().is(Standard.REAL)
                ? compute(Standard.REAL, List.of(value), numbers -> Math.abs(numbers[0]))
                : new Operand(
                        Standard.TIME,
                        Exprs.choice(
                                Bits.top(value.bits()),
                                apply("*", value, Operand.of(-1)).bits(),
                                value.bits()));
    }

    /** Of two reals: whether the first is less, or else whether they are equal. */
    Expr compare(boolean less, Operand left, Operand right) {
        return compute(Standard.BOOLEAN, List.of(left, right), x -> (less ? x[0] < x[1] : x[0] == x[1]) ? 1 : 0)
                .bits();
    }

    Operand apply(String operator, Operand left, Operand right) {
        require(List.of(left, right));
        boolean times = left.type().is(Standard.TIME) && right.type().is(Standard.TIME);
        Type type = times && operator.equals("/") ? COUNT : Standard.TIME;
        if (left.type().is(Standard.REAL) || right.type().is(Standard.REAL)) {
            DoubleBinaryOperator function =
                    switch (operator) {
                        case "+" -> (a, b) -> a + b;
                        case "-" -> (a, b) -> a - b;
                        case "*" -> (a, b) -> a * b;
                        case "/" -> (a, b) -> a / b;
                        case "**" -> Math::pow;
                        default -> (a, b) -> a - b * Math.floor(a / b);
                    };
            return compute(
                    left.type().is(Standard.TIME) || right.type().is(Standard.TIME) ? type : Standard.REAL,
                    List.of(left, right),
                    numbers -> function.applyAsDouble(numbers[0], numbers[1]));
        }
        if (left.isConstant() && right.isConstant()) {
            return Operand.of(type, Integers.constant(operator, left.number(), right.number()), List.of());
        }
        Expr a = Integers.bits(left, Long.SIZE);
        Expr b = Integers.bits(right, Long.SIZE);
        Expr result =
                switch (operator) {
                    case "+" -> Exprs.binary(Operator.ADD, a, b);
                    case "-" -> Exprs.binary(Operator.SUBTRACT, a, b);
                    case "*" -> Exprs.binary(Operator.MULTIPLY, a, b);
                    default -> Integers.divided(operator, a, b, true);
                };
        return new Operand(type, Bits.slice(result, 0, type.width()));
    }
}
