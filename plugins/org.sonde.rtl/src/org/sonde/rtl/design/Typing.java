package org.sonde.rtl.design;

import java.util.List;

/**
 * How a strongly typed language sees a signal's bits, for those who write text about it.
 *
 * @param name of the base type
 * @param literals those of an enumeration, by their codes
 * @param shared whether other processes can name it
 */
public record Typing(String name, Form form, List<String> literals, boolean shared) {
    /** What the bits are. */
    public enum Form {
        LOGIC,
        INTEGER,
        ENUMERATION,
        LOGIC_VECTOR,
        BIT_VECTOR,
        OTHER
    }
}
