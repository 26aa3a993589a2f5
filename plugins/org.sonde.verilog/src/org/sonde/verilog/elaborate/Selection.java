package org.sonde.verilog.elaborate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.rtl.design.DesignBuilder;
import org.sonde.rtl.design.Dimension;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.design.Shape;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Target;
import org.sonde.rtl.eval.Exprs;
import org.sonde.rtl.value.Value;
import org.sonde.verilog.syntax.Expression;
import org.sonde.verilog.syntax.Reference;
import org.sonde.verilog.syntax.Segment;
import org.sonde.verilog.syntax.Select;

/** The indices and part-selects after a name, as a word and a stretch of its bits. */
final class Selection {
    private final Expressions expressions;
    private final Reference reference;
    private final Shape shape;
    private final List<Select> wordSelects;
    private final List<Select> bitSelects;
    private final int width;

    Selection(Expressions expressions, Reference reference, Shape shape) {
        this.expressions = expressions;
        this.reference = reference;
        this.shape = shape;
        Segment segment = Expressions.lastSegment(reference);
        List<Select> selects = segment.getSelects();
        int rank = shape.unpacked().size();
        if (selects.size() < rank) {
            throw invalid("'" + segment.getName() + "' is an array, and needs "
                    + (rank == 1 ? "an index" : rank + " indices"));
        }
        if (selects.size() > rank + shape.packed().size()) {
            throw invalid("'" + segment.getName() + "' does not have so many dimensions");
        }
        for (int i = 0; i < selects.size(); i++) {
            if (selects.get(i).getOperator() != null && (i < rank || i < selects.size() - 1)) {
                throw invalid("expected one index here, not a range");
            }
        }
        wordSelects = selects.subList(0, rank);
        bitSelects = selects.subList(rank, selects.size());
        width = bitSelects.isEmpty()
                ? shape.width()
                : DesignBuilder.checkedWidth(
                        count(bitSelects.get(bitSelects.size() - 1)) * stride(shape.packed(), bitSelects.size() - 1),
                        expressions.shared.place(reference));
    }

    /** @param source gives a word's value */
    Operand read(UnaryOperator<Expr> source, boolean real) {
        if (bitSelects.isEmpty()) {
            return Operand.stored(shape, real, () -> source.apply(word()));
        }
        if (real) {
            throw invalid("a real number has no bits to select");
        }
        return Operand.closed(width, false, () -> Exprs.slice(source.apply(word()), offset(), width));
    }

    Target target(Signal signal) {
        return bitSelects.isEmpty() ? Target.whole(signal, word()) : new Target(signal, word(), offset(), width);
    }

    private BadInputException invalid(String message) {
        return expressions.shared.invalid(reference, message);
    }

    private long count(Select select) {
        if (select.getOperator() == null) {
            return 1;
        }
        long right = expressions.integer(select.getRight());
        if (select.getOperator().equals(":")) {
            return Math.abs(expressions.integer(select.getLeft()) - right) + 1;
        }
        if (right <= 0) {
            throw expressions.shared.invalid(
                    select.getRight(), "the width of a part must be positive, but it is " + right);
        }
        return right;
    }

    private static long stride(List<Dimension> dimensions, int index) {
        return Shape.size(dimensions.subList(index + 1, dimensions.size()));
    }

    private Expr word() {
        List<Expr> positions = new ArrayList<>();
        for (int i = 0; i < wordSelects.size(); i++) {
            positions.add(distance(
                    wordSelects.get(i).getLeft(), shape.unpacked().get(i).low(), false));
        }
        return positions.isEmpty() ? null : flatten(positions, shape.unpacked(), false);
    }

    private Expr offset() {
        List<Expr> positions = new ArrayList<>();
        for (int i = 0; i < bitSelects.size(); i++) {
            positions.add(lowEnd(bitSelects.get(i), shape.packed().get(i)));
        }
        return flatten(
                positions, shape.packed(), bitSelects.get(bitSelects.size() - 1).getOperator() != null);
    }

    /** How far the least significant element of a select lies from that of its dimension. */
    private Expr lowEnd(Select select, Dimension dimension) {
        boolean ascending = dimension.ascending();
        if (":".equals(select.getOperator())) {
            Dimension part =
                    new Dimension(expressions.integer(select.getLeft()), expressions.integer(select.getRight()));
            if (part.size() > 1 && part.ascending() != ascending) {
                throw invalid("the part " + part + " runs against the declared " + dimension);
            }
            return new Expr.Const(
                    Value.of(64, dimension.offsetOf(part.right())),
                    expressions.constant(select.getRight()).origins());
        }
        long reach = (ascending ? "+:" : "-:").equals(select.getOperator()) ? count(select) - 1 : 0;
        return distance(select.getLeft(), dimension.right() + (ascending ? -reach : reach), ascending);
    }

    private Expr distance(Expression index, long base, boolean downwards) {
        Operand operand = expressions.of(index);
        Expr value = operand.selfDetermined();
        if (base == 0 && !downwards && !operand.signed() && value.width() < 64 && !(value instanceof Expr.Const)) {
            return value;
        }
        Expr wide = Exprs.resize(value, 64, operand.signed());
        if (downwards) {
            return Exprs.binary(Operator.SUBTRACT, Expr.Const.index(base), wide);
        }
        return base == 0 ? wide : Exprs.binary(Operator.SUBTRACT, wide, Expr.Const.index(base));
    }

    /** One position from several. It is unknown if an inner one is out of range, lest it reach into a neighbour. */
    private static Expr flatten(List<Expr> positions, List<Dimension> dimensions, boolean endsInPart) {
        if (dimensions.size() == 1) {
            return positions.get(0);
        }
        Expr sum = null;
        Expr inRange = null;
        for (int i = 0; i < positions.size(); i++) {
            Expr position = Exprs.resize(positions.get(i), 64, false);
            long stride = stride(dimensions, i);
            Expr scaled = stride == 1 ? position : Exprs.binary(Operator.MULTIPLY, position, Expr.Const.index(stride));
            sum = sum == null ? scaled : Exprs.binary(Operator.ADD, sum, scaled);
            if (i > 0 && !(endsInPart && i == positions.size() - 1)) {
                Expr fits = Exprs.binary(
                        Operator.LESS,
                        position,
                        Expr.Const.index(dimensions.get(i).size()));
                inRange = inRange == null ? fits : Exprs.binary(Operator.AND, inRange, fits);
            }
        }
        return inRange == null ? sum : Exprs.choice(inRange, sum, Exprs.filled(64, 'x'));
    }
}
