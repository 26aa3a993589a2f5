package org.sonde.vhdl.elaborate;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.sonde.rtl.design.Expr;
import org.sonde.vhdl.syntax.Binary;
import org.sonde.vhdl.syntax.Bounds;
import org.sonde.vhdl.syntax.Expression;
import org.sonde.vhdl.types.Bits;
import org.sonde.vhdl.types.Fault;
import org.sonde.vhdl.types.Operand;
import org.sonde.vhdl.types.Range;
import org.sonde.vhdl.types.Standard;
import org.sonde.vhdl.types.Type;

/** Lowers the indices and the slices of arrays. */
final class Indices {
    private final Context context;

    Indices(Context context) {
        this.context = context;
    }

    private Operand position(Type array, Expression node) {
        Type index = array.family().index();
        Operand value = context.value(node, index);
        if (!value.type().is(index)) {
            value = context.at(node, () -> context.valueAs(node, index));
        }
        return Attributes.position(value);
    }

    Operand index(Type array, Expression node) {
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

    Place slice(Place whole, Expression node) {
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
            OptionalLong distance =
                    left.isConstant() && right.isConstant() ? OptionalLong.empty() : distance(bounds, false);
            Variables variables = context.body().variables;
            if (distance.isEmpty()
                    && variables.valueOf(left).isConstant()
                    && variables.valueOf(right).isConstant()) {
                left = variables.valueOf(left);
                right = variables.valueOf(right);
                range = new Range(left.number(), right.number(), bounds.isAscending());
            } else {
                long span = (distance.isPresent() ? distance : distance(bounds, true))
                        .orElseThrow(() -> Fault.unsupported("a slice whose length is not constant"));
                range = new Range(span, 0, bounds.isAscending());
            }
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

    /**
     * The left bound less the right one, where both move together.
     *
     * @param expands whether a variable stands for what was last assigned to it
     */
    private OptionalLong distance(Bounds bounds, boolean expands) {
        Map<Expr, Long> terms = new HashMap<>();
        context.body().collect(() -> {
            addTerms(bounds.getLeft(), 1, terms, expands);
            addTerms(bounds.getRight(), -1, terms, expands);
        });
        long distance = terms.getOrDefault(Bits.EMPTY, 0L);
        terms.remove(Bits.EMPTY);
        return terms.values().stream().anyMatch(factor -> factor != 0)
                ? OptionalLong.empty()
                : OptionalLong.of(distance);
    }

    private Operand valueOf(Expression node, boolean expands) {
        Operand value = context.value(node, Standard.INTEGER);
        return expands ? context.body().variables.valueOf(value) : value;
    }

    private void addTerms(Expression written, long factor, Map<Expr, Long> terms, boolean expands) {
        Expression node = Expressions.bare(written);
        Operand value = valueOf(node, expands);
        Variables.Definition definition = expands ? context.body().variables.definitionOf(value) : null;
        if (definition != null) {
            new Indices(definition.context()).addTerms(definition.syntax(), factor, terms, true);
            return;
        }
        String operator = node instanceof Binary binary && !value.isConstant() ? binary.getOperator() : "";
        if (operator.equals("+") || operator.equals("-")) {
            addTerms(((Binary) node).getLeft(), factor, terms, expands);
            addTerms(((Binary) node).getRight(), operator.equals("+") ? factor : -factor, terms, expands);
            return;
        }
        if (operator.equals("*")) {
            List<Expression> sides = List.of(((Binary) node).getLeft(), ((Binary) node).getRight());
            for (int side = 0; side < 2; side++) {
                Operand scale = valueOf(sides.get(side), expands);
                if (scale.isConstant()) {
                    addTerms(sides.get(1 - side), factor * scale.number(), terms, expands);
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
