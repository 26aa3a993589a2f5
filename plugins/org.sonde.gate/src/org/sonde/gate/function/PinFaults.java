package org.sonde.gate.function;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The fault table of a black box: the stuck-at faults of its inputs and its output. A set of faults is a word in which bit
 * {@code 2 * pin + value} stands for that pin stuck at that value; the output is the last pin.
 */
public record PinFaults(TruthVector function) {
    public int count() {
        return 2 * function.inputs() + 2;
    }

    public long detectedBy(int pattern) {
        boolean good = function.get(pattern);
        long faults = 1L << 2 * function.inputs() + (good ? 0 : 1);
        for (int input = 0; input < function.inputs(); input++) {
            if (function.get(pattern ^ function.bitOf(input)) != good) {
                faults |= 1L << 2 * input + ((pattern & function.bitOf(input)) == 0 ? 1 : 0);
            }
        }
        return faults;
    }

    public long detectedBy(int[] patterns) {
        return IntStream.of(patterns).mapToLong(this::detectedBy).reduce(0, (a, b) -> a | b);
    }

    public long detectable() {
        return IntStream.range(0, function.length()).mapToLong(this::detectedBy).reduce(0, (a, b) -> a | b);
    }

    public long all() {
        return (1L << count()) - 1;
    }

    /** Such as {@code x2/1}. */
    public static List<String> names(long faults, List<String> pins) {
        return IntStream.range(0, 2 * pins.size())
                .filter(fault -> (faults >> fault & 1) != 0)
                .mapToObj(fault -> pins.get(fault / 2) + "/" + fault % 2)
                .toList();
    }

    /** A row of the compact table: for each pin the value at which it is found stuck, x for both, or a dot. */
    public String symbols(long faults) {
        return IntStream.rangeClosed(0, function.inputs())
                .mapToObj(pin -> String.valueOf(".01x".charAt((int) (faults >> 2 * pin & 3))))
                .collect(Collectors.joining());
    }

    /** The multiple fault that inverts the inputs of a mask in this pattern. */
    public long inverting(int mask, int pattern) {
        long faults = 0;
        for (int input = 0; input < function.inputs(); input++) {
            faults |= (mask & function.bitOf(input)) == 0
                    ? 0
                    : 1L << 2 * input + ((pattern & function.bitOf(input)) == 0 ? 1 : 0);
        }
        return faults;
    }

    /**
     * Whether the rule of Litvinova et al. lets through a fault that reaches the inputs of a mask: it unites the lists of the
     * inputs whose derivative is 1 and subtracts the others, or intersects all if none is 1. {@link TruthVector#deductive}
     * is the exact answer, from which this differs where a fault reaches several inputs.
     */
    public boolean passesByPublishedRule(int mask, int pattern) {
        int sensitive = 0;
        for (int input = 0; input < function.inputs(); input++) {
            sensitive |=
                    function.get(pattern ^ function.bitOf(input)) != function.get(pattern) ? function.bitOf(input) : 0;
        }
        return sensitive == 0 ? mask == function.length() - 1 : mask != 0 && (mask & ~sensitive) == 0;
    }
}
