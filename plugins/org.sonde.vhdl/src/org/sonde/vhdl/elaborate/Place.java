package org.sonde.vhdl.elaborate;

import java.util.function.Consumer;
import java.util.stream.Stream;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Target;
import org.sonde.rtl.eval.Exprs;
import org.sonde.vhdl.types.Bits;
import org.sonde.vhdl.types.Integers;
import org.sonde.vhdl.types.Operand;
import org.sonde.vhdl.types.Range;
import org.sonde.vhdl.types.Type;

/** Where an object, or a part of one, keeps its bits. */
sealed interface Place permits Place.Flat, Layout.Split, Substring {
    /** Some bits for one stretch of storage. */
    record Write(Flat place, Expr bits) {}

    Type type();

    Operand read();

    Place field(int index);

    Place element(Operand index);

    /** The part of an array whose rightmost element has an index. */
    Place slice(Operand right, Type slice);

    /** The same bits under other bounds, as an alias or a parameter sees them. */
    Place as(Type view);

    /** Shares out a value of this place's subtype. */
    void share(Expr bits, Consumer<Write> writes);

    /** Every signal that holds some of it. */
    Stream<Signal> signals();

    static Place of(Operand value) {
        return new Flat(value::bits, Operand.of(0), value.type());
    }

    /** {@code base} plus {@code step} times the distance of an index from the right bound. */
    static Operand position(Operand base, long step, Range range, Operand index) {
        long factor = range.ascending() ? -step : step;
        Operand start = Integers.apply("-", base, Operand.of(Integers.constant("*", factor, range.right())));
        return Integers.apply(factor < 0 ? "-" : "+", start, Integers.apply("*", index, Operand.of(Math.abs(factor))));
    }

    /** As the design form takes an index. One out of range ends a simulation, so the sign is dropped. */
    static Expr asIndex(Operand position) {
        return position.isConstant()
                ? Integers.bits(position, Long.SIZE)
                : position.convertedTo(Integers.spanning(0, position.span().high()))
                        .bits();
    }

    /** One run of bits. */
    interface Holder {
        Expr bits();
    }

    /** @param word null unless the signal is an array */
    record Word(Signal signal, Expr word) implements Holder {
        @Override
        public Expr bits() {
            return new Expr.Read(signal, word);
        }
    }

    /** A place inside one run of bits. */
    record Flat(Holder holder, Operand offset, Type type) implements Place {
        @Override
        public Operand read() {
            Expr all = holder.bits();
            if (!offset.isConstant()) {
                return new Operand(type, Bits.slice(all, asIndex(offset), type.width()));
            }
            boolean named = !offset.origins().isEmpty() && all instanceof Expr.Read && type.width() > 0;
            return new Operand(
                    type,
                    named
                            ? Exprs.slice(all, asIndex(offset), type.width())
                            : Bits.slice(all, offset.number(), type.width()));
        }

        @Override
        public Place field(int index) {
            return new Flat(
                    holder,
                    Integers.apply("+", offset, Operand.of(type.offsetOf(index))),
                    type.fields().get(index).type());
        }

        @Override
        public Place element(Operand index) {
            return slice(index, type.element());
        }

        @Override
        public Place slice(Operand right, Type slice) {
            return new Flat(holder, position(offset, type.element().size(), type.range(), right), slice);
        }

        @Override
        public Place as(Type view) {
            return new Flat(holder, offset, view);
        }

        @Override
        public void share(Expr bits, Consumer<Write> writes) {
            if (type.size() > 0) {
                writes.accept(new Write(this, bits));
            }
        }

        @Override
        public Stream<Signal> signals() {
            return holder instanceof Word word ? Stream.of(word.signal) : Stream.empty();
        }

        Target target(Signal signal) {
            return new Target(signal, holder instanceof Word word ? word.word : null, asIndex(offset), type.width());
        }
    }
}
