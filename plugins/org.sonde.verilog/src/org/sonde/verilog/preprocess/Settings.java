package org.sonde.verilog.preprocess;

import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.SourceRange;

/**
 * What the directives before a module have set.
 *
 * @param timescale null where none was given
 * @param netType the type of implicit nets, or "none"
 * @param unconnectedDrive the digit to which an open input is pulled, or z
 */
public record Settings(Timescale timescale, String netType, char unconnectedDrive) {
    public static final Settings DEFAULT = new Settings(null, "wire", 'z');
    private static final Set<String> NET_TYPES =
            Set.of("none", "wire", "tri", "tri0", "tri1", "wand", "triand", "wor", "trior", "trireg", "uwire");

    /** Both are powers of ten of a second. */
    public record Timescale(int unit, int precision) {
        private static final Pattern FORM =
                Pattern.compile("(10{0,2})\\s*([munpf]?s)\\s*/\\s*(10{0,2})\\s*([munpf]?s)");

        public static int exponentOf(String unit) {
            return -3 * "smunpf".indexOf(unit.charAt(0));
        }

        static Timescale parse(String text, SourceRange place) {
            Matcher form = FORM.matcher(text);
            if (!form.matches()) {
                throw Problem.BAD_DIRECTIVE
                        .at(place, "expected a unit and a precision, as in `timescale 1ns / 1ps")
                        .refusal();
            }
            int unit = form.group(1).length() - 1 + exponentOf(form.group(2));
            int precision = form.group(3).length() - 1 + exponentOf(form.group(4));
            if (precision > unit) {
                throw Problem.BAD_DIRECTIVE
                        .at(place, "the precision is coarser than the unit")
                        .refusal();
            }
            return new Timescale(unit, precision);
        }
    }

    public Settings withTimescale(Timescale other) {
        return new Settings(other, netType, unconnectedDrive);
    }

    /** Takes literals such as {@code 10ns}; either may be null. */
    public Settings withTimeUnits(String unit, String precision) {
        int newUnit = unit != null ? powerOf(unit) : timescale != null ? timescale.unit() : 0;
        int newPrecision = precision != null ? powerOf(precision) : timescale != null ? timescale.precision() : newUnit;
        return withTimescale(new Timescale(newUnit, Math.min(newUnit, newPrecision)));
    }

    private static int powerOf(String time) {
        String unit = time.replaceFirst("^[^a-z]*", "");
        return (time.startsWith("100") ? 2 : time.startsWith("10") ? 1 : 0) + Timescale.exponentOf(unit);
    }

    Settings withNetType(String other, SourceRange place) {
        if (!NET_TYPES.contains(other)) {
            throw Problem.BAD_DIRECTIVE
                    .at(place, "expected a net type or 'none'")
                    .refusal();
        }
        return new Settings(timescale, other, unconnectedDrive);
    }

    Settings withUnconnectedDrive(char digit) {
        return new Settings(timescale, netType, digit);
    }
}
