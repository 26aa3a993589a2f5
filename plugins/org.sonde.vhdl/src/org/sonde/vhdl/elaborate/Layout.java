package org.sonde.vhdl.elaborate;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.sonde.core.diagnostics.Problem;
import org.sonde.rtl.design.Dimension;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Shape;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Typing;
import org.sonde.vhdl.types.Bits;
import org.sonde.vhdl.types.Family;
import org.sonde.vhdl.types.Fault;
import org.sonde.vhdl.types.Integers;
import org.sonde.vhdl.types.Operand;
import org.sonde.vhdl.types.Range;
import org.sonde.vhdl.types.Standard;
import org.sonde.vhdl.types.Type;

/**
 * The signals of one object. Each field of a record is a signal of its own, so that the analyses tell the fields
 * apart, and an array of anything but bits is a memory for each field of its elements.
 *
 * @param signal null unless this is a scalar or a vector with some bits
 * @param parts the fields of a record, or the one element of an array
 */
record Layout(Type type, Signal signal, List<Layout> parts) {
    /** Makes the signal for a scalar or a vector. */
    interface Storage {
        Signal make(String name, Shape shape, Type type);
    }

    static Place create(Type type, String name, Storage storage) {
        return of(type, name, List.of(), storage).place(null);
    }

    private static Layout of(Type type, String name, List<Dimension> unpacked, Storage storage) {

        if (type.size() == 0) {
            return new Layout(type, null, List.of());
        }
        if (type.isRecord()) {
            return new Layout(
                    type,
                    null,
                    type.fields().stream()
                            .map(field -> of(field.type(), name + "." + field.name(), unpacked, storage))
                            .toList());
        }
        Range range = type.isArray() ? type.range() : Range.bits(type.size());
        Dimension dimension = new Dimension((int) range.left(), (int) range.right());
        if (type.isArray() && !type.isVector()) {
            return new Layout(
                    type,
                    null,
                    List.of(of(
                            type.element(),
                            name,
                            Stream.concat(unpacked.stream(), Stream.of(dimension))
                                    .toList(),
                            storage)));
        }
        Bits.checked(range.length());
        boolean twoState = !(type.isArray() ? type.element() : type).is(Standard.LOGIC);
        return new Layout(
                type,
                storage.make(
                        name,
                        new Shape(List.of(dimension), unpacked, type.hasSign() || Standard.isSigned(type), twoState),
                        type),
                List.of());
    }

    private Place place(Operand word) {
        if (parts.isEmpty()) {
            return signal == null
                    ? Place.of(new Operand(type, Bits.EMPTY))
                    : new Place.Flat(
                            new Place.Word(signal, word == null ? null : Place.asIndex(word)), Operand.of(0), type);
        }
        return new Split(
                this,
                word,
                Operand.of(type.isArray() ? type.range().right() - type.range().low() : 0),
                type);
    }

    private Stream<Signal> signals() {
        return signal != null ? Stream.of(signal) : parts.stream().flatMap(Layout::signals);
    }

    /**
     * A place that spreads over several signals or words.
     *
     * @param word that of the arrays around it, or null
     * @param base where the rightmost element is among those that were declared
     */
    record Split(Layout layout, Operand word, Operand base, Type type) implements Place {
        private static final int MAX_ELEMENTS = 1 << 22;

        @Override
        public Operand read() {
            Bits.checked(type.size());
            return new Operand(
                    type, Bits.concat(parts().map(part -> part.read().bits()).toList()));
        }

        private Stream<Place> parts() {
            if (type.isRecord()) {
                return IntStream.range(0, type.fields().size()).mapToObj(this::field);
            }
            return LongStream.range(0, type.length())
                    .mapToObj(i -> element(Operand.of(type.range().at(i))));
        }

        @Override
        public Place field(int index) {
            return layout.parts.get(index).place(word);
        }

        private Operand positionOf(Operand index) {
            return Place.position(base, layout.type.range().ascending() ? -1 : 1, type.range(), index);
        }

        @Override
        public Place element(Operand index) {
            Operand position = positionOf(index);
            Place element = layout.parts
                    .get(0)
                    .place(
                            word == null
                                    ? position
                                    : Integers.apply(
                                            "+",
                                            Integers.apply("*", word, Operand.of(layout.type.length())),
                                            position));
            return element.type().size() == type.element().size() ? element.as(type.element()) : element;
        }

        @Override
        public Place slice(Operand right, Type slice) {
            return new Split(layout, word, positionOf(right), slice);
        }

        @Override
        public Place as(Type view) {
            return new Split(layout, word, base, view);
        }

        @Override
        public void share(Expr bits, Consumer<Write> writes) {
            if (signals().anyMatch(signal -> signal.words() > MAX_ELEMENTS) && word == null) {
                throw new Fault(Problem.LIMIT, "the number of elements that are given a value at once", MAX_ELEMENTS);
            }
            long[] top = {type.size()};
            parts().forEachOrdered(part -> {
                top[0] -= part.type().size();
                part.share(Bits.part(bits, top[0], part.type().width()), writes);
            });
        }

        @Override
        public Stream<Signal> signals() {
            return layout.signals();
        }
    }

    static Typing typing(Type type, Symbol.Role role) {
        Typing.Form form = type.isArray()
                ? type.element().is(Standard.LOGIC)
                        ? Typing.Form.LOGIC_VECTOR
                        : type.element().is(Standard.BIT) ? Typing.Form.BIT_VECTOR : Typing.Form.OTHER
                : type.isInteger()
                        ? Typing.Form.INTEGER
                        : type.is(Standard.LOGIC)
                                ? Typing.Form.LOGIC
                                : type.is(Family.Kind.ENUMERATION) ? Typing.Form.ENUMERATION : Typing.Form.OTHER;
        return new Typing(type.family().name(), form, type.family().literals(), role == Symbol.Role.SIGNAL);
    }
}
