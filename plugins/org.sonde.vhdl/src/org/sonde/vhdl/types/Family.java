package org.sonde.vhdl.types;

import java.util.List;

/** A base type: what all its subtypes have in common. Two families are the same only if they are one object. */
public final class Family {
    /** How values are held. */
    public enum Kind {
        /** In two's complement, in as few bits as the subtype needs. All integer types are one family. */
        INTEGER,
        /** In femtoseconds. */
        TIME,
        /** The 64 bits of a double; outside benches, constants only. */
        REAL,
        /** One four-state bit. */
        LOGIC,
        /** The position of the literal. */
        ENUMERATION,
        /** The elements side by side, the leftmost most significant. */
        ARRAY,
        /** The fields side by side, the first most significant. */
        RECORD,
        /** In benches, the number by which the simulator knows a text of any length. */
        HANDLE,
        /** In benches, how a file is open, its name and the place in it. */
        FILE
    }

    private final String name;
    private final Kind kind;
    private final List<String> literals;
    private final Type index;

    /**
     * @param literals those of an enumeration
     * @param index the index subtype of an array, or null
     */
    public Family(String name, Kind kind, List<String> literals, Type index) {
        this.name = name;
        this.kind = kind;
        this.literals = literals;
        this.index = index;
    }

    public String name() {
        return name;
    }

    public Kind kind() {
        return kind;
    }

    public List<String> literals() {
        return literals;
    }

    public Type index() {
        return index;
    }
}
