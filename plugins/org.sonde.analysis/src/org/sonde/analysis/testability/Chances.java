package org.sonde.analysis.testability;

import java.util.Map;
import org.sonde.analysis.logic.Certainties;
import org.sonde.analysis.logic.Circuit;
import org.sonde.analysis.logic.Gate;
import org.sonde.analysis.logic.Network;
import org.sonde.analysis.logic.Schedule;
import org.sonde.core.jobs.Progress;

/**
 * The chance that each literal is 1 under random inputs, and that an error passes each edge. They are calculated as if the
 * inputs of a gate were independent (Parker and McCluskey, 1975), which reaches events far too rare to sample. Where a sample
 * refutes the calculation, the sample counts.
 */
final class Chances {
    private static final int SWEEPS = 24;
    private static final double SETTLED = 1e-2;
    /** How many standard deviations a count may lie from what was calculated. */
    private static final double TOLERANCE = 4;

    /** Behind this many pipeline stages, a sample is too short for the data to have arrived. */
    private static final int DEEPEST_SAMPLED = 24;

    private static final double LIVELY = 1.0 / 64;

    /** By literal. Both polarities are kept, since one minus a tiny chance would round to 1. */
    final double[] of;

    private final Network net;
    private final Schedule schedule;
    private final Sample sample;
    /** For each node, the stages of lively registers before it that are on no common cycle. */
    private final int[] depths;

    private Chances(Circuit circuit, Sample sample) {
        this.sample = sample;
        net = circuit.network();
        schedule = circuit.schedule();
        of = new double[2 * net.size()];
        depths = new int[net.size()];
        for (int node = 0; node < net.size(); node++) {
            double chance = net.gate(node) == Gate.FREE ? net.weight(node) : 0.5;
            set(node, chance, 1 - chance);
        }
    }

    /** @param resets the node of each, and whether it is active when high */
    static Chances afterReset(Circuit circuit, Map<Integer, Boolean> resets, Sample sample, Progress progress) {
        Chances chances = new Chances(circuit, sample);
        resets.forEach((node, high) -> chances.set(node, high ? 0 : 1, high ? 1 : 0));
        Schedule schedule = circuit.schedule();
        for (int group = 0; group < schedule.groups(); group++) {
            if (schedule.isCycle(group)) {
                progress.working("Scoring controllability");
                if (!chances.solveDeepStage(schedule.starts[group], schedule.starts[group + 1])) {
                    chances.iterate(schedule.starts[group], schedule.starts[group + 1]);
                }
            } else {
                chances.measureDepth(schedule.starts[group], schedule.starts[group + 1]);
                chances.evaluate(schedule.order[schedule.starts[group]]);
            }
        }
        return chances;
    }

    /** As if every register that can change were loaded at random. */
    static Chances withScan(Circuit circuit, Certainties certainties) {
        Chances chances = new Chances(circuit, null);
        for (int node : circuit.schedule().order) {
            if (certainties.isConstant(node)) {
                chances.set(node, certainties.canBeTrue(2 * node) ? 1 : 0, certainties.canBeTrue(2 * node) ? 0 : 1);
            } else if (chances.net.gate(node) != Gate.REGISTER) {
                chances.evaluate(node);
            }
        }
        return chances;
    }

    private int measureDepth(int from, int to) {
        int depth = 0;
        for (int i = from; i < to; i++) {
            int node = schedule.order[i];
            for (int slot = 0; slot < net.arity(node); slot++) {
                int source = net.input(node, slot) >> 1;
                boolean lively = Math.min(of[2 * source], of[2 * source + 1]) >= LIVELY;
                depth = Math.max(depth, lively ? depths[source] : 0);
            }
        }
        depth += net.gate(schedule.order[from]) == Gate.REGISTER ? 1 : 0;
        setDepth(from, to, depth);
        return depth;
    }

    private void setDepth(int from, int to, int depth) {
        for (int i = from; i < to; i++) {
            depths[schedule.order[i]] = depth;
        }
    }

    /** Gives a deep register that is often loaded, and alone on its cycle, the chance at which it rises as often as it falls. */
    private boolean solveDeepStage(int from, int to) {
        int register = schedule.order[from];
        if (net.gate(register) != Gate.REGISTER
                || net.gate(schedule.order[from + 1]) == Gate.REGISTER
                || measureDepth(from, to) <= DEEPEST_SAMPLED) {
            return false;
        }
        double rises = of[next(from, to, 0, 1)];
        double falls = of[next(from, to, 1, 0) ^ 1];
        if (rises + falls < LIVELY) {
            setDepth(from, to, 0);
            return false;
        }
        next(from, to, rises, falls);
        return true;
    }

    /** Sets a cycle's one register, and returns the literal of its next value. */
    private int next(int from, int to, double one, double zero) {
        set(schedule.order[from], one, zero);
        for (int i = from + 1; i < to; i++) {
            evaluate(schedule.order[i]);
        }
        return net.input(schedule.order[from], 0);
    }

    private boolean isSampled(int node) {
        return sample != null && depths[node] <= DEEPEST_SAMPLED;
    }

    /** A register that the sample saw change keeps its sampled chance. The others are stepped clock by clock. */
    private void iterate(int from, int to) {
        for (int i = from; i < to; i++) {
            int node = schedule.order[i];
            boolean fair = agrees(0.5, sample.ones[node], Sample.SIZE);
            set(node, fair ? 1 : sample.ones[node], fair ? 1 : Sample.SIZE - sample.ones[node]);
        }
        boolean moves = true;
        for (int sweep = 0; sweep < SWEEPS && moves; sweep++) {
            moves = sweep == 0;
            for (int i = from; i < to; i++) {
                int node = schedule.order[i];
                if (net.gate(node) != Gate.REGISTER) {
                    evaluate(node);
                } else if (sweep > 0 && sample.ones[node] % Sample.SIZE == 0) {
                    moves |= step(node);
                }
            }
        }
    }

    private boolean step(int register) {
        int inverted = sample.ones[register] == 0 ? 0 : 1;
        double before = of[2 * register + inverted];
        double rare = Math.max(before, Math.min(0.5 / Sample.SIZE, of[net.input(register, 0) ^ inverted]));
        of[2 * register + inverted] = rare;
        of[2 * register + 1 - inverted] = 1 - rare;
        return rare - before > SETTLED * rare;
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
        } else {
            // A copy has no correlation to miss.
            if (a != Network.NONE) {
                set(node, of[a], of[a ^ 1]);
            }
            return;
        }
        boolean copies = gate == Gate.CHOICE && of[a] * of[a ^ 1] == 0;
        if (isSampled(node) && !copies && !agrees(of[2 * node], sample.ones[node], Sample.SIZE)) {
            set(node, Math.max(0.5, sample.ones[node]), Math.max(0.5, Sample.SIZE - sample.ones[node]));
        }
    }

    private static boolean agrees(double chance, int count, int tries) {
        double error = count - chance * tries;
        return error * error <= TOLERANCE * TOLERANCE * chance * (1 - chance) * tries + 0.25;
    }

    private double differ(int a, int b) {
        return of[a] * of[b ^ 1] + of[a ^ 1] * of[b];
    }

    /** The chance that an error on one input of a node changes the node, at a time when that matters. */
    double passes(int node, int slot) {
        int b = net.input(node, 1);
        int c = net.input(node, 2);
        return switch (net.gate(node)) {
            case AND -> checked(node, slot, of[net.input(node, 1 - slot)]);
            case CHOICE ->
                slot > 0
                        ? checked(node, slot, of[net.input(node, 0) ^ slot - 1])
                        : b == c ? differ(b, c) : checked(node, slot, differ(b, c));
            case WEIGHTED -> net.weight(node);
            default -> 1;
        };
    }

    private double checked(int node, int slot, double calculated) {
        if (!isSampled(node)) {
            return calculated;
        }
        int passed = sample.passed[node * Network.SLOTS + slot];
        return agrees(calculated, passed, sample.mattered[node])
                ? calculated
                : Math.max(0.5, passed) / sample.mattered[node];
    }
}
