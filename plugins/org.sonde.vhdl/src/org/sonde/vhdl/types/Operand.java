package org.sonde.vhdl.types;

import java.util.List;
import java.util.stream.LongStream;
import org.sonde.core.diagnostics.Problem;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Parameter;
import org.sonde.rtl.eval.Exprs;
import org.sonde.rtl.value.Value;

/** A value of a constrained subtype, as bits laid out the way {@link Family.Kind} says. */
public record Operand(Type type, Expr bits) {
    public static Operand of(long number) {
        return of(Standard.INTEGER, number, List.of());
    }

    /** A constant of a type's family. */
    public static Operand of(Type family, long number, List<Parameter> origins) {
        Type type = family.isInteger() ? family.with(Range.to(number, number)) : family;
        return new Operand(type, new Expr.Const(Value.of(type.width(), number), origins));
    }

    public static Operand ofReal(double number) {
        return of(Standard.REAL, Double.doubleToLongBits(number), List.of());
    }

    public static Operand ofBoolean(Expr bit) {
        return new Operand(Standard.BOOLEAN, bit);
    }

    public static Operand ofBoolean(boolean holds) {
        return ofBoolean(holds ? Exprs.TRUE : Bits.FALSE);
    }

    public static Operand ofString(String text) {
        return new Operand(
                Standard.STRING.withLength(text.length()),
                Bits.concat(text.chars()
                        .<Expr>mapToObj(c -> Exprs.constant(Byte.SIZE, c))
                        .toList()));
    }

    /** A vector of a type's family that is numbered down to 0. */
    public static Operand ofVector(Type family, Expr bits) {
        return new Operand(family.with(Range.bits(bits.width())), bits);
    }

    public int width() {
        return bits.width();
    }

    public boolean isConstant() {
        return Bits.isConstant(bits);
    }

    /** The value of a constant integer or time, or the position of a constant literal. */
    public long number() {
        if (!type.isScalar()) {
            throw Fault.invalid("expected a number, but this is of type " + type);
        }
        if (!(bits instanceof Expr.Const known) || !known.value().isKnown()) {
            throw new Fault(Problem.NOT_CONSTANT);
        }
        int unused = Long.SIZE - width();
        return type.hasSign()
                ? known.value().bits(0) << unused >> unused
                : known.value().bits(0);
    }

    public double real() {
        return type.is(Standard.REAL) ? Double.longBitsToDouble(number()) : number();
    }

    /** The text of a constant string. */
    public String text() {
        StringBuilder text = new StringBuilder();
        for (long i = 0; i < type.length(); i++) {
            text.append((char) elementAt(i).number());
        }
        return text.toString();
    }

    /** The values that a scalar may have. */
    public Range span() {
        return bits instanceof Expr.Const known && known.value().isKnown()
                ? Range.to(number(), number())
                : type.range();
    }

    public List<Parameter> origins() {
        return bits instanceof Expr.Const known ? known.origins() : List.of();
    }

    /** The element some places from the left. */
    public Operand elementAt(long position) {
        Type element = type.element();
        return new Operand(element, Bits.part(bits, (type.length() - 1 - position) * element.size(), element.width()));
    }

    public Operand field(int index) {
        Type field = type.fields().get(index).type();
        return new Operand(field, Bits.part(bits, type.offsetOf(index), field.width()));
    }

    /** What an object of a constrained subtype holds at first. */
    public static Operand initial(Type type) {
        if (type.isArray()) {
            return new Operand(type, Bits.repeat(initial(type.element()).bits, type.length()));
        }
        if (type.isRecord()) {
            return new Operand(
                    type,
                    Bits.concat(type.fields().stream()
                            .map(field -> initial(field.type()).bits)
                            .toList()));
        }
        if (type.is(Standard.REAL)) {
            return ofReal(-Double.MAX_VALUE);
        }
        return new Operand(
                type,
                type.is(Standard.LOGIC)
                        ? Exprs.filled(1, 'x')
                        : Exprs.constant(
                                type.width(),
                                type.range() == null ? 0 : type.range().left()));
    }

    /** This value as an object of a subtype takes it. What that leaves unconstrained keeps this value's bounds. */
    public Operand to(Type target) {
        if (!target.accepts(type)
                && !(target.isBit() && type.is(Standard.LOGIC) && isConstant() && !target.is(Standard.BOOLEAN))) {
            throw Fault.invalid("expected " + target + ", but this is " + type);
        }
        return convertedTo(target);
    }

    /** Like {@link #to}, but also from another array type with the same elements. */
    public Operand convertedTo(Type target) {
        if (target.is(Standard.TEXT) != type.is(Standard.TEXT)) {
            return Strings.converted(this, target);
        }
        if (target.isInteger()) {
            return new Operand(target, Integers.fit(this, target));
        }
        if (target.isRecord() && !target.isConstrained()) {
            return this;
        }
        if (!target.isArray()) {
            if (target.isRecord() && target.size() != type.size()) {
                throw Fault.invalid("the fields of this record have other lengths than expected");
            }
            return new Operand(target, bits);
        }
        if (target.range() != null && target.length() != type.length()) {
            throw Fault.invalid("expected " + target.length() + " elements, but this has " + type.length());
        }
        Type element = target.element().isConstrained() ? target.element() : type.element();
        Type result = Type.array(target.family(), target.range() == null ? type.range() : target.range(), element);
        if (element.size() == type.element().size()) {
            return new Operand(result, bits);
        }
        return new Operand(
                result,
                Bits.concat(LongStream.range(0, type.length())
                        .mapToObj(i -> elementAt(i).convertedTo(element).bits)
                        .toList()));
    }
}
