package org.sonde.vhdl.types;

import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.eval.Exprs;

/** Arithmetic on vectors, as in IEEE 1076.3 (numeric_std) and in Synopsys's std_logic_arith. */
public final class Numbers {
    private Numbers() {}

    private static boolean isSigned(Operand value) {
        return value.type().isInteger() ? value.span().low() < 0 : Standard.isSigned(value.type());
    }

    public static boolean isSynopsys(Type type) {
        return type.is(Standard.ARITH_SIGNED) || type.is(Standard.ARITH_UNSIGNED);
    }

    /** The type of the result: one operand is a number, and the other may be an integer, a bit or a literal. */
    private static Type familyOf(Operand left, Operand right) {
        return Standard.isNumber(left.type()) && !Standard.isSigned(right.type()) ? left.type() : right.type();
    }

    private static Operand typed(Operand value, Type family) {
        if (value.type().is(Standard.ANY_VECTOR)) {
            return Operand.ofVector(family, value.bits());
        }
        if (value.type().isArray() && !value.type().is(family) && !(isSynopsys(family) && isSynopsys(value.type()))
                || !value.type().isArray()
                        && !value.type().isInteger()
                        && !value.type().isBit()) {
            throw Fault.invalid("no operator combines " + family + " and " + value.type() + "; convert one of them");
        }
        return value;
    }

    private static Expr bits(Operand value, int width) {
        return value.type().isInteger()
                ? Integers.bits(value, width)
                : Bits.resize(Bits.folded(value.bits()), width, isSigned(value));
    }

    /** The bits that a vector needs among numbers with or without a sign; 0 for what is no vector. */
    private static int lengthOf(Operand value, boolean signed) {
        return value.type().isArray() ? value.width() + (signed && !isSigned(value) ? 1 : 0) : 0;
    }

    private static int exactWidth(Operand value, boolean signed) {
        return value.width() + (signed && !isSigned(value) ? 1 : 0);
    }

    public static Operand apply(String operator, Operand first, Operand second) {
        Type family = familyOf(first, second);
        Operand left = typed(first, family);
        Operand right = typed(second, family);
        boolean signed = Standard.isSigned(family);
        if (left.width() == 0 || right.width() == 0) {
            return Operand.ofVector(family, Bits.EMPTY);
        }
        int a = lengthOf(left, signed);
        int b = lengthOf(right, signed);
        int longer = Math.max(a, b);
        if (operator.equals("+") || operator.equals("-")) {
            return Operand.ofVector(
                    family,
                    Exprs.binary(
                            operator.equals("+") ? Operator.ADD : Operator.SUBTRACT,
                            bits(left, longer),
                            bits(right, longer)));
        }
        a = a == 0 ? longer : a;
        b = b == 0 ? longer : b;
        if (operator.equals("*")) {
            // An integer is first cut to the vector's length.
            return Operand.ofVector(
                    family,
                    Exprs.binary(
                            Operator.MULTIPLY,
                            Bits.resize(bits(left, a), a + b, signed),
                            Bits.resize(bits(right, b), a + b, signed)));
        }
        if (operator.equals("**")) {
            throw Fault.invalid("no operator '**' takes " + family);
        }
        int width = Math.max(exactWidth(left, signed), exactWidth(right, signed));
        Operand result =
                Operand.ofVector(family, Integers.divided(operator, bits(left, width), bits(right, width), signed));
        int length = operator.equals("/") ? a : b;
        if (operator.equals("/") && right.type().isInteger() && exactWidth(right, signed) > a) {
            // The package answers 0 for a divisor that is longer than the dividend, without looking at that.
            Expr fits = Exprs.binary(Operator.EQUAL, bits(right, width), Bits.resize(bits(right, a), width, signed));
            return Operand.ofVector(family, Exprs.choice(fits, resize(result, a).bits(), Bits.zeros(a)));
        }
        return left.type().isArray() && right.type().isArray()
                ? Operand.ofVector(family, Bits.resize(result.bits(), length, signed))
                : resize(result, length);
    }

    /** One bit, which is unknown if an operand is. The operator is {@code =} or {@code <}. */
    public static Expr compare(Operator operator, Operand first, Operand second) {
        Type family = familyOf(first, second);
        Operand left = typed(first, family);
        Operand right = typed(second, family);
        if (left.width() == 0 || right.width() == 0) {
            return Exprs.filled(1, 'x');
        }
        boolean signed = isSigned(left) || isSigned(right);
        int width = Math.max(exactWidth(left, signed), exactWidth(right, signed));
        return Exprs.binary(operator, bits(left, width), bits(right, width), signed && operator == Operator.LESS);
    }

    /** A signed number that is cut keeps its sign. */
    public static Operand resize(Operand value, int length) {
        boolean signed = isSigned(value);
        return Operand.ofVector(
                value.type(),
                signed && length > 0 && length < value.width()
                        ? Bits.concat(Bits.top(value.bits()), Bits.slice(value.bits(), 0, length - 1))
                        : Bits.resize(value.bits(), length, signed));
    }

    /** It is 0 if any bit is unknown; in Synopsys's packages, only that bit is. */
    public static Operand toInteger(Operand value) {
        if (value.width() == 0) {
            return Operand.of(0);
        }
        boolean signed = isSigned(value);
        double size = Math.pow(2, value.width() - (signed ? 1 : 0));
        Type type = Integers.spanning(signed ? -size : 0, size - 1);
        Type bit = value.type().isArray() ? value.type().element() : value.type();
        Expr bits = bit.is(Standard.LOGIC)
                ? Bits.known(
                        isSynopsys(value.type()) ? Bits.folded(value.bits()) : Bits.strict(Bits.folded(value.bits())))
                : value.bits();
        return new Operand(type, Bits.resize(bits, type.width(), signed));
    }

    public static Operand negated(Operand value) {
        return value.width() == 0
                ? value
                : Operand.ofVector(
                        value.type(), Exprs.binary(Operator.SUBTRACT, Bits.zeros(value.width()), value.bits()));
    }

    public static Operand absolute(Operand value) {
        return value.width() == 0 || !isSigned(value)
                ? value
                : Operand.ofVector(
                        value.type(),
                        Exprs.choice(Bits.top(value.bits()), negated(value).bits(), Bits.strict(value.bits())));
    }

    /** One of {@code sll}, {@code srl}, {@code sla}, {@code sra}, {@code rol} and {@code ror}; a negative count turns it round. */
    public static Expr shift(String operator, Operand value, Operand count) {
        if (value.width() == 0) {
            return Bits.EMPTY;
        }
        if (count.span().low() < 0) {
            String opposite = operator.startsWith("ro")
                    ? operator.equals("rol") ? "ror" : "rol"
                    : (operator.charAt(1) == 'l' ? "sr" : "sl") + operator.charAt(2);
            Operand distance = Integers.absolute(count);
            return Exprs.choice(
                    Bits.top(count.bits()), shift(opposite, value, distance), shift(operator, value, distance));
        }
        Expr bits = Bits.folded(value.bits());
        int width = bits.width();
        if (operator.startsWith("ro")) {
            Expr turned = Exprs.binary(
                    operator.equals("rol") ? Operator.SHIFT_LEFT : Operator.SHIFT_RIGHT,
                    Bits.concat(bits, bits),
                    Integers.apply("mod", count, Operand.of(width)).bits());
            long right = count.isConstant()
                    ? Math.floorMod(operator.equals("ror") ? count.number() : -count.number(), width)
                    : -1;
            return right >= 0
                    ? Bits.slice(Bits.concat(bits, bits), right, width)
                    : Bits.slice(turned, operator.equals("rol") ? width : 0, width);
        }
        boolean number = Standard.isNumber(value.type());
        if (operator.equals("sla") && !number) {
            Expr fill = Bits.slice(bits, 0, 1);
            Expr mask = Exprs.not(Exprs.binary(Operator.SHIFT_LEFT, Exprs.filled(width, '1'), count.bits()));
            return Exprs.binary(
                    Operator.OR,
                    shift("sll", value, count),
                    Exprs.binary(Operator.AND, mask, Bits.repeat(fill, width)));
        }
        return Exprs.binary(
                operator.charAt(1) == 'l' ? Operator.SHIFT_LEFT : Operator.SHIFT_RIGHT,
                bits,
                count.bits(),
                operator.equals("sra") && (!number || isSigned(value)));
    }
}
