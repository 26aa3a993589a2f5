package org.sonde.vhdl.elaborate;

import java.util.function.Consumer;
import java.util.stream.Stream;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Signal;
import org.sonde.vhdl.syntax.Expression;
import org.sonde.vhdl.types.Fault;
import org.sonde.vhdl.types.Integers;
import org.sonde.vhdl.types.Operand;
import org.sonde.vhdl.types.Standard;
import org.sonde.vhdl.types.Strings;
import org.sonde.vhdl.types.Type;

/**
 * One character, or some, of a string, where the string's length or the part's is known only at run time. It is
 * written by writing the whole string.
 *
 * @param from the position of the first character, counted from 0
 * @param to the position after the last
 */
record Substring(Place whole, Operand from, Operand to, Type type) implements Place {

    /** @param argument an index or a range */
    static Place of(Place whole, Expression argument, Context context) {
        Type array = whole.type();
        if (array.isArray() && !array.range().ascending()) {
            throw Fault.unsupported("a slice of a descending string whose length is not constant");
        }
        Operand first = Operand.of(array.isArray() ? array.range().left() : 1);
        boolean many = context.subtypes().isRange(argument);
        Interval indices = many ? Interval.of(argument, context) : null;
        if (many && !indices.ascending()) {
            throw Fault.invalid("this slice runs against its string");
        }
        Operand left = many ? indices.left() : context.valueAs(argument, Standard.INTEGER);
        Operand from = Integers.apply("-", left, first);
        Operand to = Integers.apply("+", Integers.apply("-", many ? indices.right() : left, first), Operand.of(1));
        new RangeChecks(context, argument).part(from, to, Strings.length(whole.read()));
        return new Substring(whole, from, to, many ? Standard.TEXT : Standard.CHARACTER);
    }

    @Override
    public Operand read() {
        return Strings.part(whole.read(), from, to).convertedTo(type);
    }

    @Override
    public Place field(int index) {
        throw Fault.invalid("a string has no fields");
    }

    @Override
    public Place element(Operand index) {
        throw Fault.unsupported("this part of a string");
    }

    @Override
    public Place slice(Operand right, Type slice) {
        return element(right);
    }

    @Override
    public Place as(Type view) {
        return this;
    }

    @Override
    public void share(Expr bits, Consumer<Write> writes) {
        whole.share(
                Strings.overwritten(whole.read(), from, new Operand(type, bits))
                        .to(whole.type())
                        .bits(),
                writes);
    }

    @Override
    public Stream<Signal> signals() {
        return whole.signals();
    }
}
