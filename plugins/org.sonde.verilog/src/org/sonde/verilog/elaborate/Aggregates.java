package org.sonde.verilog.elaborate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.eclipse.emf.ecore.EObject;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.DesignBuilder;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.eval.Exprs;
import org.sonde.verilog.syntax.AssignmentPattern;
import org.sonde.verilog.syntax.Concatenation;
import org.sonde.verilog.syntax.Expression;
import org.sonde.verilog.syntax.PatternEntry;
import org.sonde.verilog.syntax.Reference;
import org.sonde.verilog.syntax.Streaming;

/** The values that are put together from parts: assignment patterns, arrays in braces, and streams (IEEE 1800, 10.9, 10.10 and 11.4.14). */
final class Aggregates {
    private final Expressions expressions;
    private final Elaboration shared;

    Aggregates(Expressions expressions) {
        this.expressions = expressions;
        this.shared = expressions.shared;
    }

    /** @param place may be null for what has been checked before */
    static void checkSize(Type type, SourceRange place) {
        if (type.bits() > DesignBuilder.MAX_WIDTH) {
            String what = "an array of more than " + DesignBuilder.MAX_WIDTH + " bits as one value";
            throw (place == null ? Problem.UNSUPPORTED.nowhere(what) : Problem.UNSUPPORTED.at(place, what)).refusal();
        }
    }

    /** @param target null where nothing gives the pattern a type */
    Operand pattern(AssignmentPattern pattern, Type target) {
        if (target == null) {
            throw shared.invalid(pattern, "this pattern has no type; name one before it, as in pair_t'{1, 2}");
        }
        checkSize(target, shared.place(pattern));
        Type type = target instanceof Type.Enumeration enumeration ? enumeration.base() : target;
        List<Type> slots = type instanceof Type.Struct struct
                ? struct.fields().stream().map(Type.Field::type).toList()
                : type instanceof Type.Array array
                        ? Collections.nCopies((int) array.range().size(), array.element())
                        : List.of(type);
        if (slots.stream().mapToLong(Type::bits).sum() != type.bits()) {
            throw shared.invalid(pattern, "a union takes no pattern; assign one of its fields");
        }
        boolean keyed = pattern.getEntries().stream().anyMatch(entry -> entry.getValue() != null);
        return joined(target, keyed ? byKey(pattern, type, slots) : byPosition(pattern, slots), pattern);
    }

    /** A part that stands several times is worked out once. */
    private Operand joined(Type type, List<Operand> parts, EObject source) {
        return Operand.stored(type, () -> {
            Map<Operand, Expr> known = new IdentityHashMap<>();
            List<Expr> values = new ArrayList<>();
            for (Operand part : parts) {
                values.add(
                        known.computeIfAbsent(part, key -> part.typeOrVector().fit(part, shared.place(source))));
            }
            return known.size() == 1 ? Exprs.repeat(values.get(0), values.size()) : Exprs.concat(values);
        });
    }

    private Operand converted(Expression value, Type type) {
        Operand operand = expressions.of(value, type);
        return Operand.stored(type, () -> type.fit(operand, shared.place(value)));
    }

    private List<Operand> byPosition(AssignmentPattern pattern, List<Type> slots) {
        List<Expression> values =
                pattern.getEntries().stream().map(PatternEntry::getFirst).toList();
        long count = values.size();
        if (count == 1 && pattern.getEntries().get(0).getRepeated() != null) {
            int copies = expressions.integer(values.get(0));
            values = pattern.getEntries().get(0).getRepeated().getParts();
            count = (long) copies * values.size();
        } else if (pattern.getEntries().stream().anyMatch(entry -> entry.getRepeated() != null)) {
            throw shared.invalid(pattern, "a replication must be the whole pattern, as in '{4{1'b0}}");
        }
        if (count != slots.size()) {
            throw shared.invalid(pattern, "expected " + slots.size() + " values in this pattern, but it has " + count);
        }
        List<Operand> parts = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            parts.add(converted(values.get(i % values.size()), slots.get(i)));
        }
        return parts;
    }

    private List<Operand> byKey(AssignmentPattern pattern, Type type, List<Type> slots) {
        Operand[] parts = new Operand[slots.size()];
        Map<Type, Expression> byType = new HashMap<>();
        Expression otherwise = null;
        for (PatternEntry entry : pattern.getEntries()) {
            Expression key = entry.getFirst();
            if (entry.getValue() == null) {
                throw shared.invalid(entry, "expected a key before this value, as the others have");
            }
            int slot = key == null ? -1 : slotOf(key, type);
            if (key == null) {
                otherwise = entry.getValue();
            } else if (slot < 0) {
                byType.put(new Types(expressions.names).namedBy(key), entry.getValue());
            } else if (parts[slot] != null) {
                throw shared.invalid(key, "this pattern has a value for this key already");
            } else {
                parts[slot] = converted(entry.getValue(), slots.get(slot));
            }
        }
        Map<Type, Operand> filled = new IdentityHashMap<>();
        for (int i = 0; i < parts.length; i++) {
            if (parts[i] == null && !filled.containsKey(slots.get(i))) {
                filled.put(slots.get(i), fill(slots.get(i), byType, otherwise));
            }
            parts[i] = parts[i] != null ? parts[i] : filled.get(slots.get(i));
            if (parts[i] == null) {
                throw shared.invalid(
                        pattern,
                        "this pattern has no value for "
                                + (type instanceof Type.Struct struct
                                        ? "'" + struct.fields().get(i).name() + "'"
                                        : "every element"));
            }
        }
        return List.of(parts);
    }

    /** The position from the left; -1 for the name of a type. */
    private int slotOf(Expression key, Type type) {
        String name = key instanceof Reference reference
                ? Expressions.lastSegment(reference).getName()
                : "";
        if (type instanceof Type.Struct struct && struct.field(name) != null) {
            return struct.fields().stream().map(Type.Field::name).toList().indexOf(name);
        }
        if (Mentions.quietly(() -> new Types(expressions.names).namedBy(key)) != null) {
            return -1;
        }
        if (!(type instanceof Type.Array array)) {
            throw shared.invalid(key, "there is no such field");
        }
        int index = expressions.integer(key);
        if (!array.range().contains(index)) {
            throw shared.invalid(key, "this index is outside " + array.range());
        }
        return Math.abs(index - array.range().left());
    }

    /** A default reaches down into what is unpacked, unless it is such a value itself. Null if no key applies. */
    private Operand fill(Type type, Map<Type, Expression> byType, Expression otherwise) {
        if (!byType.isEmpty() && byType.containsKey(type)) {
            return converted(byType.get(type), type);
        }
        boolean unpacked = type.isUnpackedArray() || type instanceof Type.Struct struct && !struct.packed();
        if (otherwise != null && (!unpacked || isValueOf(otherwise, type))) {
            return converted(otherwise, type);
        }
        List<Operand> parts = !unpacked
                ? null
                : type instanceof Type.Array array
                        ? Collections.nCopies((int) array.range().size(), fill(array.element(), byType, otherwise))
                        : ((Type.Struct) type)
                                .fields().stream()
                                        .map(field -> fill(field.type(), byType, otherwise))
                                        .toList();
        if (parts == null || parts.stream().anyMatch(Objects::isNull)) {
            return null;
        }
        Operand all = joined(Type.vector(parts.stream().mapToInt(Operand::width).sum(), false), parts, otherwise);
        return Operand.stored(type, () -> all.assignedTo(type.width()));
    }

    private boolean isValueOf(Expression value, Type type) {
        if (value instanceof AssignmentPattern) {
            return true;
        }
        Type own = expressions.any(value, null).type();
        return own != null
                && own.bits() == type.bits()
                && own.isUnpackedArray() == type.isUnpackedArray()
                && own.getClass() == type.getClass();
    }

    /** Braces on the right of an unpacked array list elements, and arrays of them. */
    Operand array(Concatenation concatenation, Type.Array type) {
        checkSize(type, shared.place(concatenation));
        List<Operand> parts = new ArrayList<>();
        for (Expression part : concatenation.getParts()) {
            Operand operand = expressions.any(part, type.element());
            boolean several =
                    operand.isArray() && operand.width() != type.element().bits();
            parts.add(
                    several || operand.isArray() && !type.element().isUnpackedArray()
                            ? operand
                            : converted(part, type.element()));
        }
        if (parts.stream().mapToLong(Operand::width).sum() != type.bits()) {
            throw shared.invalid(concatenation, "expected " + type.range().size() + " elements here");
        }
        return joined(type, parts, concatenation);
    }

    /** A wider target is filled with zeros on the right. */
    Operand stream(Streaming stream, Type target) {
        List<Operand> parts = partsOf(stream, shared).stream()
                .map(part -> expressions.any(part, null))
                .toList();
        if (parts.stream().anyMatch(part -> part.held() != null) || target != null && target.isHandle()) {
            throw shared.unsupported(stream, "streaming a real, a string or an array without fixed bounds");
        }
        int width = DesignBuilder.checkedWidth(
                parts.stream().mapToLong(Operand::width).sum(), shared.place(stream));
        if (target != null && target.bits() < width) {
            throw shared.invalid(stream, "this stream has " + width + " bits, but its target only " + target.bits());
        }
        Type type = target != null ? target : Type.vector(width, false);
        checkSize(type, shared.place(stream));
        int slice = sliceOf(stream, width);
        return Operand.stored(type, () -> {
            Expr all = Exprs.concat(parts.stream().map(Operand::selfDetermined).toList());
            List<Expr> slices = new ArrayList<>();
            for (int offset = 0; offset < width; offset += slice) {
                slices.add(bitsOf(all, offset, Math.min(slice, width - offset)));
            }
            if (type.width() > width) {
                slices.add(Exprs.filled(type.width() - width, '0'));
            }
            return Exprs.concat(slices);
        });
    }

    /** Takes a slice from the parts that hold it, lest each slice carry the whole stream. */
    private static Expr bitsOf(Expr value, int offset, int width) {
        if (!(value instanceof Expr.Concat)) {
            return Exprs.slice(value, offset, width);
        }
        List<Expr> parts = new ArrayList<>();
        int top = value.width();
        for (Expr part : value.operands()) {
            int base = top - part.width();
            int from = Math.max(base, offset);
            int to = Math.min(top, offset + width);
            if (from < to) {
                parts.add(bitsOf(part, from - base, to - from));
            }
            top = base;
        }
        return Exprs.concat(parts);
    }

    static List<Expression> partsOf(Streaming stream, Elaboration shared) {
        if (!((stream.getSecond() != null ? stream.getSecond() : stream.getFirst()) instanceof Concatenation parts)
                || parts.getRepeated() != null) {
            throw shared.invalid(stream, "expected a list in braces, as in {<< 8 {a, b}}");
        }
        return parts.getParts();
    }

    /** The size of the slices whose order is reversed. */
    int sliceOf(Streaming stream, int width) {
        if (stream.getDirection().equals(">>")) {
            return width;
        }
        if (stream.getSecond() == null) {
            return 1;
        }
        Type type = new Types(expressions.names).namedBy(stream.getFirst());
        int slice = type != null ? type.width() : expressions.integer(stream.getFirst());
        if (slice <= 0) {
            throw shared.invalid(stream.getFirst(), "the size of a slice must be positive, but it is " + slice);
        }
        return Math.min(slice, width);
    }
}
