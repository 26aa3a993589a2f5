package org.sonde.vhdl.elaborate;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sonde.core.diagnostics.Problem;
import org.sonde.rtl.design.Expr;
import org.sonde.vhdl.parse.Tokenizer;
import org.sonde.vhdl.syntax.Applied;
import org.sonde.vhdl.syntax.Binary;
import org.sonde.vhdl.syntax.Bounds;
import org.sonde.vhdl.syntax.Expression;
import org.sonde.vhdl.syntax.External;
import org.sonde.vhdl.syntax.Selected;
import org.sonde.vhdl.syntax.SimpleName;
import org.sonde.vhdl.syntax.Ticked;
import org.sonde.vhdl.types.Bits;
import org.sonde.vhdl.types.Family;
import org.sonde.vhdl.types.Fault;
import org.sonde.vhdl.types.Operand;
import org.sonde.vhdl.types.Range;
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
        Place place = whole.place();
        for (Expression argument : arguments) {
            if (place.type().is(Family.Kind.HANDLE)) {
                place = Substring.of(place.as(Standard.TEXT), argument, context);
                continue;
            }
            if (!place.type().isArray()) {
                throw Fault.invalid(place.type() + " is no array, and so takes no index");
            }
            place = context.subtypes().isRange(argument)
                    ? slice(place, argument)
                    : place.element(index(place.type(), argument));
        }
        return whole.with(place);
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

    private Operand position(Type array, Expression node) {
        Type index = array.family().index();
        Operand value = context.value(node, index);
        if (!value.type().is(index)) {
            value = context.at(node, () -> context.valueAs(node, index));
        }
        return Attributes.position(value);
    }

    private Operand index(Type array, Expression node) {
        Operand index = position(array, node);
        if (index.isConstant()) {
            requireInside(array, index.number(), node);
        }
        new RangeChecks(context, node).index(index, array.range());
        return index;
    }

    /** A branch that never runs may well lie outside. */
    private void requireInside(Type array, long index, Expression node) {
        if (!array.range().contains(index) && !context.body().isConditional()) {
            throw Fault.invalid("the index " + index + " lies outside " + array.range())
                    .at(context.place(node));
        }
    }

    private Place slice(Place whole, Expression node) {
        Type array = whole.type();
        Range range;
        Operand right;
        if (node instanceof Bounds bounds) {
            Operand left = position(array, bounds.getLeft());
            right = position(array, bounds.getRight());
            if (context.isBench()
                    && array.is(Standard.STRING)
                    && array.range().ascending()
                    && !(left.isConstant() && right.isConstant())) {
                return Substring.of(whole, node, context);
            }
            range = left.isConstant() && right.isConstant()
                    ? new Range(left.number(), right.number(), bounds.isAscending())
                    : new Range(distance(bounds), 0, bounds.isAscending());
            if (range.length() > 0) {
                new RangeChecks(context, node).index(left, array.range());
                new RangeChecks(context, node).index(right, array.range());
            }
        } else {
            if (context.isBench()
                    && array.is(Standard.STRING)
                    && !Interval.of(node, context).isConstant()) {
                return Substring.of(whole, node, context);
            }
            range = context.subtypes().discrete(node, array.family().index()).range();
            right = Operand.of(range.right());
        }
        if (range.length() > 0 && range.ascending() != array.range().ascending()) {
            throw Fault.invalid("this slice runs against its array, which is " + array.range())
                    .at(context.place(node));
        }
        if (range.length() > 0 && right.isConstant()) {
            requireInside(array, range.left(), node);
            requireInside(array, range.right(), node);
        }
        return whole.slice(right, array.with(range));
    }

    /** The left bound less the right one, where both move together. */
    private long distance(Bounds bounds) {
        Map<Expr, Long> terms = new HashMap<>();
        context.body().collect(() -> {
            addTerms(bounds.getLeft(), 1, terms);
            addTerms(bounds.getRight(), -1, terms);
        });
        long distance = terms.getOrDefault(Bits.EMPTY, 0L);
        terms.remove(Bits.EMPTY);
        if (terms.values().stream().anyMatch(factor -> factor != 0)) {
            throw Fault.unsupported("a slice whose length is not constant");
        }
        return distance;
    }

    private void addTerms(Expression written, long factor, Map<Expr, Long> terms) {
        Expression node = Expressions.bare(written);
        Operand value = context.value(node, Standard.INTEGER);
        String operator = node instanceof Binary binary && !value.isConstant() ? binary.getOperator() : "";
        if (operator.equals("+") || operator.equals("-")) {
            addTerms(((Binary) node).getLeft(), factor, terms);
            addTerms(((Binary) node).getRight(), operator.equals("+") ? factor : -factor, terms);
            return;
        }
        if (operator.equals("*")) {
            List<Expression> sides = List.of(((Binary) node).getLeft(), ((Binary) node).getRight());
            for (int side = 0; side < 2; side++) {
                Operand scale = context.value(sides.get(side), Standard.INTEGER);
                if (scale.isConstant()) {
                    addTerms(sides.get(1 - side), factor * scale.number(), terms);
                    return;
                }
            }
        }
        terms.merge(
                value.isConstant() ? Bits.EMPTY : value.bits(),
                value.isConstant() ? factor * value.number() : factor,
                Long::sum);
    }
}
