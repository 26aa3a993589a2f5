package org.sonde.rtl.design;

/** An event that wakes a process: any change of an expression, or an edge of its lowest bit. */
public record Trigger(Edge edge, Expr expression) {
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
