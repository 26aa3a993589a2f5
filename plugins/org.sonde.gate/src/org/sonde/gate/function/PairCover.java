package org.sonde.gate.function;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.sonde.core.jobs.Progress;

/**
 * Finds the fewest patterns that hold a sensitizing pair for every input that matters. The pairs are edges of the hypercube
 * in different directions, so they form a forest, and k inputs take at least k + 1 patterns.
 */
final class PairCover {
    private static final long MOST_STEPS = 50_000_000;
    private static final int MOST_STARTS = 2000;

    private final TruthVector function;
    private final Progress progress;
    /** The address bit of each input that matters, the one with the fewest pairs first. */
    private final int[] bits;
    /** For each of those inputs, its pairs' patterns in which it is 0. */
    private final int[][] pairs;

    private final int[] chosen;
    private final boolean[] isChosen;
    private int size;
    private int[] best;
    private long steps;

    PairCover(TruthVector function, Progress progress) {
        this.function = function;
        this.progress = progress;
        bits = IntStream.range(0, function.inputs())
                .filter(function::dependsOn)
                .boxed()
                .sorted(Comparator.comparingInt(
                        input -> function.derivative(input).count()))
                .mapToInt(function::bitOf)
                .toArray();
        pairs = IntStream.of(bits)
                .mapToObj(bit -> function.jointDerivative(bit)
                        .ones()
                        .filter(pattern -> (pattern & bit) == 0)
                        .toArray())
                .toArray(int[][]::new);
        chosen = new int[2 * bits.length];
        isChosen = new boolean[function.length()];
    }

    PinTest search() {
        for (int i = 0; i < pairs[0].length && !isSettled(); i += 1 + pairs[0].length / MOST_STARTS) {
            grow(pairs[0][i]);
        }
        extend(0);
        return new PinTest(IntStream.of(best).sorted().toArray(), !isSettled() && steps > MOST_STEPS);
    }

    private boolean isSettled() {
        return best != null && best.length == bits.length + 1;
    }

    /** Greedily: a pair that shares a pattern with the test is taken before any other. */
    private void grow(int start) {
        add(start);
        List<Integer> open =
                new ArrayList<>(IntStream.range(0, bits.length).boxed().toList());
        while (!open.isEmpty()) {
            Integer input =
                    open.stream().filter(i -> anchor(bits[i]) >= 0).findFirst().orElse(open.get(0));
            int pattern = anchor(bits[input]) >= 0 ? anchor(bits[input]) : pairs[input][0];
            add(pattern);
            add(pattern ^ bits[input]);
            open.remove(input);
        }
        keep();
        shrinkTo(0);
    }

    private int anchor(int bit) {
        for (int i = 0; i < size; i++) {
            if (function.get(chosen[i]) != function.get(chosen[i] ^ bit)) {
                return chosen[i];
            }
        }
        return -1;
    }

    private void extend(int input) {
        if (input == bits.length) {
            keep();
            return;
        }
        int before = size;
        for (int i = 0; i < pairs[input].length && !isSettled() && ++steps <= MOST_STEPS; i++) {
            if (steps % 1_000_000 == 0) {
                progress.working("searching for a shorter test");
            }
            add(pairs[input][i]);
            add(pairs[input][i] | bits[input]);
            if (size < best.length) {
                extend(input + 1);
            }
            shrinkTo(before);
        }
    }

    private void keep() {
        if (best == null || size < best.length) {
            best = Arrays.copyOf(chosen, size);
        }
    }

    private void add(int pattern) {
        if (!isChosen[pattern]) {
            isChosen[pattern] = true;
            chosen[size++] = pattern;
        }
    }

    private void shrinkTo(int count) {
        while (size > count) {
            isChosen[chosen[--size]] = false;
        }
    }
}
