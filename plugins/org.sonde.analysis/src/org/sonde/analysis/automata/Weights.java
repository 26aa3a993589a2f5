package org.sonde.analysis.automata;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Map;

/**
 * What an arc costs: the flip-flops that it excites, times the cost of its conditions (R. Tregub, Methods of testability
 * analysis of control automata by graph models, 2021).
 *
 * @param countsOnes the rule for D flip-flops; otherwise the Hamming distance, for T and JK
 * @param costs by the text of a condition; any other costs 1
 */
public record Weights(boolean countsOnes, Map<String, Integer> costs) {
    public static final Weights HAMMING = new Weights(false, Map.of());

    public long of(Machine machine, Machine.Term term) {
        long cost = Arrays.stream(term.literals())
                .mapToLong(literal ->
                        costs.getOrDefault(machine.guards().get(literal >> 1).text(), 1))
                .sum();
        return term.from() == term.to()
                ? 0
                : Math.max(1, cost)
                        * excited(
                                machine.states().get(term.from()).code(),
                                machine.states().get(term.to()).code());
    }

    /** The lightest of a transition's products. */
    public long of(Machine machine, Machine.Transition move) {
        return move.products().stream()
                .mapToLong(product -> of(machine, new Machine.Term(move.from(), move.to(), product)))
                .min()
                .orElseThrow();
    }

    public int excited(BigInteger from, BigInteger to) {
        return (countsOnes ? to : from.xor(to)).bitCount();
    }
}
