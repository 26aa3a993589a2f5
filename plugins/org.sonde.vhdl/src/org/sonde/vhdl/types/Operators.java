package org.sonde.vhdl.types;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.eval.Exprs;
import org.sonde.rtl.value.Value;

/** The predefined operators, and those of the standard packages. */
public final class Operators {
    public static final Set<String> LOGICAL = Set.of("and", "or", "xor", "nand", "nor", "xnor");
    public static final Set<String> SHIFTS = Set.of("sll", "srl", "sla", "sra", "rol", "ror");
    public static final Set<String> RELATIONS =
            Set.of("=", "/=", "<", "<=", ">", ">=", "?=", "?/=", "?<", "?<=", "?>", "?>=");

    /** The number that a package in use makes of a plain vector, or null. */
    private final Type vectorsAs;

    private final Quantities quantities;

    public Operators(Type vectorsAs, boolean bench) {
        this.vectorsAs = vectorsAs;
        quantities = new Quantities(bench);
    }

    public Quantities quantities() {
        return quantities;
    }

    /** A vector as the number that it stands for here. */
    public Operand asNumber(Operand value) {
        return vectorsAs != null && value.type().is(Standard.LOGIC_VECTOR)
                ? Operand.ofVector(vectorsAs, value.bits())
                : value;
    }

    private static Operand like(Operand original, Operand result) {
        return original.type().is(Standard.LOGIC_VECTOR)
                ? Operand.ofVector(Standard.LOGIC_VECTOR, result.bits())
                : result;
    }

    private static Fault undefined(String operator, Operand... operands) {
        boolean plain =
                Arrays.stream(operands).anyMatch(operand -> operand.type().is(Standard.LOGIC_VECTOR));
        return Fault.invalid("no operator '" + operator + "' takes "
                + Arrays.stream(operands)
                        .map(operand -> operand.type().toString())
                        .collect(Collectors.joining(" and "))
                + (plain ? "; convert the vector to unsigned or signed" : ""));
    }

    public Operand unary(String operator, Operand operand) {
        Type type = operand.type();
        if (operator.equals("??") && type.isBit()) {
            return Operand.ofBoolean(Bits.known(operand.bits()));
        }
        if (operator.equals("not") && (type.isBit() || type.isVector())) {
            return operand.width() == 0 ? operand : bitwise(type, Exprs.not(Bits.folded(operand.bits())));
        }
        if (LOGICAL.contains(operator) && type.isVector()) {
            return new Operand(type.element(), reduced(operator, operand.bits()));
        }
        Operand number = asNumber(operand);
        if (!Set.of("+", "-", "abs").contains(operator)
                || !(Standard.isNumber(number.type())
                        || type.isInteger()
                        || type.is(Standard.REAL)
                        || type.is(Standard.TIME))) {
            throw undefined(operator, operand);
        }
        if (operator.equals("+")) {
            return operand;
        }
        boolean negates = operator.equals("-");
        if (type.isArray()) {
            return like(operand, negates ? Numbers.negated(number) : Numbers.absolute(number));
        }
        if (type.isInteger()) {
            return negates ? Integers.apply("-", Operand.of(0), operand) : Integers.absolute(operand);
        }
        return negates ? quantities.apply("*", operand, Operand.of(-1)) : quantities.absolute(operand);
    }

    public static Expr reduced(String operator, Expr bits) {
        Operator reduction = operator.endsWith("and")
                ? Operator.REDUCE_AND
                : operator.startsWith("x") ? Operator.REDUCE_XOR : Operator.REDUCE_OR;
        Expr result = bits.width() == 0
                ? Exprs.constant(1, reduction == Operator.REDUCE_AND ? 1 : 0)
                : Exprs.unary(reduction, Bits.folded(bits));
        return operator.contains("no") || operator.equals("nand") ? Exprs.not(result) : result;
    }

    /** Each package numbers the result of a logical operator in its own way. */
    public static Operand bitwise(Type type, Expr bits) {
        return new Operand(
                Standard.isNumber(type)
                        ? type.with(Range.bits(bits.width()))
                        : type.is(Standard.LOGIC_VECTOR) ? type.with(Range.to(1, bits.width())) : type,
                bits);
    }

    /** Any operator but {@code &}. */
    public Operand binary(String operator, Operand left, Operand right) {
        if (LOGICAL.contains(operator)) {
            return logical(operator, left, right);
        }
        if (RELATIONS.contains(operator)) {
            return relation(operator, left, right);
        }
        if (SHIFTS.contains(operator)) {
            if (!left.type().isVector() || !right.type().isInteger()) {
                throw undefined(operator, left, right);
            }
            return bitwise(left.type(), Numbers.shift(operator, left, right));
        }
        if (left.type().isInteger() && right.type().isInteger()) {
            return Integers.apply(operator, left, right);
        }
        if (isQuantity(left) && isQuantity(right)) {
            return quantities.apply(operator, left, right);
        }
        Operand a = asNumber(left);
        Operand b = asNumber(right);
        if (Standard.isNumber(a.type()) || Standard.isNumber(b.type())) {
            return like(left, like(right, Numbers.apply(operator, a, b)));
        }
        if (a.type().is(Standard.ANY_VECTOR) || b.type().is(Standard.ANY_VECTOR)) {
            Operand typed = Operand.ofVector(
                    vectorsAs == null ? Standard.UNSIGNED : vectorsAs,
                    (a.type().is(Standard.ANY_VECTOR) ? a : b).bits());
            return Operand.ofVector(
                    Standard.ANY_VECTOR,
                    (a.type().is(Standard.ANY_VECTOR)
                                    ? Numbers.apply(operator, typed, b)
                                    : Numbers.apply(operator, a, typed))
                            .bits());
        }
        throw undefined(operator, left, right);
    }

    private static boolean isQuantity(Operand value) {
        return value.type().isInteger()
                || value.type().is(Standard.REAL)
                || value.type().is(Standard.TIME);
    }

    private static Operand logical(String operator, Operand left, Operand right) {
        Type type = left.type().isArray()
                                && !(left.type().is(Standard.ANY_VECTOR)
                                        && right.type().isArray())
                        || !right.type().isArray()
                ? left.type()
                : right.type();
        if (Stream.of(left, right)
                .anyMatch(side -> side.type().isArray()
                        ? !side.type().isVector() || !type.accepts(side.type())
                        : !side.type().isBit()
                                || !side.type().is(type.isArray() ? type.element() : type) && !side.isConstant())) {
            throw undefined(operator, left, right);
        }
        Expr a = left.type().isArray() ? left.bits() : Bits.repeat(left.bits(), type.size());
        Expr b = right.type().isArray() ? right.bits() : Bits.repeat(right.bits(), type.size());
        if (a.width() != b.width()) {
            throw Fault.invalid(
                    "the operands of '" + operator + "' have " + a.width() + " and " + b.width() + " elements");
        }
        if (a.width() == 0) {
            return left;
        }
        Expr result = Exprs.binary(
                operator.endsWith("and") ? Operator.AND : operator.startsWith("x") ? Operator.XOR : Operator.OR,
                Bits.folded(a),
                Bits.folded(b));
        return bitwise(type, operator.contains("no") || operator.equals("nand") ? Exprs.not(result) : result);
    }

    private Operand relation(String written, Operand first, Operand second) {
        if (first.type().is(Standard.TEXT) || second.type().is(Standard.TEXT)) {
            return relation(written, Strings.compare(first, second), Operand.of(0));
        }
        boolean matching = written.startsWith("?");
        String operator = matching ? written.substring(1) : written;
        boolean swapped = operator.equals(">") || operator.equals("<=");
        boolean equality = operator.equals("=") || operator.equals("/=");
        boolean negated = operator.length() == 2;
        // A constant goes to the right, where the analyses look for it.
        swapped |= equality && first.isConstant() && !second.isConstant();
        Operand left = asNumber(swapped ? second : first);
        Operand right = asNumber(swapped ? first : second);
        boolean numbers = Standard.isNumber(left.type()) || Standard.isNumber(right.type());
        if (!numbers
                && !left.type().accepts(right.type())
                && !right.type().accepts(left.type())
                && !(left.type().isBit() && right.type().isBit())) {
            throw undefined(written, first, second);
        }
        if (!matching
                && (Numbers.isSynopsys(left.type()) || Numbers.isSynopsys(right.type()))
                && left.width() > 0
                && right.width() > 0) {
            Expr holds = negated && !equality
                    ? Synopsys.compare("<=", right, left)
                    : Synopsys.compare(equality ? "=" : "<", left, right);
            return Operand.ofBoolean(negated && equality ? Exprs.not(holds) : holds);
        }
        Expr result;
        if (matching
                && equality
                && left.width() == right.width()
                && !left.type().isInteger()
                && !right.type().isInteger()) {
            result = match(left.bits(), right.bits());
        } else if (numbers) {
            result = Numbers.compare(equality ? Operator.EQUAL : Operator.LESS, left, right);
        } else if (left.type().is(Standard.REAL)) {
            result = quantities.compare(!equality, left, right);
        } else {
            result = equality ? equal(left, right) : less(left, right);
        }
        if (matching) {
            Type bit = first.type().isArray() ? first.type().element() : first.type();
            return new Operand(bit.is(Standard.BIT) ? bit : Standard.LOGIC, negated ? Exprs.not(result) : result);
        }
        boolean unsure =
                numbers || !equality && (left.type().isArray() || left.type().is(Standard.LOGIC));
        // With an unknown operand, only "/=" is true.
        result = negated && !equality ? Exprs.not(result) : result;
        result = unsure ? Bits.known(result) : result;
        return Operand.ofBoolean(negated && equality ? Exprs.not(result) : result);
    }

    /** The predefined equality, which tells unknown values from known ones. */
    public static Expr equal(Operand left, Operand right) {
        if (left.type().is(Standard.TEXT)) {
            return equal(Strings.compare(left, right), Operand.of(0));
        }
        if (left.type().isInteger()) {
            Type common = Integers.common(left, right);
            return Exprs.binary(Operator.EQUAL, Integers.fit(left, common), Integers.fit(right, common));
        }
        if (left.width() != right.width() || left.width() == 0) {
            return Exprs.constant(1, left.width() == right.width() ? 1 : 0);
        }
        return Exprs.binary(
                left.type().is(Family.Kind.ENUMERATION) ? Operator.EQUAL : Operator.IDENTICAL,
                Bits.folded(left.bits()),
                Bits.folded(right.bits()));
    }

    private static Expr less(Operand left, Operand right) {
        Type type = left.type();

        if (type.isScalar()) {
            Type common = Integers.common(left, right);
            return Exprs.binary(
                    Operator.LESS, Integers.fit(left, common), Integers.fit(right, common), common.hasSign());
        }
        if (type.isRecord() || !type.element().isScalar() || type.element().hasSign()) {
            throw Fault.unsupported("the order of values of " + type);
        }
        // Arrays are ordered as words are in a dictionary.
        int shared = Math.min(left.width(), right.width());
        if (shared == 0) {
            return Exprs.constant(1, right.width() > 0 ? 1 : 0);
        }
        Expr a = Bits.folded(Bits.slice(left.bits(), left.width() - shared, shared));
        Expr b = Bits.folded(Bits.slice(right.bits(), right.width() - shared, shared));
        return left.width() < right.width()
                ? Exprs.not(Exprs.binary(Operator.LESS, b, a))
                : Exprs.binary(Operator.LESS, a, b);
    }

    /** Equality in which the unknown digits of a constant match anything. */
    public static Expr match(Expr left, Expr right) {
        if (left.width() != right.width() || left.width() == 0) {
            return Bits.FALSE;
        }
        if (left instanceof Expr.Const && !(right instanceof Expr.Const)) {
            return match(right, left);
        }
        if (right instanceof Expr.Const pattern && !pattern.value().isKnown()) {
            Expr cared = new Expr.Const(
                    Value.parse(pattern.value().binary().replace('0', '1').replaceAll("[xz]", "0")));
            return Exprs.binary(Operator.EQUAL, Exprs.binary(Operator.AND, left, cared), Bits.known(pattern));
        }
        return Exprs.binary(Operator.EQUAL, left, right);
    }
}
