package org.sonde.vhdl.types;

import java.util.List;
import java.util.stream.IntStream;

/** The types of the standard packages. */
public final class Standard {
    public static final Type INTEGER = Type.scalar(
            new Family("integer", Family.Kind.INTEGER, List.of(), null),
            Range.to(Integer.MIN_VALUE, Integer.MAX_VALUE));
    public static final Type NATURAL = INTEGER.with(Range.to(0, Integer.MAX_VALUE));
    public static final Type POSITIVE = INTEGER.with(Range.to(1, Integer.MAX_VALUE));
    public static final Type TIME = Type.scalar(
            new Family("time", Family.Kind.TIME, List.of(), null), Range.to(-Long.MAX_VALUE, Long.MAX_VALUE));
    public static final Type REAL = Type.scalar(new Family("real", Family.Kind.REAL, List.of(), null), null);
    public static final Type LOGIC =
            Type.scalar(new Family("std_logic", Family.Kind.LOGIC, List.of(), null), Range.to(0, 1));
    public static final Type BOOLEAN = enumeration("boolean", List.of("false", "true"));
    public static final Type BIT = enumeration("bit", List.of("'0'", "'1'"));
    public static final Type CHARACTER = enumeration(
            "character",
            IntStream.range(0, 256).mapToObj(c -> "'" + (char) c + "'").toList());
    public static final Type SEVERITY = enumeration("severity_level", List.of("note", "warning", "error", "failure"));
    public static final Type SIDE = enumeration("side", List.of("right", "left"));
    public static final Type OPEN_KIND =
            enumeration("file_open_kind", List.of("read_mode", "write_mode", "append_mode"));
    public static final Type OPEN_STATUS =
            enumeration("file_open_status", List.of("open_ok", "status_error", "name_error", "mode_error"));

    /** A string whose length is known only at run time. Its indices start at 1. */
    public static final Type TEXT = Type.scalar(new Family("string", Family.Kind.HANDLE, List.of(), null), null);

    /** Every access to a string; 0 is null. */
    public static final Type LINE = Type.scalar(new Family("line", Family.Kind.HANDLE, List.of(), null), null);

    /** Every file of strings or characters. */
    public static final Type FILE = Type.scalar(new Family("text", Family.Kind.FILE, List.of(), null), null);

    public static final Type STRING = array("string", POSITIVE, CHARACTER);
    public static final Type BIT_VECTOR = array("bit_vector", NATURAL, BIT);
    public static final Type LOGIC_VECTOR = array("std_logic_vector", NATURAL, LOGIC);
    public static final Type BOOLEAN_VECTOR = array("boolean_vector", NATURAL, BOOLEAN);
    public static final Type INTEGER_VECTOR = array("integer_vector", NATURAL, INTEGER);
    public static final Type REAL_VECTOR = array("real_vector", NATURAL, REAL);
    public static final Type TIME_VECTOR = array("time_vector", NATURAL, TIME);

    /** Of literals and joined bits whose context has not told their type. */
    public static final Type ANY_VECTOR = array("a string of bits", NATURAL, LOGIC);

    public static final Type UNSIGNED = array("unsigned", NATURAL, LOGIC);
    public static final Type SIGNED = array("signed", NATURAL, LOGIC);
    public static final Type BIT_UNSIGNED = array("unsigned", NATURAL, BIT);
    public static final Type BIT_SIGNED = array("signed", NATURAL, BIT);

    /** Those of std_logic_arith, whose results have other lengths than numeric_std's. */
    public static final Type ARITH_UNSIGNED = array("unsigned", NATURAL, LOGIC);

    public static final Type ARITH_SIGNED = array("signed", NATURAL, LOGIC);

    private Standard() {}

    public static Type enumeration(String name, List<String> literals) {
        return Type.scalar(new Family(name, Family.Kind.ENUMERATION, literals, null), Range.to(0, literals.size() - 1));
    }

    public static Type array(String name, Type index, Type element) {
        return Type.array(new Family(name, Family.Kind.ARRAY, List.of(), index), null, element);
    }

    public static boolean isSigned(Type type) {
        return type.is(SIGNED) || type.is(BIT_SIGNED) || type.is(ARITH_SIGNED);
    }

    /** Whether a vector stands for a number. */
    public static boolean isNumber(Type type) {
        return isSigned(type) || type.is(UNSIGNED) || type.is(BIT_UNSIGNED) || type.is(ARITH_UNSIGNED);
    }
}
