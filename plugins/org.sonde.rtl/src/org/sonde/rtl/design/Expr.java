package org.sonde.rtl.design;

import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.value.Value;

/**
 * A pure expression. The front end has applied its language's rules, so every width and extension is explicit.
 *
 * <p>An index or offset is unsigned unless it is 64 bits wide. One that is unknown or out of range reads as x.
 */
public sealed interface Expr {
    int width();

    List<Expr> operands();

    /** A constant, and the parameters that went into it. */
    record Const(Value value, List<Parameter> origins) implements Expr {
        public Const(Value value) {
            this(value, List.of());
        }

        public static Const index(long number) {
            return new Const(Value.of(64, number));
        }

        @Override
        public int width() {
            return value.width();
        }

        @Override
        public List<Expr> operands() {
            return List.of();
        }
    }

    /** A whole signal or, where the word is not null, one word of an array. */
    record Read(Signal signal, Expr word) implements Expr {
        public Read(Signal signal) {
            this(signal, null);
        }

        @Override
        public int width() {
            return signal.width();
        }

        @Override
        public List<Expr> operands() {
            return word == null ? List.of() : List.of(word);
        }
    }

    /** The bits from an offset upwards. */
    record Slice(Expr operand, Expr offset, int width) implements Expr {
        @Override
        public List<Expr> operands() {
            return List.of(operand, offset);
        }
    }

    /** A wider copy, filled with zeros or with the sign. */
    record Extend(Expr operand, int width, boolean signed) implements Expr {
        @Override
        public List<Expr> operands() {
            return List.of(operand);
        }
    }

    /** The parts, most significant first. */
    record Concat(List<Expr> operands, int width) implements Expr {
        public Concat(List<Expr> parts) {
            this(parts, parts.stream().mapToInt(Expr::width).sum());
        }
    }

    /** Copies of the operand, side by side. */
    record Repeat(Expr operand, int width) implements Expr {
        @Override
        public List<Expr> operands() {
            return List.of(operand);
        }
    }

    record Unary(Operator operator, Expr operand, int width) implements Expr {
        public Unary(Operator operator, Expr operand) {
            this(
                    operator,
                    operand,
                    operator.givesOneBit() ? 1 : operator == Operator.COUNT_ONES ? 32 : operand.width());
        }

        @Override
        public List<Expr> operands() {
            return List.of(operand);
        }
    }

    record Binary(Operator operator, Expr left, Expr right, boolean signed, int width) implements Expr {
        public Binary(Operator operator, Expr left, Expr right, boolean signed) {
            this(operator, left, right, signed, operator.givesOneBit() ? 1 : left.width());
        }

        @Override
        public List<Expr> operands() {
            return List.of(left, right);
        }
    }

    /**
     * A multiplexer with a one-bit condition. An unknown condition gives the bits on which both arms agree.
     *
     * @param places where the three operands were written, or empty
     */
    record Choice(Expr condition, Expr then, Expr otherwise, List<SourceRange> places, int width) implements Expr {
        public Choice(Expr condition, Expr then, Expr otherwise, List<SourceRange> places) {
            this(condition, then, otherwise, places, then.width());
        }

        @Override
        public List<Expr> operands() {
            return List.of(condition, then, otherwise);
        }
    }

    /** A call of one of the functions that only benches use. It is never folded to a constant. */
    record Apply(Builtin function, List<Expr> operands, int width) implements Expr {}

    /** Visits this expression and everything in it. */
    default void forEach(Consumer<Expr> visitor) {
        visitor.accept(this);
        for (Expr operand : operands()) {
            operand.forEach(visitor);
        }
    }

    default void forEachSignal(Consumer<Signal> visitor) {
        forEach(expr -> {
            if (expr instanceof Read read) {
                visitor.accept(read.signal());
            }
        });
    }

    /** The number that a constant index stands for; empty for a variable or an unknown one. */
    default OptionalLong constantIndex() {
        return this instanceof Const constant && constant.value().isKnown()
                ? OptionalLong.of(constant.value().bits(0))
                : OptionalLong.empty();
    }
}
