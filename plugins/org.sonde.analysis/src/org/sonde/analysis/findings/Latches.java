package org.sonde.analysis.findings;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.sonde.analysis.logic.Certainties;
import org.sonde.analysis.logic.Circuit;
import org.sonde.analysis.logic.Gate;
import org.sonde.analysis.logic.Network;

/**
 * Finds the variables that logic without a clock keeps. Branches may cover every case in ways that the structure does not show,
 * so a latch counts only when seeded inputs are found under which the earlier value comes through.
 */
final class Latches {
    private static final int ROUNDS = 48;

    private final Circuit circuit;
    private final Network net;
    private final SplittableRandom random = new SplittableRandom(1);
    private final BitSet kept = new BitSet();
    /** Each node under 64 patterns, with every earlier value 0, and with every one 1. */
    private final long[][] values;

    private Latches(Circuit circuit) {
        this.circuit = circuit;
        net = circuit.network();
        values = new long[2][net.size()];
    }

    static List<Circuit.Hold> of(Circuit circuit, Certainties certainties) {
        Latches latches = new Latches(circuit);
        Map<Integer, List<Circuit.Hold>> procedures = new LinkedHashMap<>();
        for (Circuit.Hold hold : circuit.holds()) {
            if (Arrays.stream(hold.kept()).anyMatch(bit -> certainties.isLive(bit >> 1))) {
                procedures
                        .computeIfAbsent(hold.firstNode(), first -> new ArrayList<>())
                        .add(hold);
            }
        }
        return procedures.values().stream()
                .flatMap(holds -> latches.confirmed(holds).stream())
                .toList();
    }

    private List<Circuit.Hold> confirmed(List<Circuit.Hold> holds) {
        kept.clear();
        holds.forEach(hold -> Arrays.stream(hold.kept()).forEach(bit -> kept.set(bit >> 1)));
        boolean[] shown = new boolean[holds.size()];
        for (int round = 0; round < ROUNDS; round++) {
            simulate(holds.get(0).firstNode(), holds.get(holds.size() - 1).endNode(), round);
            for (int i = 0; i < shown.length; i++) {
                Circuit.Hold hold = holds.get(i);
                for (int bit = 0; bit < hold.value().length; bit++) {
                    int node = hold.value()[bit] >> 1;
                    shown[i] |= hold.value()[bit] != hold.kept()[bit] && values[0][node] != values[1][node];
                }
            }
        }
        return IntStream.range(0, shown.length)
                .filter(i -> shown[i])
                .mapToObj(holds::get)
                .toList();
    }

    private void simulate(int first, int end, int round) {
        for (int node = first; node < end; node++) {
            if (isSource(node)) {
                draw(node, round);
            }
            for (int slot = isSource(node) ? 0 : net.arity(node); slot > 0; slot--) {
                int source = net.input(node, slot - 1) >> 1;
                if (source < first) {
                    draw(source, round);
                }
            }
        }
        for (long[] value : values) {
            for (int node = first; node < end; node++) {
                if (!isSource(node)) {
                    value[node] = evaluate(node, value);
                }
            }
        }
    }

    private boolean isSource(int node) {
        return circuit.owner(node) != null
                || net.gate(node) == Gate.REGISTER
                || net.arity(node) == 0
                || net.input(node, 0) >> 1 > node;
    }

    /** Some rounds favour zeros and some ones, which is what wide comparisons mostly ask for. */
    private void draw(int node, int round) {
        long bits = random.nextLong();
        for (int i = 0; i < round / 2 % 6; i++) {
            bits &= random.nextLong();
        }
        bits = node == 0 ? 0 : round % 2 == 0 ? bits : ~bits;
        values[0][node] = kept.get(node) ? 0 : bits;
        values[1][node] = kept.get(node) ? -1 : bits;
    }

    private long evaluate(int node, long[] value) {
        long a = input(node, 0, value);
        return switch (net.gate(node)) {
            case AND -> a & input(node, 1, value);
            case XOR -> a ^ input(node, 1, value);
            case CHOICE -> a & input(node, 1, value) | ~a & input(node, 2, value);
            default -> a;
        };
    }

    private long input(int node, int slot, long[] value) {
        int literal = net.input(node, slot);
        return value[literal >> 1] ^ -(literal & 1);
    }
}
