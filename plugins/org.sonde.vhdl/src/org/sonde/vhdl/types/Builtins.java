package org.sonde.vhdl.types;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.eval.Exprs;

/** The functions of the standard packages, apart from the edges of clocks. */
public final class Builtins {
    private static final Map<String, DoubleUnaryOperator> MATHEMATICS = Map.ofEntries(
            Map.entry("ceil", Math::ceil),
            Map.entry("floor", Math::floor),
            Map.entry("round", Builtins::rounded),
            Map.entry("trunc", x -> x < 0 ? Math.ceil(x) : Math.floor(x)),
            Map.entry("sqrt", Math::sqrt),
            Map.entry("exp", Math::exp),
            Map.entry("log", Math::log),
            Map.entry("log2", Builtins::log2),
            Map.entry("log10", Math::log10),
            Map.entry("sin", Math::sin),
            Map.entry("cos", Math::cos),
            Map.entry("tan", Math::tan),
            Map.entry("arctan", Math::atan),
            Map.entry("arcsin", Math::asin),
            Map.entry("arccos", Math::acos),
            Map.entry("sinh", Math::sinh),
            Map.entry("cosh", Math::cosh),
            Map.entry("tanh", Math::tanh),
            Map.entry("cbrt", Math::cbrt),
            Map.entry("sign", Math::signum));
    private static final Map<String, String> SHIFTS = Map.of(
            "shift_left",
            "sll",
            "shl",
            "sll",
            "shift_right",
            "sra",
            "shr",
            "sra",
            "rotate_left",
            "rol",
            "rotate_right",
            "ror");

    private final String name;
    private final List<Operand> arguments;
    private final Operators operators;
    private final Type expected;

    /** @param expected may be null */
    public Builtins(String name, List<Operand> arguments, Operators operators, Type expected) {
        this.name = name;
        this.arguments = arguments;
        this.operators = operators;
        this.expected = expected;
    }

    public static Set<String> mathematics() {
        return MATHEMATICS.keySet();
    }

    public static double rounded(double number) {
        return Math.signum(number) * Math.floor(Math.abs(number) + 0.5);
    }

    private static double log2(double number) {
        int exponent = Math.getExponent(number);
        return exponent + Math.log(Math.scalb(number, -exponent)) / Math.log(2);
    }

    private Operand argument(int index, Predicate<Type> fits) {
        if (index >= arguments.size() || !fits.test(arguments.get(index).type())) {
            throw Fault.invalid("no function '" + name + "' takes "
                    + (arguments.isEmpty()
                            ? "no arguments"
                            : arguments.stream()
                                    .map(argument -> argument.type().toString())
                                    .collect(Collectors.joining(" and "))));
        }
        return arguments.get(index);
    }

    private Operand bits() {
        return argument(0, type -> type.isVector() || type.isBit());
    }

    private Operand number() {
        return operators.asNumber(bits());
    }

    /** The second argument is a length, or a vector that has it. */
    private int length() {
        Operand size = argument(1, type -> type.isInteger() || type.isVector());
        return Bits.checked(size.type().isInteger() ? Math.max(0, size.number()) : size.width());
    }

    /** All unknown if any bit of the argument is. */
    private Expr strictlyResized(Expr bits, boolean signed) {
        return length() > bits.width()
                ? Bits.strict(Bits.resize(bits, length(), signed))
                : Bits.resize(Bits.strict(bits), length(), signed);
    }

    private Operand fromInteger(Type family) {
        Operand value = argument(0, type -> type.isInteger() || type.isVector() || type.isBit());
        return Operand.ofVector(
                family,
                length() == 0
                        ? Bits.EMPTY
                        : value.type().isInteger()
                                ? Integers.bits(value, length())
                                : strictlyResized(value.bits(), Standard.isSigned(value.type())));
    }

    /** @param bitsAreTwoState whether the name came from numeric_bit */
    public Operand call(boolean bitsAreTwoState) {
        if (MATHEMATICS.containsKey(name)) {
            argument(0, type -> type.is(Standard.REAL));
            DoubleUnaryOperator function = MATHEMATICS.get(name);
            boolean logarithm = name.equals("log");
            return operators
                    .quantities()
                    .compute(
                            Standard.REAL,
                            arguments,
                            x -> x.length == 1
                                    ? function.applyAsDouble(x[0])
                                    : logarithm ? Math.log(x[0]) / Math.log(x[1]) : Math.atan2(x[0], x[1]));
        }
        if (SHIFTS.containsKey(name)) {
            return shifted();
        }
        if (name.endsWith("_reduce")) {
            return new Operand(Standard.LOGIC, Operators.reduced(name.substring(0, name.indexOf('_')), bits().bits()));
        }
        return switch (name) {
            case "to_integer", "conv_integer" ->
                argument(0, type -> true).type().isInteger() ? arguments.get(0) : Numbers.toInteger(number());
            case "to_unsigned" -> fromInteger(bitsAreTwoState ? Standard.BIT_UNSIGNED : Standard.UNSIGNED);
            case "to_signed" -> fromInteger(bitsAreTwoState ? Standard.BIT_SIGNED : Standard.SIGNED);
            case "conv_unsigned" -> fromInteger(Standard.ARITH_UNSIGNED);
            case "conv_signed" -> fromInteger(Standard.ARITH_SIGNED);
            case "conv_std_logic_vector" -> fromInteger(Standard.LOGIC_VECTOR);
            case "ext", "sxt" ->
                Operand.ofVector(Standard.LOGIC_VECTOR, strictlyResized(bits().bits(), name.equals("sxt")));
            case "resize" ->
                Operand.ofVector(
                        argument(0, Type::isVector).type(),
                        Numbers.resize(inContext(), length()).bits());
            case "to_slv",
                    "to_sulv",
                    "to_stdlogicvector",
                    "to_stdulogicvector",
                    "to_std_logic_vector",
                    "to_std_ulogic_vector" ->
                arguments.size() > 1
                        ? fromInteger(Standard.LOGIC_VECTOR)
                        : Operand.ofVector(Standard.LOGIC_VECTOR, bits().bits());
            case "to_stdulogic" ->
                new Operand(Standard.LOGIC, argument(0, Type::isBit).bits());
            case "to_bit" ->
                new Operand(Standard.BIT, mapped(argument(0, Type::isBit).bits()));
            case "to_bitvector", "to_bv", "to_bit_vector" ->
                Operand.ofVector(Standard.BIT_VECTOR, mapped(bits().bits()));
            case "to_01" ->
                new Operand(
                        bits().type(),
                        mapped(Standard.isNumber(bits().type()) ? Bits.strict(bits().bits()) : bits().bits()));
            case "to_x01", "to_ux01" -> Operators.bitwise(logicType(), Exprs.not(Exprs.not(bits().bits())));
            case "to_x01z" -> Operators.bitwise(logicType(), bits().bits());
            case "is_x" ->
                Operand.ofBoolean(
                        Exprs.not(Operators.equal(bits(), new Operand(bits().type(), Bits.known(bits().bits())))));
            case "std_match" ->
                Operand.ofBoolean(Bits.known(
                        Operators.match(bits().bits(), argument(1, type -> true).bits())));
            case "find_leftmost", "find_rightmost" -> found(name.contains("left"));
            case "minimum", "maximum", "realmin", "realmax" -> extreme(name.contains("max"));
            case "to_string", "to_bstring", "to_binary_string" -> text().value();
            case "to_hstring", "to_hex_string" -> Images.digits(bits(), 4).value();
            case "to_ostring", "to_octal_string" -> Images.digits(bits(), 3).value();
            default -> throw Fault.unsupported("the function '" + name + "'");
        };
    }

    private Phrase text() {
        Operand value = argument(0, type -> true);
        if (arguments.size() == 1) {
            return Images.plain(value);
        }
        Operand form = argument(1, type -> type.isInteger() || type.is(Standard.TIME) || type.is(Standard.STRING));
        return value.type().is(Standard.TIME)
                ? Images.time(value, form)
                : form.type().isInteger() ? Images.real(value, form) : Images.real(value, form.text());
    }

    /** The first argument as a number, whose sign a literal takes from the context. */
    private Operand inContext() {
        Operand value = number();
        return value.type().is(Standard.ANY_VECTOR) && expected != null && Standard.isNumber(expected)
                ? Operand.ofVector(expected, value.bits())
                : value;
    }

    private Type logicType() {
        Type type = bits().type();
        return type.is(Standard.BIT)
                ? Standard.LOGIC
                : type.is(Standard.BIT_VECTOR) ? Standard.LOGIC_VECTOR.with(type.range()) : type;
    }

    /** Unknown bits become the second argument, or 0. */
    private Expr mapped(Expr bits) {
        return arguments.size() > 1 && Bits.isTrue(arguments.get(1).bits()) && bits.width() > 0
                ? Exprs.not(Bits.known(Exprs.not(bits)))
                : Bits.known(bits);
    }

    private Operand shifted() {
        Operand count = argument(1, type -> type.isInteger() || type.isVector());
        if (!count.type().isInteger()) {
            // Unknown bits stay, and make all of the result unknown.
            count = new Operand(
                    Integers.spanning(0, Math.pow(2, count.width()) - 1),
                    Bits.slice(count.bits(), 0, Math.min(count.width(), Integer.SIZE - 1)));
        }
        // The count is a natural, whatever its expression could give.
        Operand natural = count.convertedTo(Integers.spanning(0, count.span().high()));
        Operand value = inContext();
        String operator = SHIFTS.get(name).equals("sra") && !Standard.isSigned(value.type()) ? "srl" : SHIFTS.get(name);
        return Operand.ofVector(argument(0, Type::isVector).type(), Numbers.shift(operator, value, natural));
    }

    /** The index of the first element that matches, or -1. */
    private Operand found(boolean leftmost) {
        Operand vector = argument(0, Type::isVector);
        Expr wanted = argument(1, Type::isBit).bits();
        Range range = vector.type().range();
        Type type = Integers.spanning(-1, Math.max(0, range.high()));
        Expr result = Operand.of(-1).to(type).bits();
        for (long i = 0; i < range.length(); i++) {
            long position = leftmost ? range.length() - 1 - i : i;
            result = Exprs.choice(
                    Bits.known(Operators.match(vector.elementAt(position).bits(), wanted)),
                    Operand.of(range.at(position)).to(type).bits(),
                    result);
        }
        return new Operand(type, result);
    }

    private Operand extreme(boolean greater) {
        if (arguments.size() == 1) {
            Operand array = argument(0, type -> type.isArray() && type.element().isScalar() && type.length() > 0);
            return extremeOf(array, 0, array.type().length(), greater);
        }
        Operand first = operators.asNumber(argument(0, type -> true));
        Operand second = operators.asNumber(argument(1, type -> true));
        Operand left = likeOther(first, second);
        Operand right = likeOther(second, first);
        if (!left.type().accepts(right.type())) {
            argument(1, type -> false);
        }
        Operand result = extreme(left, right, greater);
        return arguments.stream().anyMatch(value -> value.type().is(Standard.LOGIC_VECTOR))
                ? Operand.ofVector(Standard.LOGIC_VECTOR, result.bits())
                : result;
    }

    /** An integer or a literal beside a number becomes one too. */
    private static Operand likeOther(Operand value, Operand other) {
        if (!Standard.isNumber(other.type())
                || !value.type().isInteger() && !value.type().is(Standard.ANY_VECTOR)) {
            return value;
        }
        return Operand.ofVector(
                other.type(), value.type().isInteger() ? Integers.bits(value, other.width()) : value.bits());
    }

    /** By halves, since each comparison mentions its operands twice. */
    private Operand extremeOf(Operand array, long from, long to, boolean greater) {
        long middle = (from + to) / 2;
        return middle == from
                ? array.elementAt(from)
                : extreme(extremeOf(array, from, middle, greater), extremeOf(array, middle, to, greater), greater);
    }

    private Operand extreme(Operand left, Operand right, boolean greater) {
        Expr takesRight = operators.binary(greater ? "<" : ">", left, right).bits();
        if (Standard.isNumber(left.type())) {
            int length = Math.max(left.width(), right.width());
            return Operand.ofVector(
                    left.type(),
                    Exprs.choice(
                            Numbers.compare(Operator.LESS, greater ? left : right, greater ? right : left),
                            Bits.strict(Numbers.resize(right, length).bits()),
                            Bits.strict(Numbers.resize(left, length).bits())));
        }
        Type common = Integers.common(left, right);
        return new Operand(
                common,
                Exprs.choice(
                        takesRight, right.to(common).bits(), left.to(common).bits()));
    }
}
