package org.sonde.vhdl.types;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A subtype. An array of several dimensions is an array of arrays.
 *
 * @param range a scalar's values or an array's indices; null for an unconstrained array, a record or a real
 * @param element null unless it is an array
 * @param size in bits, if it is constrained; it stops growing where no limit would admit it
 */
public record Type(Family family, Range range, Type element, List<Field> fields, long size) {
    private static final long HUGE = Integer.MAX_VALUE;

    /** A member of a record. */
    public record Field(String name, Type type) {}

    public static Type scalar(Family family, Range range) {
        int size =
                switch (family.kind()) {
                    case INTEGER ->
                        Math.max(
                                1,
                                range.low() < 0
                                        ? Math.max(bitLength(~range.low()), bitLength(range.high())) + 1
                                        : bitLength(range.high()));
                    case ENUMERATION -> Math.max(1, bitLength(family.literals().size() - 1));
                    case LOGIC -> 1;
                    case HANDLE -> Integer.SIZE;
                    default -> Long.SIZE;
                };
        return new Type(family, range, null, List.of(), size);
    }

    private static int bitLength(long number) {
        return Long.SIZE - Long.numberOfLeadingZeros(Math.max(0, number));
    }

    public static Type array(Family family, Range range, Type element) {
        return new Type(
                family,
                range,
                element,
                List.of(),
                range == null ? 0 : Math.min(HUGE, Math.min(HUGE, range.length()) * element.size));
    }

    public static Type record(Family family, List<Field> fields) {
        return new Type(
                family,
                null,
                null,
                fields,
                Math.min(
                        HUGE,
                        fields.stream().mapToLong(field -> field.type.size).sum()));
    }

    public Type with(Range other) {
        return isArray() ? array(family, other, element) : scalar(family, other);
    }

    /** This array with the bounds that a literal of some length gets. */
    public Type withLength(long length) {
        Range index = family.index().range;
        return with(new Range(index.left(), index.at(length - 1), index.ascending()));
    }

    public int width() {
        return (int) size;
    }

    public long length() {
        return range.length();
    }

    public boolean is(Family.Kind kind) {
        return family.kind() == kind;
    }

    public boolean is(Type other) {
        return family == other.family;
    }

    public boolean isArray() {
        return element != null;
    }

    public boolean isRecord() {
        return is(Family.Kind.RECORD);
    }

    public boolean isScalar() {
        return !isArray() && !isRecord();
    }

    public boolean isInteger() {
        return is(Family.Kind.INTEGER);
    }

    /** Whether the logical operators apply to it. */
    public boolean isBit() {
        return is(Standard.LOGIC) || is(Standard.BIT) || is(Standard.BOOLEAN);
    }

    /** A string, whether or not its length is constant. */
    public boolean isText() {
        return is(Standard.STRING) || is(Standard.TEXT);
    }

    /** An array that is stored as one word. */
    public boolean isVector() {
        return isArray() && element.isBit();
    }

    /** Whether a scalar's top bit is its sign. */
    public boolean hasSign() {
        return is(Family.Kind.TIME) || isInteger() && range.low() < 0;
    }

    public boolean isConstrained() {
        return isArray()
                ? range != null && element.isConstrained()
                : fields.stream().allMatch(field -> field.type.isConstrained());
    }

    /** Whether a value of another subtype may be given to this one, lengths apart. */
    public boolean accepts(Type other) {
        return is(other)
                || isText() && other.isText()
                || other.is(Standard.ANY_VECTOR) && isVector() && !element.is(Standard.BOOLEAN);
    }

    /** The place of a field in the list, or -1. */
    public int fieldIndex(String name) {
        return IntStream.range(0, fields.size())
                .filter(i -> fields.get(i).name.equalsIgnoreCase(name))
                .findFirst()
                .orElse(-1);
    }

    /** Where a field's bits begin. */
    public long offsetOf(int field) {
        return fields.subList(field + 1, fields.size()).stream()
                .mapToLong(later -> later.type.size)
                .sum();
    }

    @Override
    public String toString() {
        return family.name();
    }
}
