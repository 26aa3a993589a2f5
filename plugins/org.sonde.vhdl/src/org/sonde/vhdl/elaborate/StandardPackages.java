package org.sonde.vhdl.elaborate;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sonde.vhdl.runtime.OpenFile;
import org.sonde.vhdl.types.Builtins;
import org.sonde.vhdl.types.Images;
import org.sonde.vhdl.types.Literals;
import org.sonde.vhdl.types.Operand;
import org.sonde.vhdl.types.Standard;
import org.sonde.vhdl.types.Type;

/** The packages of the libraries std and ieee, which are built in. */
final class StandardPackages {
    /** The key of the number that the packages in use make of a plain vector. No name is spelt so. */
    static final String VECTORS_AS = "+vectors";

    private static final String TRANSFERS =
            "read write hread hwrite oread owrite bread bwrite hex_read hex_write octal_read octal_write binary_read binary_write";
    private static final String NUMERIC =
            "to_integer to_unsigned to_signed resize shift_left shift_right rotate_left rotate_right std_match to_01 find_leftmost find_rightmost"
                    + " minimum maximum to_string to_hstring to_ostring to_bstring is_x to_x01 " + TRANSFERS;

    /** What the declaration of a file type or of an access type brings with it. */
    static final String IMPLICIT = "read write endfile file_open file_close flush deallocate";

    private static final String TEXTIO =
            TRANSFERS + " " + IMPLICIT + " readline writeline tee swrite sread string_read string_write justify";

    /** Before the name of a package that is another in benches. */
    private static final String BENCH = "bench.";

    private static final Map<String, Namespace> PACKAGES = new HashMap<>();

    static {
        Namespace standard = add(
                "std.standard",
                "minimum maximum to_string to_hstring to_ostring to_bstring to_hex_string to_octal_string to_binary_string now"
                        + " rising_edge falling_edge");
        types(standard, "integer", Standard.INTEGER);
        types(standard, "natural", Standard.NATURAL);
        types(standard, "positive", Standard.POSITIVE);
        types(standard, "time delay_length", Standard.TIME);
        for (Type type : List.of(
                Standard.REAL,
                Standard.BOOLEAN,
                Standard.BIT,
                Standard.CHARACTER,
                Standard.SEVERITY,
                Standard.STRING,
                Standard.BIT_VECTOR,
                Standard.BOOLEAN_VECTOR,
                Standard.INTEGER_VECTOR,
                Standard.REAL_VECTOR,
                Standard.TIME_VECTOR,
                Standard.OPEN_KIND,
                Standard.OPEN_STATUS)) {
            types(standard, type.toString(), type);
        }
        List.of(Standard.BOOLEAN, Standard.SEVERITY, Standard.OPEN_KIND, Standard.OPEN_STATUS)
                .forEach(type -> literals(standard, type, type.family().literals()));
        literals(standard, Standard.CHARACTER, Images.CONTROLS);
        standard.put("del", new Symbol.Literal(Operand.of(Standard.CHARACTER, 127, List.of())));
        Literals.TIME_UNITS.keySet().forEach(unit -> standard.put(unit, Symbol.Named.of(Literals.number("1", unit))));
        Namespace logic = add(
                "ieee.std_logic_1164",
                "to_bit to_bitvector to_bv to_bit_vector to_stdulogic to_stdlogicvector to_stdulogicvector to_std_logic_vector to_std_ulogic_vector to_slv to_sulv to_01 to_x01 to_x01z to_ux01 is_x"
                        + " rising_edge falling_edge to_string to_hstring to_ostring to_bstring " + TRANSFERS);
        types(logic, "std_logic std_ulogic x01 x01z ux01 ux01z", Standard.LOGIC);
        types(logic, "std_logic_vector std_ulogic_vector", Standard.LOGIC_VECTOR);
        numbers(add("ieee.numeric_std", NUMERIC), Standard.UNSIGNED, Standard.SIGNED);
        numbers(add("ieee.numeric_bit", NUMERIC), Standard.BIT_UNSIGNED, Standard.BIT_SIGNED);
        numbers(
                add(
                        "ieee.std_logic_arith",
                        "conv_integer conv_unsigned conv_signed conv_std_logic_vector ext sxt shl shr"),
                Standard.ARITH_UNSIGNED,
                Standard.ARITH_SIGNED);
        types(add("ieee.std_logic_unsigned", "conv_integer shl shr"), VECTORS_AS, Standard.ARITH_UNSIGNED);
        types(add("ieee.std_logic_signed", "conv_integer shl shr"), VECTORS_AS, Standard.ARITH_SIGNED);
        types(add("ieee.numeric_std_unsigned", NUMERIC), VECTORS_AS, Standard.UNSIGNED);
        add("ieee.std_logic_misc", "and_reduce or_reduce xor_reduce nand_reduce nor_reduce xnor_reduce");
        Namespace real = add("ieee.math_real", String.join(" ", Builtins.mathematics()) + " realmin realmax uniform");
        Map.of(
                        "math_pi",
                        Math.PI,
                        "math_2_pi",
                        2 * Math.PI,
                        "math_pi_over_2",
                        Math.PI / 2,
                        "math_e",
                        Math.E,
                        "math_log_of_2",
                        Math.log(2),
                        "math_sqrt_2",
                        Math.sqrt(2),
                        "math_pi_over_4",
                        Math.PI / 4,
                        "math_log_of_10",
                        Math.log(10),
                        "math_deg_to_rad",
                        Math.PI / 180,
                        "math_rad_to_deg",
                        180 / Math.PI)
                .forEach((name, value) -> real.put(name, Symbol.Named.of(Operand.ofReal(value))));
        add("std.textio", "line text side width input output " + TEXTIO);
        add("ieee.std_logic_textio", TRANSFERS);
        add("std.env", "stop finish resolution_limit");
        Namespace textio = add(BENCH + "std.textio", TEXTIO);
        types(textio, "line", Standard.LINE);
        types(textio, "text", Standard.FILE);
        types(textio, "side", Standard.SIDE);
        types(textio, "width", Standard.NATURAL);
        literals(textio, Standard.SIDE, Standard.SIDE.family().literals());
        textio.put("input", Symbol.Named.of(OpenFile.INPUT));
        textio.put("output", Symbol.Named.of(OpenFile.OUTPUT));
    }

    private StandardPackages() {}

    /** Null if it is not built in. */
    static Namespace find(String library, String name) {
        return PACKAGES.get(library + "." + name);
    }

    static Namespace findInBench(String library, String name) {
        return PACKAGES.getOrDefault(BENCH + library + "." + name, find(library, name));
    }

    private static Namespace add(String name, String functions) {
        Namespace names = new Namespace(null, null);
        PACKAGES.put(name, names);
        Arrays.stream(functions.split(" "))
                .forEach(function -> names.put(function, new Symbol.Builtin(function, name)));
        return names;
    }

    private static void types(Namespace names, String spellings, Type type) {
        Arrays.stream(spellings.split(" ")).forEach(name -> names.put(name, new Symbol.TypeName(type)));
    }

    private static void numbers(Namespace names, Type unsigned, Type signed) {
        types(names, "unsigned u_unsigned unresolved_unsigned", unsigned);
        types(names, "signed u_signed unresolved_signed", signed);
    }

    private static void literals(Namespace names, Type type, List<String> literals) {
        for (int i = 0; i < literals.size(); i++) {
            names.put(literals.get(i), new Symbol.Literal(Operand.of(type, i, List.of())));
        }
    }
}
