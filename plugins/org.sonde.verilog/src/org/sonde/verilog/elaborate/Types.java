package org.sonde.verilog.elaborate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;
import org.eclipse.emf.ecore.EObject;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.DesignBuilder;
import org.sonde.rtl.design.Dimension;
import org.sonde.rtl.design.Signal;
import org.sonde.verilog.syntax.DataType;
import org.sonde.verilog.syntax.Declarator;
import org.sonde.verilog.syntax.Expression;
import org.sonde.verilog.syntax.Fields;
import org.sonde.verilog.syntax.Range;
import org.sonde.verilog.syntax.Reference;
import org.sonde.verilog.syntax.Select;
import org.sonde.verilog.syntax.TypeExpression;
import org.sonde.verilog.syntax.Unbounded;

/** Works out the data types that are written in one namespace. */
final class Types {
    private static final Set<String> REALS = Set.of("real", "realtime", "shortreal");
    private static final Set<String> TWO_STATE = Set.of("bit", "byte", "shortint", "int", "longint");
    static final Type LOGIC = new Type.Bit(false, false);

    private final Namespace names;
    private final Elaboration shared;

    Types(Namespace names) {
        this.names = names;
        this.shared = names.shared;
    }

    /** Whether more is written than a net type, a sign and ranges. */
    static boolean isNamed(DataType type) {
        return type != null
                && (type.getBase() != null
                        || type.getName() != null
                        || type.getKind() != null
                        || type.getInner() != null);
    }

    static boolean isVoid(DataType type) {
        return type != null && "void".equals(type.getBase());
    }

    /** @param type null for a single bit */
    Type of(DataType type, List<Range> unpacked) {
        return withUnpacked(of(type), unpacked);
    }

    Type withUnpacked(Type element, List<Range> ranges) {
        if (ranges.isEmpty()) {
            return element;
        }
        Type inner = withUnpacked(element, ranges.subList(1, ranges.size()));
        Range range = ranges.get(0);
        if (shared.bench == null || hasFixedBounds(range)) {
            return new Type.Array(inner, dimension(range), false, false);
        }
        Aggregates.checkSize(inner, shared.place(range));
        if (range.getLeft() instanceof Unbounded) {
            int last = range.getRight() == null
                    ? Integer.MAX_VALUE - 1
                    : Expressions.constants(names).integer(range.getRight());
            return new Type.Container(Type.Container.Kind.QUEUE, inner, Type.INT, last + 1);
        }
        if (range.getLeft() == null && !shared.place(range).text().contains("*")) {
            return new Type.Container(Type.Container.Kind.DYNAMIC, inner, Type.INT, Integer.MAX_VALUE);
        }
        Type index = range.getLeft() == null ? Type.vector(64, false) : namedBy(range.getLeft());
        return new Type.Container(Type.Container.Kind.ASSOCIATIVE, inner, index, Integer.MAX_VALUE);
    }

    private boolean hasFixedBounds(Range range) {
        return range.getLeft() != null
                && !(range.getLeft() instanceof Unbounded)
                && (range.getRight() != null || namedBy(range.getLeft()) == null);
    }

    Type of(DataType type) {
        if (type == null) {
            return LOGIC;
        }
        if (type.getInner() != null) {
            return of(type.getInner());
        }
        Type made = type.getName() == null && type.getKind() == null
                ? builtIn(type)
                : packed(composed(type), dimensions(type.getRanges()), type);
        DesignBuilder.checkedWidth(made.word().bits(), shared.place(type));
        return made;
    }

    private Type packed(Type element, List<Dimension> ranges, EObject place) {
        if (!ranges.isEmpty() && (element.isUnpackedArray() || element.holdsReals() || element.isHandle())) {
            throw shared.invalid(place, "the elements of a packed array must be packed too");
        }
        return Type.arrays(element, ranges, true, false);
    }

    private Type builtIn(DataType type) {
        String base = type.getBase() == null ? "" : type.getBase();
        if (REALS.contains(base)) {
            return Type.REAL;
        }
        if (base.equals("string") && shared.bench != null) {
            return Type.STRING;
        }
        if (base.equals("string") || base.equals("chandle")) {
            throw shared.unsupported(type, "a variable of type '" + base + "'");
        }
        int width =
                switch (base) {
                    case "byte" -> 8;
                    case "shortint" -> 16;
                    case "integer", "int" -> 32;
                    case "longint", "time" -> 64;
                    default -> 1;
                };
        boolean signed =
                type.getSigning() != null ? type.getSigning().equals("signed") : width > 1 && !base.equals("time");
        boolean twoState = TWO_STATE.contains(base);
        if (width == 1 && type.getRanges().isEmpty()) {
            return signed || twoState ? new Type.Bit(signed, twoState) : LOGIC;
        }
        return Type.arrays(
                new Type.Bit(false, twoState),
                type.getRanges().isEmpty() ? List.of(new Dimension(width - 1, 0)) : dimensions(type.getRanges()),
                true,
                signed);
    }

    private Type composed(DataType type) {
        if (type.getName() != null) {
            return named(type);
        }
        return switch (type.getKind()) {
            case "enum" -> new Enumerations(type, names).type();
            case "type" -> typeOf(type.getSample());
            default -> structure(type);
        };
    }

    private Type named(DataType type) {
        SourceRange place = shared.place(type);
        Namespace home = type.getScope() != null
                ? names.packageNamed(type.getScope(), place)
                : type.getMember() != null ? names.findScope(type.getName()) : names;
        String name = type.getMember() != null && home != null ? type.getMember() : type.getName();
        Symbol symbol = home == null ? null : home == names ? names.find(name) : home.exported(name);
        if (symbol == null) {
            throw (home == null ? names : home).undeclared(name, shared.placeOfName(type, name));
        }
        if (!(symbol instanceof Symbol.TypeName found)) {
            throw shared.invalid(type, "'" + name + "' is not a type");
        }
        return found.type();
    }

    private Type structure(DataType type) {
        boolean union = type.getKind().equals("union");
        Map<String, Type> declared = new LinkedHashMap<>();
        for (Fields fields : type.getFields()) {
            Type common = of(fields.getType());
            for (Declarator declarator : fields.getDeclarators()) {
                Type own = withUnpacked(common, declarator.getDimensions());
                boolean real = own.holdsReals() && shared.bench == null;
                if (real || declarator.getValue() != null) {
                    throw shared.unsupported(declarator, real ? "a real field" : "a field with a first value");
                }
                if (declared.put(declarator.getName(), own) != null) {
                    throw shared.invalid(declarator, "there is a field '" + declarator.getName() + "' already");
                }
            }
        }
        LongStream sizes = declared.values().stream().mapToLong(Type::bits);
        long bits = DesignBuilder.checkedWidth(union ? sizes.max().orElseThrow() : sizes.sum(), shared.place(type));
        List<Type.Field> fields = new ArrayList<>();
        long offset = bits;
        for (Map.Entry<String, Type> field : declared.entrySet()) {
            offset -= field.getValue().bits();
            fields.add(new Type.Field(field.getKey(), field.getValue(), union ? 0 : offset));
        }
        return new Type.Struct(
                List.copyOf(fields),
                bits,
                type.isPacked(),
                "signed".equals(type.getSigning()),
                declared.values().stream().allMatch(Type::twoState));
    }

    /** The type that an expression names; null if it is a value. */
    Type namedBy(Expression expression) {
        if (expression instanceof TypeExpression written) {
            return of(written.getType());
        }
        if (!(expression instanceof Reference reference)
                || reference.isCall()
                || !(Expressions.constants(names).resolve(reference) instanceof Symbol.TypeName found)) {
            return null;
        }
        Expressions constants = Expressions.constants(names);
        List<Dimension> ranges = new ArrayList<>();
        for (Select select : Expressions.lastSegment(reference).getSelects()) {
            if (!":".equals(select.getOperator())) {
                throw shared.invalid(select, "expected a range such as [7:0]");
            }
            ranges.add(new Dimension(constants.integer(select.getLeft()), constants.integer(select.getRight())));
        }
        return packed(found.type(), ranges, reference);
    }

    /** The type that an expression names or has. */
    Type typeOf(Expression expression) {
        Type named = namedBy(expression);
        return named != null
                ? named
                : Expressions.constants(names).any(expression, null).typeOrVector();
    }

    private List<Dimension> dimensions(List<Range> ranges) {
        return ranges.stream().map(this::dimension).toList();
    }

    Dimension dimension(Range range) {
        if (!hasFixedBounds(range)) {
            throw shared.unsupported(range, "a queue, or an array without fixed bounds,");
        }
        Expressions constants = Expressions.constants(names);
        int left = constants.integer(range.getLeft());
        if (range.getRight() != null) {
            return new Dimension(left, constants.integer(range.getRight()));
        }
        if (left <= 0) {
            throw shared.invalid(range, "a size must be positive, but it is " + left);
        }
        return new Dimension(0, left - 1);
    }

    static Signal.Direction direction(String keyword) {
        return keyword == null
                ? Signal.Direction.NONE
                : keyword.equals("ref")
                        ? Signal.Direction.INOUT
                        : Signal.Direction.valueOf(keyword.toUpperCase(Locale.ROOT));
    }
}
