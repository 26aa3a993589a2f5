package org.sonde.analysis.testability;

import java.util.Map;
import org.sonde.analysis.logic.Certainties;
import org.sonde.analysis.logic.Circuit;
import org.sonde.analysis.logic.Gate;
import org.sonde.analysis.logic.Network;
import org.sonde.analysis.logic.Schedule;
import org.sonde.core.jobs.Progress;
import org.sonde.rtl.design.Signal;

/**
 * The chance that each literal is 1 under random inputs, taking the inputs of a gate as independent (Parker and McCluskey,
 * 1975). The design is reset first. Feedback is then stepped clock by clock, and its chances are the means over those clocks.
 */
final class Chances {
    static final int CLOCKS = 256;
    private static final int RESET_CLOCKS = 3;
    private static final double SETTLED = 1e-4;

    /** By literal. Both polarities are kept, since one minus a tiny chance would round to 1. */
    final double[] of;

    private final Network net;
    private final Schedule schedule;
    private final double[] next;
    private final double[] sums;

    Chances(Circuit circuit, Map<Signal, Boolean> resets, Progress progress) {
        net = circuit.network();
        schedule = circuit.schedule();
        of = new double[2 * net.size()];
        next = new double[of.length];
        sums = new double[of.length];
        for (int node = 0; node < net.size(); node++) {
            int initial = net.gate(node) == Gate.REGISTER ? net.input(node, 2) : Network.NONE;
            double chance = net.gate(node) == Gate.FREE
                    ? net.weight(node)
                    : initial == Network.FALSE || initial == Network.TRUE ? initial : 0.5;
            set(node, chance, 1 - chance);
        }
        for (boolean resetting : new boolean[] {true, false}) {
            resets.forEach((reset, high) -> {
                int source = net.input(circuit.nodes(reset)[0], 0) >> 1;
                set(source, high == resetting ? 1 : 0, high == resetting ? 0 : 1);
            });
            for (int group = 0; group < schedule.groups(); group++) {
                if (!schedule.isCycle(group)) {
                    evaluate(schedule.order[schedule.starts[group]]);
                } else if (!resetting || !resets.isEmpty()) {
                    progress.working("Scoring controllability");
                    iterate(schedule.starts[group], schedule.starts[group + 1], resetting);
                }
            }
        }
    }

    /** As if every register that can change were loaded at random. */
    Chances(Circuit circuit, Certainties certainties) {
        net = circuit.network();
        schedule = circuit.schedule();
        of = new double[2 * net.size()];
        next = null;
        sums = null;
        for (int node : schedule.order) {
            double chance = net.gate(node) == Gate.FREE
                    ? net.weight(node)
                    : !certainties.isConstant(node) ? 0.5 : certainties.canBeTrue(2 * node) ? 1 : 0;
            set(node, chance, 1 - chance);
        }
        for (int node : schedule.order) {
            if (net.gate(node) != Gate.REGISTER) {
                evaluate(node);
            }
        }
    }

    private void iterate(int from, int to, boolean resetting) {
        int gates = from;
        while (gates < to && net.gate(schedule.order[gates]) == Gate.REGISTER) {
            gates++;
        }
        for (int left = resetting ? RESET_CLOCKS : CLOCKS; left > 0; left--) {
            for (int i = gates; i < to; i++) {
                evaluate(schedule.order[i]);
            }
            boolean moves = readNext(from, gates);
            if (!resetting) {
                accumulate(from, to, (moves ? 1.0 : left) / CLOCKS);
            }
            if (!moves) {
                break;
            }
            copy(next, from, gates);
        }
        if (!resetting) {
            copy(sums, from, to);
        }
    }

    private boolean readNext(int from, int to) {
        boolean moves = false;
        for (int i = from; i < to; i++) {
            int own = 2 * schedule.order[i];
            int source = net.input(own >> 1, 0);
            double total = of[source] + of[source ^ 1];
            next[own] = of[source] / total;
            next[own + 1] = of[source ^ 1] / total;
            int rare = of[own] < 0.5 ? own : own + 1;
            moves |= Math.abs(next[rare] - of[rare]) > SETTLED * of[rare];
        }
        return moves;
    }

    private void accumulate(int from, int to, double share) {
        for (int i = from; i < to; i++) {
            int own = 2 * schedule.order[i];
            sums[own] += share * of[own];
            sums[own + 1] += share * of[own + 1];
        }
    }

    private void copy(double[] source, int from, int to) {
        for (int i = from; i < to; i++) {
            set(schedule.order[i], source[2 * schedule.order[i]], source[2 * schedule.order[i] + 1]);
        }
    }

    private void set(int node, double one, double zero) {
        // Products of tiny chances would soon be denormal numbers, which are slow.
        double scale = 1 / (one + zero);
        of[2 * node] = one < LogicScores.TINY ? 0 : one * scale;
        of[2 * node + 1] = zero < LogicScores.TINY ? 0 : zero * scale;
    }

    private void evaluate(int node) {
        int a = net.input(node, 0);
        int b = net.input(node, 1);
        Gate gate = net.gate(node);
        if (gate == Gate.CHOICE) {
            int c = net.input(node, 2);
            set(node, of[a] * of[b] + of[a ^ 1] * of[c], of[a] * of[b ^ 1] + of[a ^ 1] * of[c ^ 1]);
        } else if (gate == Gate.AND) {
            set(node, of[a] * of[b], of[a ^ 1] + of[a] * of[b ^ 1]);
        } else if (gate == Gate.XOR) {
            set(node, differ(a, b), differ(a, b ^ 1));
        } else if (gate == Gate.GIVEN && of[b ^ 1] > 0) {
            set(node, of[a], Math.max(0, of[b ^ 1] - of[a]));
        } else if (a != Network.NONE) {
            set(node, of[a], of[a ^ 1]);
        }
    }

    private double differ(int a, int b) {
        return of[a] * of[b ^ 1] + of[a ^ 1] * of[b];
    }

    /** The chance that an error on one input of a node changes the node. */
    double passes(int node, int slot) {
        return switch (net.gate(node)) {
            case AND -> of[net.input(node, 1 - slot)];
            case CHOICE ->
                slot == 0 ? differ(net.input(node, 1), net.input(node, 2)) : of[net.input(node, 0) ^ slot - 1];
            case WEIGHTED -> net.weight(node);
            default -> 1;
        };
    }
}
