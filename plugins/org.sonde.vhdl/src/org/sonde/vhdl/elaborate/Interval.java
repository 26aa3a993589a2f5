package org.sonde.vhdl.elaborate;

import java.util.List;
import org.sonde.vhdl.syntax.Bounds;
import org.sonde.vhdl.syntax.Constrained;
import org.sonde.vhdl.syntax.Expression;
import org.sonde.vhdl.syntax.Ticked;
import org.sonde.vhdl.types.Family;
import org.sonde.vhdl.types.Fault;
import org.sonde.vhdl.types.Integers;
import org.sonde.vhdl.types.Operand;
import org.sonde.vhdl.types.Range;
import org.sonde.vhdl.types.Standard;
import org.sonde.vhdl.types.Strings;
import org.sonde.vhdl.types.Type;

/** A range whose bounds may be known only at run time. */
record Interval(Operand left, Operand right, boolean ascending) {

    static Interval of(Expression node, Context context) {
        if (node instanceof Bounds bounds) {
            Operand left = context.value(bounds.getLeft(), null);
            return new Interval(left, context.value(bounds.getRight(), left.type()), bounds.isAscending());
        }
        if (node instanceof Constrained constrained && constrained.getRange() != null) {
            return of(constrained.getRange(), context);
        }
        if (context.isBench()
                && Attributes.is(node, "range", "reverse_range")
                && context.resolve(((Ticked) node).getPrefix(), null) instanceof Symbol.Named object
                && object.place().type().is(Family.Kind.HANDLE)) {
            Operand length = Strings.length(object.place().read());
            return Attributes.is(node, "range")
                    ? new Interval(Operand.of(1), length, true)
                    : new Interval(length, Operand.of(1), false);
        }
        Type type = context.subtypes().discrete(node, null);
        if (type.is(Standard.LOGIC)) {
            throw Fault.unsupported("a loop over the values of std_logic");
        }
        Range range = type.range();
        return new Interval(
                Operand.of(type, range.left(), List.of()),
                Operand.of(type, range.right(), List.of()),
                range.ascending());
    }

    boolean isConstant() {
        return left.isConstant() && right.isConstant();
    }

    /** Negative where the range is null and its bounds lie further apart. */
    Operand length() {
        return Integers.apply(
                "+", Integers.apply("-", ascending ? right : left, ascending ? left : right), Operand.of(1));
    }
}
