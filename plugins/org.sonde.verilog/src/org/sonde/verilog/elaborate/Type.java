package org.sonde.verilog.elaborate;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Dimension;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.design.Shape;
import org.sonde.rtl.eval.Exprs;
import org.sonde.verilog.runtime.Argument;
import org.sonde.verilog.runtime.Values;

/** A data type. As one value, the leftmost element of an array and the first field of a structure are the high bits. */
sealed interface Type {
    Type REAL = new Floating();
    Type STRING = new Text();
    Type INTEGER = vector(32, true);
    Type INT = new Array(new Bit(false, true), new Dimension(31, 0), true, true);
    Type BYTE = new Array(new Bit(false, true), new Dimension(7, 0), true, true);

    /** All its bits. The count stops growing where no limit would admit it. */
    long bits();

    boolean signed();

    boolean twoState();

    record Bit(boolean signed, boolean twoState) implements Type {
        private static final Shape PLAIN = Shape.vector(1, false);

        /** The nets of a netlist all share one. */
        @Override
        public Shape shape() {
            return signed || twoState ? Type.super.shape() : PLAIN;
        }

        @Override
        public long bits() {
            return 1;
        }
    }

    /** A real number, held as its 64 bits. */
    record Floating() implements Type {
        @Override
        public long bits() {
            return 64;
        }

        @Override
        public boolean signed() {
            return true;
        }

        @Override
        public boolean twoState() {
            return true;
        }
    }

    /** What a bench keeps as the handle of an immutable object. */
    sealed interface Handle extends Type {
        @Override
        default long bits() {
            return Values.HANDLE;
        }

        @Override
        default boolean signed() {
            return false;
        }

        @Override
        default boolean twoState() {
            return true;
        }
    }

    record Text() implements Handle {}

    /**
     * An array without fixed bounds.
     *
     * @param bound the most elements that it may hold
     */
    record Container(Kind kind, Type element, Type index, int bound) implements Handle {
        enum Kind {
            QUEUE,
            DYNAMIC,
            ASSOCIATIVE
        }

        boolean isAssociative() {
            return kind == Kind.ASSOCIATIVE;
        }
    }

    record Array(Type element, Dimension range, boolean packed, boolean signed) implements Type {
        @Override
        public long bits() {
            return Math.min(Integer.MAX_VALUE, element.bits() * range.size());
        }

        @Override
        public boolean twoState() {
            return element.twoState();
        }
    }

    record Field(String name, Type type, long offset) {}

    /** A structure or a union. One that is not packed is stored as if it were. */
    record Struct(List<Field> fields, long bits, boolean packed, boolean signed, boolean twoState) implements Type {
        /** Null if there is none. */
        Field field(String name) {
            return fields.stream()
                    .filter(field -> field.name().equals(name))
                    .findFirst()
                    .orElse(null);
        }
    }

    /** @param home declares the literals */
    record Enumeration(Type base, List<String> literals, Namespace home) implements Type {
        @Override
        public long bits() {
            return base.bits();
        }

        @Override
        public boolean signed() {
            return base.signed();
        }

        @Override
        public boolean twoState() {
            return base.twoState();
        }

        List<Expr.Const> values() {
            return literals.stream()
                    .map(name -> home.member(name) instanceof Symbol.Constant constant
                            ? constant.value()
                            : Exprs.filled(width(), 'x'))
                    .toList();
        }
    }

    static Type vector(int width, boolean signed) {
        return of(Shape.vector(width, signed));
    }

    static Type of(Shape shape) {
        return arrays(
                arrays(new Bit(false, shape.twoState()), shape.packed(), true, shape.signed()),
                shape.unpacked(),
                false,
                false);
    }

    /** @param ranges outermost first */
    static Type arrays(Type element, List<Dimension> ranges, boolean packed, boolean signed) {
        Type type = element;
        for (int i = ranges.size() - 1; i >= 0; i--) {
            type = new Array(type, ranges.get(i), packed, signed && i == 0);
        }
        return type;
    }

    default int width() {
        return (int) bits();
    }

    default boolean isUnpackedArray() {
        return this instanceof Array array && !array.packed();
    }

    /** What is left without the unpacked dimensions. */
    default Type word() {
        return this instanceof Array array && !array.packed() ? array.element().word() : this;
    }

    default boolean isHandle() {
        return this instanceof Handle;
    }

    /** How a system task reads or writes a value of this type. */
    default Argument asArgument() {
        Argument.Kind kind = this instanceof Floating
                ? Argument.Kind.REAL
                : this instanceof Text
                        ? Argument.Kind.STRING
                        : isHandle() || isUnpackedArray() ? Argument.Kind.PATTERN : Argument.Kind.VECTOR;
        return new Argument(kind, width(), signed(), "");
    }

    default boolean holdsReals() {
        return word() instanceof Floating;
    }

    /** The unpacked dimensions, then the packed ones. */
    default List<Dimension> dimensions() {
        Shape shape = shape();
        return Stream.concat(
                        shape.unpacked().stream(),
                        word() instanceof Bit || holdsReals() || word().isHandle()
                                ? Stream.empty()
                                : shape.packed().stream())
                .toList();
    }

    default Shape shape() {
        List<Dimension> unpacked = new ArrayList<>();
        List<Dimension> packed = new ArrayList<>();
        Type rest = this;
        while (rest instanceof Array || rest instanceof Enumeration) {
            if (rest instanceof Array array) {
                (array.packed() ? packed : unpacked).add(array.range());
                rest = array.element();
            } else {
                rest = ((Enumeration) rest).base();
            }
        }
        if (packed.isEmpty() || !(rest instanceof Bit)) {
            packed.add(new Dimension(rest.width() - 1, 0));
        }
        return new Shape(List.copyOf(packed), List.copyOf(unpacked), word().signed(), twoState());
    }

    /** For a variable that is stored as one word, whatever its dimensions. */
    default Shape flatShape() {
        return isUnpackedArray()
                ? new Shape(List.of(new Dimension(width() - 1, 0)), List.of(), false, twoState())
                : shape();
    }

    /** A value as a variable of this type holds it. */
    default Expr fit(Operand value, SourceRange place) {
        if (this instanceof Floating) {
            return value.toReal(place).bits();
        }
        if (this instanceof Text) {
            return value.toText();
        }
        if (this instanceof Container container) {
            return new Containers(container).converted(value, place);
        }
        Expr sized = value.assignedTo(width());
        return twoState() ? Exprs.unary(Operator.TWO_STATE, sized) : sized;
    }
}
