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
import org.sonde.rtl.eval.Exprs;

/**
 * An expression whose own width and sign are known, waiting for those of its context (IEEE 1364-2005, 5.4 and 5.5).
 * Nothing is read or called until its value is asked for.
 *
 * @param held gives the bits of a real number, or the handle of a string or a queue; otherwise null
 * @param type null unless it was declared with one
 * @param simulated it stands in a bench, where a real number need not be constant
 */
record Operand(int width, boolean signed, Widening widening, Supplier<Expr> held, Type type, boolean simulated) {
    /** Gives the value in a context that is at least as wide as the operand. */
    @FunctionalInterface
    interface Widening {
        Expr at(int width, boolean signed);
    }

    static Operand contextual(int width, boolean signed, Widening widening) {
        return new Operand(width, signed, widening, null, null, false);
    }

    /** An operand whose inside the context does not reach. */
    static Operand closed(int width, boolean signed, Supplier<Expr> value) {
        return contextual(width, signed, (wider, extendSign) -> Exprs.resize(value.get(), wider, extendSign));
    }

    static Operand of(Expr value, boolean signed) {
        return closed(value.width(), signed, () -> value);
    }

    static Operand ofReal(Supplier<Real> real) {
        return stored(Type.REAL, () -> real.get().bits());
    }

    /** What a variable or a call holds. */
    static Operand stored(Type type, Supplier<Expr> value) {
        if (!(type instanceof Type.Floating || type.isHandle())) {
            return closed(type.width(), type.signed(), value).typed(type);
        }
        Widening widening = (width, signed) -> {
            if (type instanceof Type.Container) {
                throw Problem.UNSUPPORTED
                        .nowhere("an array without fixed bounds as a vector")
                        .refusal();
            }
            return type instanceof Type.Text
                    ? Strings.toVector(value.get(), width)
                    : new Real(value.get()).toInteger(width, RoundingMode.HALF_UP);
        };
        return new Operand(type.width(), type.signed(), widening, value, type, false);
    }

    Operand typed(Type other) {
        return new Operand(width, signed, widening, held, other, simulated);
    }

    /** Notes whether it stands in a bench. */
    Operand in(Elaboration shared) {
        return shared.bench == null || simulated ? this : inBench();
    }

    Operand inBench() {
        return new Operand(width, signed, widening, held, type, true);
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
                held,
                type,
                simulated);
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
        return type instanceof Type.Floating;
    }

    boolean isString() {
        return type instanceof Type.Text;
    }

    /** For a real number. */
    Supplier<Real> real() {
        return () -> new Real(held.get());
    }

    /** As a variable of its own type holds it. */
    Expr bits() {
        return held != null ? held.get() : selfDetermined();
    }

    /** The handle of a string. */
    Expr toText() {
        return isString() ? held.get() : Strings.ofVector(selfDetermined());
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
            return real().get().test(Real.of(0), (number, zero) -> number.doubleValue() != zero);
        }
        return Exprs.truth(selfDetermined());
    }

    Real toReal(SourceRange place) {
        if (isReal()) {
            return real().get();
        }
        Expr integer = selfDetermined();
        if (simulated || integer instanceof Expr.Const) {
            return Real.ofInteger(integer, signed);
        }
        throw Problem.UNSUPPORTED.at(place, "real arithmetic on signals").refusal();
    }
}
