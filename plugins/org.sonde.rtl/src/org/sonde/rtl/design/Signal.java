package org.sonde.rtl.design;

import org.sonde.core.text.SourceRange;

/** A net, variable or memory of the elaborated design. */
public final class Signal {
    /** How a signal takes its value. */
    public enum Kind {
        /** Driven all the time; drivers that disagree give x. */
        WIRE,
        WIRED_AND,
        WIRED_OR,
        /** Keeps what was last assigned. */
        VARIABLE,
        /** A variable with no name in the user's hierarchy, such as a function's local in one call. */
        TEMPORARY
    }

    /** The direction of a port of its own module. */
    public enum Direction {
        NONE,
        INPUT,
        OUTPUT,
        INOUT
    }

    private final int id;
    private final Scope scope;
    private final String name;
    private Kind kind;
    private Typing typing;
    private Structure structure;
    private final Direction direction;
    private final Shape shape;
    private final int width;
    private final int words;
    private final SourceRange range;

    Signal(int id, Scope scope, String name, Kind kind, Direction direction, Shape shape, SourceRange range) {
        this.id = id;
        this.scope = scope;
        this.name = name;
        this.kind = kind;
        this.direction = direction;
        this.shape = shape;
        this.width = shape.width();
        this.words = shape.words();
        this.range = range;
    }

    /** The index in {@link Design#signals()}. */
    public int id() {
        return id;
    }

    public Scope scope() {
        return scope;
    }

    public String name() {
        return name;
    }

    /** The dotted name, relative to the top. */
    public String path() {
        return scope.pathOf(name);
    }

    public Kind kind() {
        return kind;
    }

    /** Null in a language whose signals are plain bits. */
    public Typing typing() {
        return typing;
    }

    void setTyping(Typing declared) {
        typing = declared;
    }

    /** The fields and literals of a word. Null where the shape says it all. */
    public Structure structure() {
        return structure;
    }

    void setStructure(Structure declared) {
        structure = declared;
    }

    void becomeNet() {
        kind = Kind.WIRE;
    }

    public Direction direction() {
        return direction;
    }

    public Shape shape() {
        return shape;
    }

    public int width() {
        return width;
    }

    /** 1 unless it is an array. */
    public int words() {
        return words;
    }

    /** The name in the declaration. */
    public SourceRange range() {
        return range;
    }

    public boolean isNet() {
        return kind != Kind.VARIABLE && kind != Kind.TEMPORARY;
    }

    public boolean isTemporary() {
        return kind == Kind.TEMPORARY;
    }

    /** Whether the world outside the design may drive this signal. */
    public boolean isPrimaryInput() {
        return scope.parent() == null && (direction == Direction.INPUT || direction == Direction.INOUT);
    }

    public boolean isPrimaryOutput() {
        return scope.parent() == null && (direction == Direction.OUTPUT || direction == Direction.INOUT);
    }

    @Override
    public boolean equals(Object other) {
        return this == other;
    }

    /** The number, so that hashed collections of signals have the same order in every run. */
    @Override
    public int hashCode() {
        return id;
    }

    @Override
    public String toString() {
        return path();
    }
}
