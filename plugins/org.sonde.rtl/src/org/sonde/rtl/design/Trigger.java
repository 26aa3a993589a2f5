package org.sonde.rtl.design;

/** An event that wakes a process: any change of an expression, or an edge of its lowest bit. */
public record Trigger(Edge edge, Expr expression, Form form) {
    /** Which changes to and from an unknown value are edges. */
    public enum Form {
        /** All of them, as in Verilog. */
        LOOSE,
        /** Those that end at a known level. */
        ARRIVAL,
        /** None. */
        CLEAN,
        /** As {@link #ARRIVAL}, and so is starting at that level. This is an asynchronous reset, never a clock. */
        LEVEL,
        /** As {@link #LOOSE}, and the process goes ahead of all that are ready, as a branch of a fork does. */
        URGENT
    }

    public Trigger(Edge edge, Expr expression) {
        this(edge, expression, Form.LOOSE);
    }

    /** What counts as an event. */
    public enum Edge {
        ANY,
        RISING,
        FALLING
    }

    /** Any change of a signal, or of any word of an array. */
    public static Trigger onChange(Signal signal) {
        return new Trigger(Edge.ANY, new Expr.Read(signal));
    }
}
