package org.sonde.gate.dft;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.sonde.gate.netlist.GateType;
import org.sonde.gate.netlist.Netlist;

/**
 * The TADATPG measures of Kulak, Kaminskaya, Ghribi, Kteiman and Guz (2005), for each net: 0 to 1, and 1 is best. The formulas
 * are reconstructed from their tables. Flip-flops count as scanned. Raw values are kept as logarithms, so none underflows.
 */
public final class Tadatpg {
    /** Which formulas to use. */
    public enum Mode {
        STANDARD,
        /** As the tables need: a gate does not invert, and an input is sensitised by its own controllability. */
        PUBLISHED
    }

    private static final double NEVER = Double.NEGATIVE_INFINITY;
    private static final double PAIR_DIVISOR = Math.log(8);
    private static final int ROOT = 8;

    private final Netlist netlist;
    private final Mode mode;
    /** By gate, then by value. */
    private final double[][] control;

    private final double[] observation;

    public Tadatpg(Netlist netlist, Mode mode) {
        this.netlist = netlist;
        this.mode = mode;
        control = new double[netlist.gateCount()][];
        observation = new double[netlist.gateCount()];
        for (int gate = 0; gate < control.length; gate++) {
            control[gate] = gate < netlist.sourceCount() ? new double[2] : control(gate);
        }
        Arrays.fill(observation, NEVER);
        for (int gate = control.length - 1; gate >= 0; gate--) {
            observation[gate] =
                    netlist.feedsSink(gate) ? 0 : observation[gate] - Math.log(Math.max(1, netlist.fanoutCount(gate)));
            observeInputs(gate);
        }
    }

    private double[] control(int gate) {
        GateType type = netlist.type(gate);
        int inputs = netlist.faninCount(gate);
        double[] plain = inputs == 0 ? new double[] {0, NEVER} : stages(gate)[inputs - 1];
        boolean inverts = type.inversion() == 1 && (mode == Mode.STANDARD || inputs < 2);
        return inverts ? new double[] {plain[1], plain[0]} : plain;
    }

    /** A wide gate is a chain of two-input gates; stage i has taken in the inputs up to i. */
    private double[][] stages(int gate) {
        int controlling = netlist.type(gate).controlling();
        double[][] stages = new double[netlist.faninCount(gate)][];
        stages[0] = control[netlist.fanin(gate, 0)];
        for (int i = 1; i < stages.length; i++) {
            double[] next = control[netlist.fanin(gate, i)];
            stages[i] = new double[] {NEVER, NEVER};
            for (int pair = 0; pair < 4; pair++) {
                int x = pair >> 1;
                int y = pair & 1;
                int value = controlling < 0 ? x ^ y : controlling == 0 ? x & y : x | y;
                stages[i][value] = sum(stages[i][value], sum(stages[i - 1][x], next[y]) - PAIR_DIVISOR);
            }
        }
        return stages;
    }

    private void observeInputs(int gate) {
        if (netlist.faninCount(gate) == 0) {
            return;
        }
        double[][] stages = stages(gate);
        double seen = observation[gate];
        for (int i = stages.length - 1; i > 0; i--) {
            int input = netlist.fanin(gate, i);
            double left = passing(gate, stages[i - 1]);
            double right = passing(gate, control[input]);
            observation[input] = sum(observation[input], seen + (mode == Mode.PUBLISHED ? right : left));
            seen += mode == Mode.PUBLISHED ? left : right;
        }
        observation[netlist.fanin(gate, 0)] = sum(observation[netlist.fanin(gate, 0)], seen);
    }

    private double passing(int gate, double[] input) {
        int controlling = netlist.type(gate).controlling();
        return controlling < 0 ? sum(input[0], input[1]) - Math.log(2) : input[1 - controlling];
    }

    private static double sum(double a, double b) {
        return Math.min(a, b) == NEVER ? Math.max(a, b) : Math.max(a, b) + Math.log1p(Math.exp(-Math.abs(a - b)));
    }

    /** CY0 or CY1. */
    public double controllability(int gate, int value) {
        return Math.exp(control[gate][value] / ROOT);
    }

    /** OY. */
    public double observability(int gate) {
        return Math.exp(observation[gate] / ROOT);
    }

    /** TY. */
    public double testability(int gate) {
        return (controllability(gate, 0) + controllability(gate, 1)) / 2 * observability(gate);
    }

    public double meanTestability() {
        return IntStream.range(0, control.length)
                .mapToDouble(this::testability)
                .average()
                .orElse(1);
    }

    /**
     * The published rule for test points: of the inner nets, the lowest share by CY0, by CY1 and by OY, each rounded up and with
     * all ties.
     */
    public int[] weakest(double share) {
        int[] inner = IntStream.range(netlist.sourceCount(), control.length)
                .filter(gate -> !netlist.feedsSink(gate) && netlist.faninCount(gate) > 0)
                .toArray();
        BitSet chosen = new BitSet();
        int count = (int) Math.ceil(share * inner.length - 1e-9);
        List<IntToDoubleFunction> measures =
                List.of(gate -> control[gate][0], gate -> control[gate][1], gate -> observation[gate]);
        for (IntToDoubleFunction measure : count == 0 ? List.<IntToDoubleFunction>of() : measures) {
            double last = Arrays.stream(inner).mapToDouble(measure).sorted().toArray()[count - 1];
            Arrays.stream(inner)
                    .filter(gate -> measure.applyAsDouble(gate) <= last + 1e-9)
                    .forEach(chosen::set);
        }
        return chosen.stream().toArray();
    }
}
