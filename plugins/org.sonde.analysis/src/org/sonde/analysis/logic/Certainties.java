package org.sonde.analysis.logic;

import java.util.BitSet;
import java.util.function.IntPredicate;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.value.Value;

/** What holds for any inputs: the values that a node can never take, and the nodes from which no error can reach a monitor. */
public final class Certainties {
    private final Circuit circuit;
    private final Network net;
    private final Schedule schedule;
    private final boolean[] possible;
    private final BitSet neverKnown = new BitSet();
    private final int[] open;
    private final int[] monitors;
    private final BitSet live;
    private int opened;

    public Certainties(Circuit circuit, int[] monitors) {
        this.circuit = circuit;
        this.monitors = monitors;
        net = circuit.network();
        schedule = circuit.schedule();
        possible = new boolean[2 * net.size()];
        open = new int[possible.length];
        allow(Network.TRUE);
        for (int node = 1; node < net.size(); node++) {
            int initial = net.gate(node) == Gate.REGISTER ? net.input(node, 2) : Network.NONE;
            if (net.arity(node) == 0 || initial > Network.TRUE || schedule.isInLoop(node)) {
                allowBoth(node);
            } else if (initial != Network.NONE) {
                allow(2 * node + 1 - initial);
            }
        }
        spread();
        for (int node = 0; node < net.size(); node++) {
            neverKnown.set(node, !possible[2 * node] && !possible[2 * node + 1]);
        }
        neverKnown.stream().filter(node -> net.gate(node) == Gate.REGISTER).forEach(this::allowBoth);
        spread();
        live = reachingMonitors(edge -> true);
    }

    private void allowBoth(int node) {
        allow(2 * node);
        allow(2 * node + 1);
    }

    private void allow(int literal) {
        if (!possible[literal]) {
            possible[literal] = true;
            open[opened++] = literal >> 1;
        }
    }

    private void spread() {
        while (opened > 0) {
            int source = open[--opened];
            for (int i = schedule.firstReader[source]; i < schedule.firstReader[source + 1]; i++) {
                int node = schedule.readers[i] / Network.SLOTS;
                for (int inverted = 0; inverted < 2; inverted++) {
                    if (follows(node, inverted)) {
                        allow(2 * node + inverted);
                    }
                }
            }
        }
    }

    private boolean follows(int node, int inverted) {
        int a = net.input(node, 0);
        int b = net.input(node, 1);
        int c = net.input(node, 2);
        return switch (net.gate(node)) {
            case AND -> inverted == 0 ? possible[a] && possible[b] : possible[a ^ 1] || possible[b ^ 1];
            case XOR -> possible[a] && possible[b ^ 1 ^ inverted] || possible[a ^ 1] && possible[b ^ inverted];
            case CHOICE ->
                possible[b ^ inverted] && (possible[a] || possible[c ^ inverted])
                        || possible[a ^ 1] && possible[c ^ inverted];
            default -> possible[a ^ inverted];
        };
    }

    /** Whether constants leave an input of a node any say. */
    public boolean canPass(int node, int slot) {
        int b = net.input(node, 1);
        int c = net.input(node, 2);
        return switch (net.gate(node)) {
            case AND -> possible[net.input(node, 1 - slot)];
            case CHOICE ->
                slot == 0
                        ? possible[b] && possible[c ^ 1] || possible[b ^ 1] && possible[c]
                        : possible[net.input(node, 0) ^ slot - 1];
            default -> true;
        };
    }

    /** The nodes whose errors can reach a monitor by the edges that are kept. */
    public BitSet reachingMonitors(IntPredicate keptEdge) {
        BitSet reached = new BitSet();
        int[] stack = new int[net.size() + monitors.length];
        int count = 0;
        for (int monitor : monitors) {
            reached.set(monitor);
            stack[count++] = monitor;
        }
        while (count > 0) {
            int node = stack[--count];
            for (int slot = net.arity(node) - 1; slot >= 0; slot--) {
                int source = net.input(node, slot) >> 1;
                if (!reached.get(source) && canPass(node, slot) && keptEdge.test(node * Network.SLOTS + slot)) {
                    reached.set(source);
                    stack[count++] = source;
                }
            }
        }
        return reached;
    }

    public boolean canBeTrue(int literal) {
        return possible[literal];
    }
    /** Whether a node has only one value, once it is known. */
    public boolean isConstant(int node) {
        return possible[2 * node] != possible[2 * node + 1];
    }
    /** Whether no inputs can give a node a value that does not depend on how the registers started. */
    public boolean isNeverKnown(int node) {
        return neverKnown.get(node);
    }

    public boolean isLive(int node) {
        return live.get(node);
    }

    public boolean isConstant(Signal signal) {
        for (int node : circuit.nodes(signal)) {
            if (!isConstant(node)) {
                return false;
            }
        }
        return circuit.passing(signal).isEmpty();
    }

    public boolean isLive(Signal signal) {
        return circuit.allNodes(signal).anyMatch(live::get)
                || circuit.folded().containsKey(signal)
                        && circuit.folded().get(signal).stream()
                                .flatMapToInt(circuit::allNodes)
                                .anyMatch(live::get);
    }

    /** The value of a constant signal's first word. */
    public Value valueOf(Signal signal) {
        StringBuilder digits = new StringBuilder();
        for (int bit = signal.width() - 1; bit >= 0; bit--) {
            digits.append(possible[2 * circuit.nodes(signal)[bit]] ? '1' : '0');
        }
        return Value.parse(digits);
    }
}
