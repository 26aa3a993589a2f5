package org.sonde.verilog.elaborate;

import java.math.RoundingMode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.eval.Exprs;
import org.sonde.rtl.value.Value;

/**
 * An expression whose own width and sign are known, waiting for those of its context (IEEE 1364-2005, 5.4 and 5.5).
 * Nothing is read or called until its value is asked for.
 *
 * @param real null unless the expression is a real number
 * @param type null unless it was declared with one
 */
record Operand(int width, boolean signed, Widening widening, Supplier<Real> real, Type type) {
    /** Gives the value in a context that is at least as wide as the operand. */
    @FunctionalInterface
    interface Widening {
        Expr at(int width, boolean signed);
    }

    static Operand contextual(int width, boolean signed, Widening widening) {
        return new Operand(width, signed, widening, null, null);
    }

    /** An operand whose inside the context does not reach. */
    static Operand closed(int width, boolean signed, Supplier<Expr> value) {
        return contextual(width, signed, (wider, extendSign) -> Exprs.resize(value.get(), wider, extendSign));
    }

    static Operand of(Expr value, boolean signed) {
        return closed(value.width(), signed, () -> value);
    }

    static Operand ofReal(Supplier<Real> real) {
        return new Operand(
                64, true, (width, signed) -> real.get().toInteger(width, RoundingMode.HALF_UP), real, Type.REAL);
    }

    /** What a variable or a call holds; a real one is always constant. */
    static Operand stored(Type type, Supplier<Expr> value) {
        return type instanceof Type.Floating
                ? ofReal(() -> Real.fromBits((Expr.Const) value.get()))
                : closed(type.width(), type.signed(), value).typed(type);
    }

    Operand typed(Type other) {
        return new Operand(width, signed, widening, real, other);
    }

    Type typeOrVector() {
        return type != null ? type : Type.vector(width, signed);
    }

    boolean isArray() {
        return type != null && type.isUnpackedArray();
    }

    /** The same operand, whose calls are made once for each width in which it is used. */
    Operand remembering() {
        Map<Integer, Expr> known = new HashMap<>();
        return new Operand(
                width,
                signed,
                (wider, extendSign) -> known.computeIfAbsent(extendSign ? -wider : wider, key -> at(wider, extendSign)),
                real,
                type);
    }

    /** Works out an array, and gives its words from the left. */
    List<Operand> words() {
        Expr all = selfDetermined();
        Type word = type.word();
        int count = width / word.width();
        List<Expr> parts = all.operands();
        boolean listed = all instanceof Expr.Concat && parts.stream().allMatch(part -> part.width() == word.width());
        return IntStream.range(0, count)
                .mapToObj(i -> stored(
                        word,
                        () -> listed ? parts.get(i) : Exprs.slice(all, (count - 1L - i) * word.width(), word.width())))
                .toList();
    }

    boolean isReal() {
        return real != null;
    }

    Expr at(int contextWidth, boolean contextSigned) {
        return widening.at(contextWidth, contextSigned);
    }

    Expr selfDetermined() {
        return at(width, signed);
    }

    /** As the right side of an assignment. */
    Expr assignedTo(int targetWidth) {
        return Exprs.resize(at(Math.max(width, targetWidth), signed), targetWidth, false);
    }

    Expr truth() {
        if (isReal()) {
            Real number = real.get();
            return new Expr.Const(Value.of(1, number.value() != 0 ? 1 : 0), number.origins());
        }
        return Exprs.truth(selfDetermined());
    }

    Real toReal(SourceRange place) {
        if (isReal()) {
            return real.get();
        }
        if (Exprs.unary(Operator.TWO_STATE, selfDetermined()) instanceof Expr.Const constant) {
            return new Real(constant.value().toInteger(signed).doubleValue(), constant.origins());
        }
        throw Problem.UNSUPPORTED.at(place, "real arithmetic on signals").refusal();
    }
}
