package org.sonde.analysis.automata.extract;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.analysis.automata.Bdd;
import org.sonde.analysis.automata.Guards;
import org.sonde.rtl.design.Dimension;
import org.sonde.rtl.design.Scope;
import org.sonde.rtl.design.Signal;

/** Makes the conditions of one machine, each once, and names them as its own module does. */
final class Atoms {
    private static final int NARROW = 4;
    /** A condition with more nodes than this, such as an instruction decoder's, counts as free. */
    static final int EXACT = 400;
    /** The same limit, for a second try on logic that was too large. */
    static final int COARSE = 6;

    private static final int WIDE_TIER = 1 << 24;

    final Guards guards = new Guards();
    final Bdd bdd = guards.bdd;
    /** Stands for every x: what depends on it is unspecified. */
    final int unknown = guards.add(new Guards.Condition("1'bx", "1'bx", null, false, Guards.FREE), 0);

    /** See {@link #EXACT}. */
    int largestMeaning = EXACT;

    private final Scope home;
    private final Map<Object, Symbolic> words = new HashMap<>();
    private final Map<List<Object>, Integer> defined = new HashMap<>();

    Atoms(Scope home) {
        this.home = home;
    }

    boolean isAtHome(Signal signal) {
        return signal.scope().instance() == home;
    }

    String name(Signal signal) {
        String prefix = home.pathOf("");
        return signal.path().startsWith(prefix) ? signal.path().substring(prefix.length()) : signal.path();
    }

    /** The indices of some bits, as they were declared. */
    static String indices(Signal signal, long offset, int width) {
        List<Dimension> packed = signal.shape().packed();
        Dimension declared = packed.size() == 1 ? packed.get(0) : new Dimension(signal.width() - 1, 0);
        LongUnaryOperator index = bit -> declared.ascending() ? declared.right() - bit : declared.right() + bit;
        return width == signal.width()
                ? ""
                : "[" + (width > 1 ? index.applyAsLong(offset + width - 1) + ":" : "") + index.applyAsLong(offset)
                        + "]";
    }

    /** A word that may have any value. */
    Symbolic free(Signal signal, int word) {
        String name = name(signal) + signal.shape().indicesOf(word);
        boolean placed = !signal.shape().isArray() && !signal.isTemporary();
        return words.computeIfAbsent(
                List.of(signal, word),
                key -> fresh(name, signal.width(), i -> {
                    String text = name + indices(signal, i, 1);
                    return new Guards.Condition(
                            text,
                            "!" + text,
                            placed ? new Guards.Bit(signal, i) : null,
                            placed && signal.isPrimaryInput(),
                            Guards.FREE);
                }));
    }

    /** The result of an operation that is not followed bit by bit. The same operands give the same result. */
    Symbolic result(String text, int width, Object operation, Symbolic... operands) {
        List<Object> key = List.of(
                operation,
                width,
                Stream.of(operands)
                        .map(operand -> Arrays.toString(operand.bits()))
                        .toList());
        String name = text != null ? text : "data" + words.size();
        return words.computeIfAbsent(
                key,
                known -> fresh(name, width, i -> {
                    String bit = width == 1 ? name : name + "[" + i + "]";
                    return new Guards.Condition(bit, "!" + bit, null, false, Guards.FREE);
                }));
    }

    /** The bits of wide words are interleaved below the rest, which keeps sums and comparisons small. */
    private Symbolic fresh(String name, int width, IntFunction<Guards.Condition> conditions) {
        return new Symbolic(
                IntStream.range(0, width)
                        .map(i -> guards.add(conditions.apply(i), width <= NARROW ? 0 : WIDE_TIER - i))
                        .toArray(),
                name);
    }

    /** Gives a function a name of its own, unless it is constant. */
    int define(String text, String negation, int function) {
        int meaning = guards.meaning(function);
        if (meaning <= Bdd.TRUE || dependsOnUnknown(meaning)) {
            return meaning <= Bdd.TRUE ? meaning : function;
        }
        return defined.computeIfAbsent(
                List.of(text, meaning),
                key -> guards.add(
                        new Guards.Condition(
                                text,
                                negation,
                                null,
                                false,
                                bdd.size(meaning) > largestMeaning ? Guards.FREE : meaning),
                        0));
    }

    /** The unknown is the first variable, so it can only stand at the top. */
    boolean dependsOnUnknown(int function) {
        return bdd.topVariable(function) == 0;
    }

    /** Where a function is 1 whatever the unknowns are. */
    int surely(int function) {
        return dependsOnUnknown(function) ? bdd.forAll(function, variable -> variable == 0) : function;
    }

    /** Where every bit is known. */
    int known(Symbolic value) {
        return Arrays.stream(value.bits())
                .filter(this::dependsOnUnknown)
                .map(bit -> bdd.or(surely(bit), surely(bdd.not(bit))))
                .reduce(Bdd.TRUE, bdd::and);
    }
}
