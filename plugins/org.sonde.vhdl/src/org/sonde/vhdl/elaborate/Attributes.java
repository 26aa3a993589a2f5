package org.sonde.vhdl.elaborate;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;
import org.sonde.rtl.design.Dimension;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Shape;
import org.sonde.rtl.eval.Exprs;
import org.sonde.vhdl.parse.Library;
import org.sonde.vhdl.parse.Tokenizer;
import org.sonde.vhdl.runtime.Scanning;
import org.sonde.vhdl.syntax.Expression;
import org.sonde.vhdl.syntax.Selected;
import org.sonde.vhdl.syntax.Ticked;
import org.sonde.vhdl.types.Bits;
import org.sonde.vhdl.types.Family;
import org.sonde.vhdl.types.Fault;
import org.sonde.vhdl.types.Images;
import org.sonde.vhdl.types.Integers;
import org.sonde.vhdl.types.Operand;
import org.sonde.vhdl.types.Operators;
import org.sonde.vhdl.types.Phrase;
import org.sonde.vhdl.types.Range;
import org.sonde.vhdl.types.Standard;
import org.sonde.vhdl.types.Strings;
import org.sonde.vhdl.types.Type;

/** The predefined attributes. */
final class Attributes {
    private final Context context;
    private final Ticked node;
    private final List<Expression> arguments;
    private final String name;

    Attributes(Context context, Ticked node, List<Expression> arguments) {
        this.context = context;
        this.node = node;
        this.arguments = arguments;
        this.name = Tokenizer.key(node.getAttribute());
    }

    static boolean is(Expression node, String... names) {
        return node instanceof Ticked ticked
                && Arrays.stream(names).anyMatch(name -> name.equalsIgnoreCase(ticked.getAttribute()));
    }

    static boolean givesType(Ticked node) {
        return is(node, "subtype", "base", "element");
    }

    /** A discrete value as an integer. */
    static Operand position(Operand value) {
        if (value.type().is(Standard.LOGIC)) {
            throw Fault.unsupported("the position of a value of std_logic");
        }
        if (!value.type().isScalar() || value.type().is(Standard.REAL)) {
            throw Fault.invalid("expected a discrete value, but this is " + value.type());
        }
        return value.type().isInteger()
                ? value
                : value.isConstant()
                        ? Operand.of(Standard.INTEGER, value.number(), value.origins())
                        : new Operand(
                                Integers.spanning(
                                        0, value.type().family().literals().size() - 1),
                                value.bits());
    }

    /** A range is given as the subtype of its values. */
    Symbol resolve() {
        Operand specified = specified();
        if (specified != null) {
            Place value = Place.of(specified);
            return new Symbol.Named(new Names(context).parts(value, arguments), Symbol.Role.CONSTANT);
        }
        Symbol prefix = context.resolve(node.getPrefix(), null);
        Place place = prefix instanceof Symbol.TypeName
                ? null
                : new Names(context).object(prefix, node.getPrefix(), null).place();
        Type type = place == null ? ((Symbol.TypeName) prefix).type() : place.type();
        if (place != null && type.is(Family.Kind.HANDLE) && !name.equals("subtype")) {
            return Symbol.Named.of(boundOfText(place.read()));
        }
        return switch (name) {
            case "subtype" -> new Symbol.TypeName(type);
            case "base" ->
                new Symbol.TypeName(
                        type.isInteger()
                                ? Standard.INTEGER
                                : type.is(Family.Kind.ENUMERATION)
                                        ? type.with(Range.to(
                                                0, type.family().literals().size() - 1))
                                        : type);
            case "element" -> new Symbol.TypeName(type.isArray() ? type.element() : type);
            case "range" -> new Symbol.TypeName(bounds(type));
            case "reverse_range" ->
                new Symbol.TypeName(bounds(type).with(bounds(type).range().reversed()));
            case "value" -> Symbol.Named.of(parsed(type));
            case "simple_name" -> Symbol.Named.of(Operand.ofString(Tokenizer.key(Library.unitName(node.getPrefix()))));
            case "event", "stable", "last_value", "last_event" -> Symbol.Named.of(history(place));
            case "pos", "val", "succ", "pred", "leftof", "rightof", "image" -> Symbol.Named.of(function(type));
            default -> Symbol.Named.of(bound(type));
        };
    }

    /** The value of an attribute that the user declared; null for a predefined one. */
    private Operand specified() {
        Namespace names = node.getPrefix() instanceof Selected member
                        && context.resolve(member.getPrefix(), null) instanceof Symbol.Region region
                ? region.names()
                : context.names();
        if (!(names.find(Symbol.UserAttribute.key("", name)) instanceof Symbol.UserAttribute declaration)) {
            return null;
        }
        for (String owner : List.of(Tokenizer.key(Library.unitName(node.getPrefix())), "others", "all")) {
            if (names.find(Symbol.UserAttribute.key(owner, name)) instanceof Symbol.UserAttribute given) {
                Type type = context.in(declaration.home())
                        .subtypes()
                        .of(declaration.syntax().getType());
                return context.in(given.home()).constant(given.syntax().getValue(), type);
            }
        }
        throw Fault.invalid(
                "'" + context.place(node.getPrefix()).text() + "' has no value for the attribute '" + name + "'");
    }

    private Operand boundOfText(Operand text) {
        return switch (name) {
            case "length", "right", "high" -> Strings.length(text);
            case "left", "low" -> Operand.of(1);
            case "ascending" -> Operand.ofBoolean(true);
            default -> throw Fault.unsupported("the attribute '" + name + "' of a string whose length is not constant");
        };
    }

    private Operand parsed(Type type) {
        if (!context.isBench()
                || arguments.size() != 1
                || type.is(Standard.CHARACTER)
                || type.is(Standard.LOGIC)
                || type.is(Standard.BIT)) {
            throw Fault.unsupported("the attribute 'value'");
        }
        Operand text = context.valueAs(arguments.get(0), Standard.STRING).to(Standard.TEXT);
        Operand result = context.body().hold("value", Scanning.of(text, type, 1), context.place(node));
        new Reports(context)
                .failIf(
                        Exprs.not(result.field(0).bits()),
                        Phrase.literal("the text is no " + type),
                        context.place(node));
        return result.field(2);
    }

    private Type bounds(Type whole) {
        Type type = whole;
        for (long dimension = arguments.isEmpty() || !whole.isArray()
                        ? 1
                        : context.constant(arguments.get(0), Standard.INTEGER).number();
                dimension > 1 && type.isArray();
                dimension--) {
            type = type.element();
        }
        if (type.is(Standard.LOGIC) || type.is(Standard.REAL)) {
            throw Fault.unsupported("the range of " + type);
        }
        if (type.range() == null) {
            throw Fault.invalid(type + " has no bounds here");
        }
        return type.isArray() ? type.family().index().with(type.range()) : type;
    }

    private Operand bound(Type whole) {
        if (!Set.of("left", "right", "low", "high", "length", "ascending").contains(name)) {
            throw Fault.unsupported("the attribute '" + name + "'");
        }
        if (whole.is(Standard.REAL) && Set.of("left", "right", "low", "high").contains(name)) {
            return Operand.ofReal(name.startsWith("l") ? -Double.MAX_VALUE : Double.MAX_VALUE);
        }
        Type type = bounds(whole);
        Range range = type.range();
        return switch (name) {
            case "length" -> Operand.of(range.length());
            case "ascending" -> Operand.ofBoolean(range.ascending());
            default ->
                Operand.of(
                        type,
                        name.equals("left")
                                ? range.left()
                                : name.equals("right")
                                        ? range.right()
                                        : name.equals("low") ? range.low() : range.high(),
                        List.of());
        };
    }

    private Operand function(Type type) {
        if (arguments.size() != 1) {
            throw Fault.invalid("the attribute '" + name + "' takes one value");
        }
        if (name.equals("image")) {
            Operand text = Images.image(context.value(arguments.get(0), type)).value();
            if (!text.isConstant() && !context.isBench()) {
                throw Fault.unsupported("the image of a value that is not constant");
            }
            return text;
        }
        Operand position = position(context.value(arguments.get(0), name.equals("val") ? Standard.INTEGER : type));
        if (name.equals("pos")) {
            return position;
        }
        Range range = bounds(type).range();

        boolean up = name.equals("succ") || !name.equals("pred") && name.equals("rightof") == range.ascending();
        Operand moved = name.equals("val") ? position : Integers.apply(up ? "+" : "-", position, Operand.of(1));
        return type.isInteger() ? moved : new Operand(type, Integers.bits(moved, type.width()));
    }

    private Operand history(Place place) {
        if (context.isBench() && place != null && !place.read().isConstant() && name.startsWith("last")) {
            Events events = context.shared().events;
            return name.equals("last_value") ? events.lastValue(place.read()) : events.lastEvent(place.read());
        }
        if (context.isBench()
                && place != null
                && name.equals("stable")
                && arguments.size() == 1
                && context.body().timed) {
            Operand since = context.shared().events.lastEvent(place.read());
            Operand span = context.valueAs(arguments.get(0), Standard.TIME);
            return Operand.ofBoolean(Bits.and(
                    Exprs.truth(since.bits()),
                    context.operators().binary(">=", since, span).bits()));
        }
        if (place == null || !arguments.isEmpty() || name.equals("last_event")) {
            throw Fault.unsupported("this use of '" + name + "'");
        }
        Operand now = place.read();
        Operand before = previous(now, context, node);
        Expr same = Operators.equal(now, before);
        return name.equals("last_value") ? before : Operand.ofBoolean(name.equals("stable") ? same : Exprs.not(same));
    }

    /** What a signal was when the process last ran. */
    static Operand previous(Operand now, Context context, EObject node) {
        if (now.isConstant()) {
            return now;
        }
        if (context.isBench()) {
            return new Operand(now.type(), context.shared().events.previous(now));
        }
        if (context.body().previous == null || now.width() != 1) {
            throw Fault.unsupported("a clock edge in this place");
        }
        Shape shape = new Shape(
                List.of(new Dimension(0, 0)), List.of(), false, !now.type().is(Standard.LOGIC));
        return new Operand(
                now.type(),
                new Expr.Read(context.body()
                        .previous
                        .computeIfAbsent(
                                now.bits(),
                                key -> context.shared()
                                        .temporary(context.names().scope, "last_value", shape, context.place(node)))));
    }
}
