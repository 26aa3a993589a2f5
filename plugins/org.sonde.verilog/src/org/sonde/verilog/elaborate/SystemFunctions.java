package org.sonde.verilog.elaborate;

import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Dimension;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.eval.Exprs;
import org.sonde.rtl.value.Value;
import org.sonde.verilog.runtime.Values;
import org.sonde.verilog.syntax.Expression;
import org.sonde.verilog.syntax.SystemCall;

/** The value of one call of a system function. */
final class SystemFunctions {
    private final Expressions expressions;
    private final SystemCall call;
    private final SourceRange place;

    SystemFunctions(Expressions expressions, SystemCall call) {
        this.expressions = expressions;
        this.call = call;
        this.place = expressions.shared.place(call);
    }

    Operand result() {
        Operand ofBench = expressions.shared.bench == null ? null : new BenchFunctions(expressions, call).result();
        return ofBench != null ? ofBench : pure();
    }

    private Operand pure() {
        return switch (call.getName()) {
            case "$signed", "$unsigned" -> {
                Operand operand = only();
                yield Operand.closed(operand.width(), call.getName().equals("$signed"), operand::selfDetermined);
            }
            case "$clog2" -> integer(operand -> ceilingLog2(operand.selfDetermined()));
            case "$bits" ->
                Operand.of(
                        Exprs.constant(
                                32,
                                new Types(expressions.names)
                                        .typeOf(argument(0, 1))
                                        .bits()),
                        true);
            case "$left", "$right", "$low", "$high", "$size", "$increment", "$dimensions", "$unpacked_dimensions" ->
                Operand.of(query(), true);
            case "$countbits" -> countBits();
            case "$countones" -> integer(SystemFunctions::ones);
            case "$onehot" -> bit(operand -> Exprs.binary(Operator.EQUAL, ones(operand), Exprs.constant(32, 1)));
            case "$onehot0" -> bit(operand -> Exprs.binary(Operator.LESS, ones(operand), Exprs.constant(32, 2)));
            case "$isunknown" ->
                bit(operand -> Exprs.binary(
                        Operator.IDENTICAL,
                        Exprs.unary(Operator.REDUCE_XOR, operand.selfDetermined()),
                        Exprs.filled(1, 'x')));
            case "$rtoi" -> integer(operand -> operand.toReal(place).toInteger(32, RoundingMode.DOWN));
            case "$realtobits" ->
                applied(64, false, operand -> operand.toReal(place).bits());
            case "$bitstoreal" -> {
                Operand operand = only();
                yield Operand.ofReal(() -> new Real(
                        operand.simulated()
                                ? Exprs.unary(Operator.TWO_STATE, operand.assignedTo(64))
                                : expressions.required(operand.assignedTo(64), call)));
            }
            case "$shortrealtobits" ->
                applied(
                        32,
                        false,
                        operand -> Real.computed(
                                32,
                                values -> Values.ofInteger(Float.floatToRawIntBits((float) Values.real(values.get(0)))),
                                operand.toReal(place).bits()));
            case "$bitstoshortreal" -> {
                Operand operand = only();
                yield Operand.ofReal(() -> Operand.of(operand.assignedTo(32), true)
                        .in(expressions.shared)
                        .toReal(place)
                        .map(bits -> Float.intBitsToFloat((int) bits)));
            }
            case "$pow" -> real(Math::pow);
            case "$atan2" -> real(Math::atan2);
            case "$hypot" -> real(Math::hypot);
            default -> {
                DoubleUnaryOperator function = realFunction();
                Operand operand = only();
                yield Operand.ofReal(() -> operand.toReal(place).map(function));
            }
        };
    }

    private DoubleUnaryOperator realFunction() {
        return switch (call.getName()) {
            case "$itor" ->
                value -> Double.isFinite(value) ? Math.copySign(Math.floor(Math.abs(value) + 0.5), value) : 0;
            case "$ceil" -> Math::ceil;
            case "$floor" -> Math::floor;
            case "$ln" -> Math::log;
            case "$log10" -> Math::log10;
            case "$exp" -> Math::exp;
            case "$sqrt" -> Math::sqrt;
            case "$sin" -> Math::sin;
            case "$cos" -> Math::cos;
            case "$tan" -> Math::tan;
            case "$asin" -> Math::asin;
            case "$acos" -> Math::acos;
            case "$atan" -> Math::atan;
            case "$sinh" -> Math::sinh;
            case "$cosh" -> Math::cosh;
            case "$tanh" -> Math::tanh;
            case "$asinh" -> value -> Math.copySign(Math.log(Math.abs(value) + Math.hypot(value, 1)), value);
            case "$acosh" -> value -> Math.log(value + Math.sqrt(value * value - 1));
            case "$atanh" -> value -> (Math.log1p(value) - Math.log1p(-value)) / 2;
            default -> throw expressions.shared.unsupported(call, "'" + call.getName() + "'");
        };
    }

    private Expression argument(int index, int count) {
        if (call.getArguments().size() != count) {
            throw expressions.shared.invalid(
                    call, "'" + call.getName() + "' takes " + (count == 1 ? "one argument" : count + " arguments"));
        }
        return call.getArguments().get(index);
    }

    private Operand only() {
        return call.getName().equals("$isunknown")
                ? expressions.any(argument(0, 1), null)
                : expressions.of(argument(0, 1));
    }

    private Operand applied(int width, boolean signed, Function<Operand, Expr> function) {
        Operand operand = only();
        return Operand.closed(width, signed, () -> function.apply(operand));
    }

    private Operand integer(Function<Operand, Expr> function) {
        return applied(32, true, function);
    }

    private Operand bit(Function<Operand, Expr> function) {
        return applied(1, false, function);
    }

    private Operand real(DoubleBinaryOperator function) {
        Operand first = expressions.of(argument(0, 2));
        Operand second = expressions.of(argument(1, 2));
        return Operand.ofReal(() -> first.toReal(place).combine(second.toReal(place), function));
    }

    private Expr query() {
        boolean chosen = call.getArguments().size() == 2;
        Type type = new Types(expressions.names).typeOf(argument(0, chosen ? 2 : 1));
        if (type.isHandle()) {
            return queryWhileRunning(expressions.any(argument(0, 1), null));
        }
        List<Dimension> dimensions = type.dimensions();
        if (call.getName().endsWith("dimensions")) {
            return Exprs.constant(
                    32,
                    call.getName().equals("$dimensions")
                            ? dimensions.size()
                            : type.shape().unpacked().size());
        }
        int number = chosen ? expressions.integer(argument(1, 2)) : 1;
        if (number < 1 || number > Math.max(1, dimensions.size())) {
            return Exprs.filled(32, 'x');
        }
        Dimension range = dimensions.isEmpty() ? new Dimension(0, 0) : dimensions.get(number - 1);
        return Exprs.constant(
                32,
                switch (call.getName()) {
                    case "$left" -> range.left();
                    case "$right" -> range.right();
                    case "$low" -> range.low();
                    case "$high" -> range.high();
                    case "$size" -> range.size();
                    default -> range.ascending() ? -1 : 1;
                });
    }

    private Expr queryWhileRunning(Operand array) {
        if (array.type() instanceof Type.Container type
                && type.isAssociative()
                && !call.getName().equals("$size")) {
            throw expressions.shared.unsupported(call, "'" + call.getName() + "' of an associative array");
        }
        return switch (call.getName()) {
            case "$size" -> Methods.size(array).selfDetermined();
            case "$left", "$low" -> Exprs.constant(32, 0);
            case "$right", "$high" ->
                Exprs.binary(Operator.SUBTRACT, Methods.size(array).selfDetermined(), Exprs.constant(32, 1));
            case "$increment" -> Exprs.constant(32, -1);
            default ->
                throw expressions.shared.unsupported(call, "'" + call.getName() + "' of an array without fixed bounds");
        };
    }

    private Operand countBits() {
        int count = Math.max(2, call.getArguments().size());
        Operand operand = expressions.of(argument(0, count));
        List<Character> digits = IntStream.range(1, count)
                .mapToObj(i -> expressions.constant(argument(i, count)).value().digit(0))
                .distinct()
                .toList();
        return Operand.closed(32, true, () -> {
            Expr value = operand.selfDetermined();
            return Exprs.unary(
                    Operator.COUNT_ONES,
                    Exprs.concat(digits.stream()
                            .flatMap(digit -> IntStream.range(0, value.width())
                                    .mapToObj(bit -> Exprs.binary(
                                            Operator.IDENTICAL, Exprs.slice(value, bit, 1), Exprs.filled(1, digit))))
                            .toList()));
        });
    }

    private static Expr ones(Operand operand) {
        return Exprs.unary(Operator.COUNT_ONES, operand.selfDetermined());
    }

    /** The number of powers of two that are less than the value. */
    private static Expr ceilingLog2(Expr value) {
        if (value instanceof Expr.Const constant) {
            Value known = constant.value();
            return new Expr.Const(
                    known.isKnown()
                            ? Value.of(
                                    32,
                                    known.toInteger(false)
                                            .subtract(BigInteger.ONE)
                                            .bitLength())
                            : Value.filled(32, 'x'),
                    constant.origins());
        }
        List<Expr> exceeded = IntStream.range(0, value.width())
                .mapToObj(power -> Exprs.binary(
                        Operator.LESS, new Expr.Const(Value.of(value.width(), BigInteger.ONE.shiftLeft(power))), value))
                .toList();
        // The sum with a zero that is x for an unknown value makes the count unknown too.
        Expr zero = Exprs.binary(Operator.MULTIPLY, Exprs.resize(exceeded.get(0), 32, false), Exprs.constant(32, 0));
        return Exprs.binary(Operator.ADD, Exprs.unary(Operator.COUNT_ONES, Exprs.concat(exceeded)), zero);
    }
}
