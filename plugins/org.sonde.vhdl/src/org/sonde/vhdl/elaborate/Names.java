package org.sonde.vhdl.elaborate;

import java.util.List;
import org.sonde.core.diagnostics.Problem;
import org.sonde.vhdl.parse.Tokenizer;
import org.sonde.vhdl.syntax.Applied;
import org.sonde.vhdl.syntax.Expression;
import org.sonde.vhdl.syntax.External;
import org.sonde.vhdl.syntax.Selected;
import org.sonde.vhdl.syntax.SimpleName;
import org.sonde.vhdl.syntax.Ticked;
import org.sonde.vhdl.types.Family;
import org.sonde.vhdl.types.Fault;
import org.sonde.vhdl.types.Operand;
import org.sonde.vhdl.types.Standard;
import org.sonde.vhdl.types.Type;

/** Finds what names mean: selections, indices, slices, conversions and calls. */
final class Names {
    private final Context context;

    Names(Context context) {
        this.context = context;
    }

    static boolean isName(Expression node) {
        return node instanceof SimpleName
                || node instanceof Selected
                || node instanceof Applied
                || node instanceof Ticked
                || node instanceof External;
    }

    /** The simple name with which a name begins; null if it is none. */
    static SimpleName rootOf(Expression node) {
        return node instanceof Selected selected
                ? rootOf(selected.getPrefix())
                : node instanceof Applied applied
                        ? rootOf(applied.getPrefix())
                        : node instanceof SimpleName simple ? simple : null;
    }

    Symbol resolve(Expression node, Type expected) {
        Symbol symbol;
        if (node instanceof SimpleName simple) {
            symbol = context.names().find(Tokenizer.key(simple.getName()));
            if (symbol == null && simple.getName().equalsIgnoreCase("guard") && Edge.guardOf(node) != null) {
                return Symbol.Named.of(Operand.ofBoolean(context.condition(Edge.guardOf(node))));
            }
            if (symbol == null && !(context.names().find(Packages.MISSING) instanceof Symbol.Broken)) {
                throw new Fault(Problem.UNDECLARED, simple.getName());
            }
            symbol = symbol == null ? context.names().find(Packages.MISSING) : symbol;
        } else if (node instanceof Selected selected) {
            symbol = selected(selected);
        } else if (node instanceof Applied applied) {
            symbol = applied.getPrefix() instanceof Ticked ticked
                            && ticked.getAttribute() != null
                            && !Attributes.givesType(ticked)
                    ? new Attributes(context, ticked, applied.getArguments()).resolve()
                    : applied(applied, expected);
        } else if (node instanceof Ticked ticked) {
            symbol = ticked.getAttribute() != null
                    ? new Attributes(context, ticked, List.of()).resolve()
                    : Symbol.Named.of(context.valueAs(
                            ticked.getOperand(), context.subtypes().mark(ticked.getPrefix())));
        } else if (node instanceof External) {
            throw Fault.unsupported("an external name");
        } else {
            symbol = Symbol.Named.of(context.value(node, expected));
        }
        if (symbol instanceof Symbol.Broken broken) {
            throw Fault.of(broken.cause());
        }
        return symbol;
    }

    Symbol.Named object(Symbol symbol, Expression node, Type expected) {
        if (symbol instanceof Symbol.Overloads overloads) {
            return Symbol.Named.of(new Calls(context, node).function(overloads, List.of(), expected));
        }
        if (symbol instanceof Symbol.Named named) {
            return named;
        }
        throw Fault.invalid("'" + context.place(node).text() + "' has no value");
    }

    private Symbol selected(Selected node) {
        String key = Tokenizer.key(node.getMember());
        Symbol prefix = context.resolve(node.getPrefix(), null);
        if (prefix instanceof Symbol.LibraryName library) {
            return new Symbol.Region(context.shared().packages.find(library.key(), key, context.shared()));
        }
        if (prefix instanceof Symbol.Region region) {
            if (region.names().member(key) == null) {
                throw new Fault(Problem.UNDECLARED, context.place(node).text());
            }
            return region.names().member(key);
        }
        Symbol.Named whole = object(prefix, node.getPrefix(), null);
        if (key.equals("all") && whole.place().type().is(Standard.LINE)) {
            return whole.with(whole.place().as(Standard.TEXT));
        }
        int field = whole.place().type().fieldIndex(key);
        if (field < 0) {
            throw Fault.invalid(whole.place().type() + " has no field '" + node.getMember() + "'");
        }
        return whole.with(whole.place().field(field));
    }

    private Symbol applied(Applied node, Type expected) {
        Symbol prefix = context.resolve(node.getPrefix(), null);
        List<Expression> arguments = node.getArguments();
        if (prefix instanceof Symbol.Overloads overloads) {
            return Symbol.Named.of(new Calls(context, node).function(overloads, arguments, expected));
        }
        if (prefix instanceof Symbol.TypeName mark) {
            if (arguments.size() != 1) {
                throw Fault.invalid("a conversion takes one value");
            }
            return converted(arguments.get(0), mark.type());
        }
        Symbol.Named whole = object(prefix, node.getPrefix(), null);
        return whole.with(parts(whole.place(), arguments));
    }

    /** The element or slice that some indices or ranges select. */
    Place parts(Place whole, List<Expression> arguments) {
        Indices indices = new Indices(context);
        Place place = whole;
        for (Expression argument : arguments) {
            if (place.type().is(Family.Kind.HANDLE)) {
                place = Substring.of(place.as(Standard.TEXT), argument, context);
                continue;
            }
            if (!place.type().isArray()) {
                throw Fault.invalid(place.type() + " is no array, and so takes no index");
            }
            place = context.subtypes().isRange(argument)
                    ? indices.slice(place, argument)
                    : place.element(indices.index(place.type(), argument));
        }
        return place;
    }

    private Symbol converted(Expression argument, Type type) {
        Symbol.Named source =
                isName(argument) ? context.object(argument) : Symbol.Named.of(context.value(argument, null));
        Type from = source.place().type();
        if (type.isVector()
                && from.isVector()
                && from.element().is(type.element())
                && (type.range() == null || type.length() == from.length())) {
            // It stays a place, since a port may be connected through a conversion.
            return source.with(source.place().as(type.range() == null ? type.with(from.range()) : type));
        }
        Operand value = source.place().read();
        if (type.is(Standard.REAL) && from.isInteger()) {
            return Symbol.Named.of(context.operators().quantities().toReal(value));
        }
        if (type.isInteger() && from.is(Standard.REAL)) {
            return Symbol.Named.of(context.operators().quantities().toInteger(value));
        }
        if (type.isInteger() && from.isInteger()) {
            return Symbol.Named.of(value);
        }
        return Symbol.Named.of(
                type.isArray() && from.isArray() && type.element().is(from.element())
                        ? value.convertedTo(type)
                        : value.to(type));
    }
}
