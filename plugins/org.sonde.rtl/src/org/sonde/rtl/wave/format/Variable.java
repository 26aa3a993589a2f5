package org.sonde.rtl.wave.format;

import org.sonde.rtl.design.Dimension;

/**
 * A recorded signal, or part of one.
 *
 * @param scope the dotted path of its scope
 * @param name with any single indices, as in {@code mem[3]}, but without its range
 * @param range null when the file gives none, or several
 * @param channel the number under which its values come; variables on one channel have one value
 */
public record Variable(String scope, String name, Dimension range, int width, int channel, Kind kind) {
    /** What its values are. */
    public enum Kind {
        BITS,
        /** A number, which simulators record in 32 bits whatever its range. */
        INTEGER,
        /** Some simulators record parameters as plain bits instead. */
        PARAMETER,
        /** Strings and reals. VHDL simulators record booleans and enumerations so. */
        TEXT,
        /** Events, and whatever else has no value. */
        NONE;

        /** @param type as a VCD file spells it */
        static Kind of(String type, int width) {
            return switch (type) {
                case "string", "real", "realtime", "shortreal", "real_parameter" -> TEXT;
                case "event" -> NONE;
                // What the FST files of GHDL 2.0 hold of an integer is its lowest bit alone.
                case "integer" -> width > 1 ? INTEGER : NONE;
                default -> width == 0 ? NONE : type.equals("parameter") ? PARAMETER : BITS;
            };
        }
    }

    public boolean hasDigits() {
        return kind != Kind.TEXT && kind != Kind.NONE;
    }

    public String path() {
        return scope.isEmpty() ? name : scope + "." + name;
    }
}
