package org.sonde.vhdl.types;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.sonde.core.diagnostics.Problem;
import org.sonde.rtl.design.DesignBuilder;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.eval.Exprs;

/** Wiring that admits null arrays, sees through joins, and leaves the contents of a large memory unexpanded. */
public final class Bits {
    public static final Expr EMPTY = new Expr.Concat(List.of());
    public static final Expr FALSE = Exprs.constant(1, 0);

    private static final int WIDEST_FOLDED_REPETITION = 4096;

    private Bits() {}

    public static int checked(long width) {
        if (width > DesignBuilder.MAX_WIDTH) {
            throw new Fault(Problem.LIMIT, "this width", DesignBuilder.MAX_WIDTH + " bits");
        }
        return (int) width;
    }

    public static Expr concat(List<Expr> parts) {
        List<Expr> kept = parts.stream().filter(part -> part.width() > 0).toList();
        long width = kept.stream().mapToLong(Expr::width).sum();
        checkStored(width);
        return kept.isEmpty() ? EMPTY : width > DesignBuilder.MAX_WIDTH ? new Expr.Concat(kept) : Exprs.concat(kept);
    }

    public static Expr concat(Expr high, Expr low) {
        return concat(List.of(high, low));
    }

    public static Expr repeat(Expr part, long count) {
        long width = part.width() * Math.min(count, Integer.MAX_VALUE);
        checkStored(width);
        return width == 0
                ? EMPTY
                : width > WIDEST_FOLDED_REPETITION && count > 1
                        ? new Expr.Repeat(part, (int) width)
                        : Exprs.repeat(part, (int) count);
    }

    private static void checkStored(long width) {
        if (width >= Integer.MAX_VALUE) {
            throw new Fault(Problem.LIMIT, "the size of this value", Integer.MAX_VALUE + " bits");
        }
    }

    public static Expr zeros(long width) {
        return width == 0 ? EMPTY : Exprs.constant(checked(width), 0);
    }

    public static Expr resize(Expr bits, int width, boolean signed) {
        return bits.width() == 0 || width == 0
                ? zeros(width)
                : width < bits.width() ? slice(bits, 0, width) : Exprs.resize(bits, checked(width), signed);
    }

    public static Expr top(Expr bits) {
        return slice(bits, bits.width() - 1, 1);
    }

    public static Expr slice(Expr bits, long offset, int width) {
        if (width == 0) {
            return EMPTY;
        }
        if (offset < 0 || offset + width > bits.width()) {
            return Exprs.filled(checked(width), 'x');
        }
        if (width == bits.width()) {
            return bits;
        }
        if (bits instanceof Expr.Const known) {
            return new Expr.Const(known.value().slice(offset, width), known.origins());
        }
        if (bits instanceof Expr.Concat joined) {
            List<Expr> parts = new ArrayList<>();
            long top = joined.width();
            for (int i = 0; top > offset; i++) {
                Expr part = joined.operands().get(i);
                long base = top - part.width();
                long from = Math.max(base, offset);
                long to = Math.min(top, offset + width);
                if (from < to) {
                    parts.add(slice(part, from - base, (int) (to - from)));
                }
                top = base;
            }
            return concat(parts);
        }
        if (bits instanceof Expr.Repeat repeat) {
            int unit = repeat.operand().width();
            if (offset % unit + width <= unit) {
                return slice(repeat.operand(), offset % unit, width);
            }
            if (offset % unit == 0 && width % unit == 0) {
                return repeat(repeat.operand(), width / unit);
            }
        }
        if (bits instanceof Expr.Slice inner && inner.offset().constantIndex().isPresent()) {
            return slice(inner.operand(), inner.offset().constantIndex().getAsLong() + offset, width);
        }
        return Exprs.slice(bits, offset, width);
    }

    /** A part of a composite value. Each field of a choice between records is a choice of its own. */
    public static Expr part(Expr bits, long offset, int width) {
        return bits instanceof Expr.Choice choice && width > 0 && width < bits.width()
                ? Exprs.choice(
                        choice.condition(),
                        part(choice.then(), offset, width),
                        part(choice.otherwise(), offset, width),
                        choice.places())
                : slice(bits, offset, width);
    }

    public static Expr slice(Expr bits, Expr offset, int width) {
        OptionalLong known = offset.constantIndex();
        return known.isPresent() || width == 0 || bits.width() == 0
                ? slice(bits, known.orElse(0), width)
                : Exprs.slice(folded(bits), offset, width);
    }

    /** The expression as an operator may take it: within the limit of width, and one constant if it is constant. */
    public static Expr folded(Expr bits) {
        checked(bits.width());
        if (bits instanceof Expr.Repeat repeat) {
            return Exprs.repeat(
                    folded(repeat.operand()), bits.width() / repeat.operand().width());
        }
        return bits instanceof Expr.Concat && bits.width() > WIDEST_FOLDED_REPETITION
                ? Exprs.concat(bits.operands().stream().map(Bits::folded).toList())
                : bits;
    }

    public static boolean isConstant(Expr bits) {
        return bits instanceof Expr.Const
                || (bits instanceof Expr.Concat || bits instanceof Expr.Repeat)
                        && bits.operands().stream().allMatch(Bits::isConstant);
    }

    public static Expr and(Expr left, Expr right) {
        return isTrue(left) ? right : isTrue(right) ? left : Exprs.binary(Operator.AND, left, right);
    }

    public static Expr or(Expr left, Expr right) {
        return isFalse(left) ? right : isFalse(right) ? left : Exprs.binary(Operator.OR, left, right);
    }

    public static boolean isTrue(Expr bit) {
        return bit instanceof Expr.Const known && known.value().isTrue();
    }

    public static boolean isFalse(Expr bit) {
        return bit instanceof Expr.Const known && !known.value().isTrue();
    }

    /** With 0 for what is unknown. */
    public static Expr known(Expr bits) {
        return bits.width() == 0 ? bits : Exprs.unary(Operator.TWO_STATE, bits);
    }

    /** All unknown if any bit is, which is how the arithmetic packages read an operand. */
    public static Expr strict(Expr bits) {
        return bits.width() <= 1 ? bits : Exprs.binary(Operator.ADD, bits, zeros(bits.width()));
    }

    /** A simpler bit that is 1 just when a boolean is, though it may be unknown where that is false. */
    public static Expr asCondition(Expr bit) {
        if (bit instanceof Expr.Unary unary && unary.operator() == Operator.TWO_STATE) {
            return asCondition(unary.operand());
        }
        if (!(bit instanceof Expr.Binary binary)) {
            return bit;
        }
        if (binary.operator() == Operator.AND || binary.operator() == Operator.OR) {
            return Exprs.binary(binary.operator(), asCondition(binary.left()), asCondition(binary.right()));
        }
        if (binary.operator() == Operator.IDENTICAL
                && binary.right() instanceof Expr.Const known
                && known.value().isKnown()) {
            return known.width() > 1 || !known.origins().isEmpty()
                    ? Exprs.binary(Operator.EQUAL, binary.left(), known)
                    : known.value().isTrue() ? binary.left() : Exprs.not(binary.left());
        }
        return bit;
    }
}
