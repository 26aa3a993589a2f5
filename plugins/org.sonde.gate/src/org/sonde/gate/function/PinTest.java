package org.sonde.gate.function;

import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;

/**
 * Patterns that detect every detectable stuck-at fault on the pins of a function.
 *
 * @param unproven whether a search for the fewest patterns ran out of steps
 */
public record PinTest(int[] patterns, boolean unproven) {
    private static final int MOST_CUBES = 1024;

    /** The ways to choose the patterns. */
    public enum Method {
        /** The fewest patterns. */
        SMALLEST,
        /** The fewest that hold, for each input, two patterns that differ only in it and in the output, as MC/DC asks. */
        PAIRS,
        /** Every pattern in which some derivative is 1. */
        Q_TEST,
        /** The rows of the truth table that are the XOR of another row with a row of L, which inverts one input and the output. */
        F_XOR_L,
        /** Two patterns from each cube of each derivative. */
        CUBES;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    public static PinTest of(TruthVector function, Method method, Progress progress) {
        if (function.count() % function.length() == 0) {
            // Any one pattern detects the only fault that a constant can show.
            return new PinTest(new int[] {0}, false);
        }
        return switch (method) {
            case SMALLEST -> new FaultCover(function, progress).search();
            case PAIRS -> new PairCover(function, progress).search();
            case Q_TEST -> new PinTest(qTest(function).ones().toArray(), false);
            case F_XOR_L -> new PinTest(fXorL(function), false);
            case CUBES -> new PinTest(fromCubes(function, progress), false);
        };
    }

    /** The union of the derivatives. */
    public static TruthVector qTest(TruthVector function) {
        return IntStream.range(0, function.inputs())
                .mapToObj(function::derivative)
                .reduce(TruthVector.constant(function.inputs(), false), TruthVector::or);
    }

    /** A row is its inputs followed by its output. */
    private static int[] fXorL(TruthVector function) {
        BitSet rows = new BitSet();
        IntStream.range(0, function.length())
                .forEach(address -> rows.set(address << 1 | (function.get(address) ? 1 : 0)));
        BitSet test = new BitSet();
        rows.stream()
                .flatMap(row ->
                        IntStream.range(0, function.inputs()).map(input -> row ^ (function.bitOf(input) << 1 | 1)))
                .filter(rows::get)
                .forEach(row -> test.set(row >> 1));
        return test.stream().toArray();
    }

    /** An input that a cube leaves open keeps its value from the pattern before, and starts at 1. */
    private static int[] fromCubes(TruthVector function, Progress progress) {
        Set<Integer> test = new LinkedHashSet<>();
        int pattern = function.length() - 1;
        for (int input = 0; input < function.inputs(); input++) {
            progress.working("covering the derivatives");
            for (Cube cube : Cube.disjointCover(function.derivative(input), MOST_CUBES)
                    .orElseThrow(() -> Problem.LIMIT
                            .nowhere("the cover of a derivative", MOST_CUBES + " cubes; choose another --method")
                            .refusal())) {
                pattern = pattern & ~cube.fixed() | cube.values() | function.bitOf(input);
                test.add(pattern ^ function.bitOf(input));
                test.add(pattern);
            }
        }
        return test.stream().mapToInt(Integer::intValue).toArray();
    }
}
