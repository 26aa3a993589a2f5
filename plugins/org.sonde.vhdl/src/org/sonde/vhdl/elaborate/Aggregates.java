package org.sonde.vhdl.elaborate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.sonde.rtl.design.Expr;
import org.sonde.vhdl.syntax.Aggregate;
import org.sonde.vhdl.syntax.Association;
import org.sonde.vhdl.syntax.Bounds;
import org.sonde.vhdl.syntax.Expression;
import org.sonde.vhdl.syntax.Others;
import org.sonde.vhdl.syntax.SimpleName;
import org.sonde.vhdl.syntax.StringLiteral;
import org.sonde.vhdl.types.Bits;
import org.sonde.vhdl.types.Fault;
import org.sonde.vhdl.types.Operand;
import org.sonde.vhdl.types.Range;
import org.sonde.vhdl.types.Standard;
import org.sonde.vhdl.types.Strings;
import org.sonde.vhdl.types.Type;

/** The value of an aggregate. */
final class Aggregates {
    /** The elements from a low index on: one value for each, or one value for all of them together. */
    private record Stretch(long length, Operand value, boolean whole) {}

    private final Context context;
    private final List<Expression> elements;
    private final TreeMap<Long, Stretch> stretches = new TreeMap<>();
    private Type element;

    Aggregates(Context context, Aggregate node) {
        this.context = context;
        this.elements = node.getElements();
    }

    /** The {@code v} of {@code (others => v)}; null for any other expression. */
    static Expression filling(Expression node) {
        return node instanceof Aggregate aggregate
                        && aggregate.getElements().get(0) instanceof Association only
                        && only.getChoices().get(0) instanceof Others
                ? only.getValue()
                : null;
    }

    Operand value(Type expected) {
        if (context.isBench()
                && expected != null
                && expected.is(Standard.STRING)
                && elements.size() == 1
                && elements.get(0) instanceof Association only
                && only.getChoices().get(0) instanceof Bounds bounds) {
            Interval indices = Interval.of(bounds, context);
            if (!indices.isConstant()) {
                return Strings.repeated(context.valueAs(only.getValue(), Standard.CHARACTER), indices.length());
            }
        }
        Type type = expected == null || expected.isScalar() ? Standard.ANY_VECTOR : expected;
        return type.isRecord() ? record(type) : array(type);
    }

    private Operand record(Type type) {
        Operand[] values = new Operand[type.fields().size()];
        for (int i = 0; i < elements.size(); i++) {
            Association named = elements.get(i) instanceof Association association ? association : null;
            List<Integer> fields = new ArrayList<>(named == null ? List.of(i) : List.of());
            for (Expression choice : named == null ? List.<Expression>of() : named.getChoices()) {
                if (choice instanceof Others) {
                    IntStream.range(0, values.length)
                            .filter(field -> values[field] == null)
                            .forEach(fields::add);
                } else {
                    fields.add(choice instanceof SimpleName name ? type.fieldIndex(name.getName()) : -1);
                }
            }
            for (int field : fields) {
                if (field < 0 || field >= values.length) {
                    throw Fault.invalid(type + " has no such field").at(context.place(elements.get(i)));
                }
                values[field] = context.valueAs(
                        named == null ? elements.get(i) : named.getValue(),
                        type.fields().get(field).type());
            }
        }
        List<Type.Field> fields = new ArrayList<>();
        for (int field = 0; field < values.length; field++) {
            if (values[field] == null) {
                throw Fault.invalid("this gives no value for the field '"
                        + type.fields().get(field).name() + "'");
            }
            fields.add(new Type.Field(type.fields().get(field).name(), values[field].type()));
        }
        return new Operand(
                Type.record(type.family(), fields),
                Bits.concat(Arrays.stream(values).map(Operand::bits).toList()));
    }

    /** A value for one element or, as VHDL-2008 admits, for several. */
    private Stretch stretch(Expression node, Type array, long length) {
        boolean string = element.isScalar() && Expressions.bare(node) instanceof StringLiteral;
        Operand value = context.value(node, string ? array.with(null) : element);
        if (!element.accepts(value.type()) && array.accepts(value.type())) {
            return new Stretch(value.type().length(), value.convertedTo(array.with(null)), true);
        }
        Operand single = context.at(node, () -> value.to(element));
        element = element.isConstrained() ? element : single.type();
        return new Stretch(length, single, false);
    }

    private Operand array(Type type) {
        element = type.element();
        Range frame = type.range() == null ? type.family().index().range() : type.range();
        boolean ascending = frame.ascending();
        Expression others = null;
        long position = 0;
        for (Expression node : elements) {
            if (!(node instanceof Association named)) {
                Stretch stretch = stretch(node, type, 1);
                put(Math.min(frame.at(position), frame.at(position + stretch.length - 1)), stretch);
                position += stretch.length;
                continue;
            }
            for (Expression choice : named.getChoices()) {
                if (choice instanceof Others) {
                    others = named.getValue();
                    continue;
                }
                Range range = rangeOf(choice, type.family().index());
                Stretch stretch = stretch(named.getValue(), type, range.length());
                if (stretch.length != range.length()) {
                    throw Fault.invalid("expected " + range.length() + " elements, but this has " + stretch.length)
                            .at(context.place(named));
                }
                ascending = stretch.whole && type.range() == null ? range.ascending() : ascending;
                put(range.low(), stretch);
            }
        }
        if (others != null && type.range() == null) {
            throw Fault.invalid("nothing here tells how many 'others' there are; give the range");
        }
        long low = stretches.isEmpty() ? 0 : stretches.firstKey();
        long high = stretches.isEmpty()
                ? -1
                : stretches.lastKey() + stretches.lastEntry().getValue().length - 1;
        Range range = others != null ? type.range() : ascending ? Range.to(low, high) : new Range(high, low, false);
        Expr bits = joined(range, others == null ? null : stretch(others, type, 1));
        return new Operand(Type.array(type.family(), range, element), bits);
    }

    private Range rangeOf(Expression choice, Type index) {
        if (context.subtypes().isRange(choice)) {
            return context.subtypes().discrete(choice, index).range();
        }
        long position = context.at(choice, () -> context.value(choice, index).number());
        return Range.to(position, position);
    }

    private void put(long low, Stretch stretch) {
        if (stretch.length > 0 && stretches.put(low, stretch) != null) {
            throw Fault.invalid("this gives the element " + low + " two values");
        }
    }

    private Expr joined(Range range, Stretch others) {
        List<Expr> parts = new ArrayList<>();
        long next = range.low();
        for (Map.Entry<Long, Stretch> entry : stretches.entrySet()) {
            Stretch stretch = entry.getValue();
            if (entry.getKey() < next || entry.getKey() + stretch.length - 1 > range.high()) {
                throw Fault.invalid("the choices overlap, or lie outside " + range);
            }
            parts.add(gap(others, entry.getKey() - next, next));
            parts.add(stretch.whole ? stretch.value.bits() : Bits.repeat(stretch.value.bits(), stretch.length));
            next = entry.getKey() + stretch.length;
        }
        parts.add(gap(others, range.high() + 1 - next, next));
        if (!range.ascending()) {
            Collections.reverse(parts);
        }
        return Bits.concat(parts);
    }

    private static Expr gap(Stretch others, long length, long from) {
        if (length > 0 && (others == null || others.whole)) {
            throw Fault.invalid("this gives no value for the element " + from);
        }
        return length <= 0 ? Bits.EMPTY : Bits.repeat(others.value.bits(), length);
    }
}
