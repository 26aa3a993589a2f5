package org.sonde.gate.lower;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import org.sonde.core.jobs.Progress;
import org.sonde.gate.lower.GateGraph.Kind;
import org.sonde.gate.lower.GateGraph.Node;
import org.sonde.gate.netlist.Ternary;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.eval.Store;

/**
 * Copies what some literals depend on, without the wires, so that constants spread. Flip-flops that can never change go
 * too: their faults would escape every test, in logic that no chip has.
 */
final class Sweep {
    private static final int OPEN = -2;
    private static final int LOOK_BACK = 8;

    final GateGraph graph;
    final Set<Signal> undriven = new LinkedHashSet<>();

    private final GateGraph source;
    private final Store start;
    private final Map<Bit, Integer> constants;
    private final int[] copies;
    private final List<Integer> flipFlops = new ArrayList<>();

    private Sweep(GateGraph source, Store start, Map<Bit, Integer> constants, Progress progress) {
        this.source = source;
        this.start = start;
        this.constants = constants;
        graph = new GateGraph(progress);
        copies = Datapath.word(source.size(), i -> i <= 1 ? 2 * i : GateGraph.NONE);
    }

    /** @param start the values that initial blocks give */
    static Sweep of(GateGraph source, List<Integer> roots, Store start, Progress progress) {
        Map<Bit, Integer> constants = new HashMap<>();
        while (true) {
            Sweep sweep = new Sweep(source, start, constants, progress);
            roots.forEach(sweep::copy);
            for (int i = 0; i < sweep.flipFlops.size(); i++) {
                int old = sweep.flipFlops.get(i);
                sweep.graph.node(sweep.copied(old)).a = sweep.copy(source.node(old).a);
            }
            int known = constants.size();
            sweep.flipFlops.forEach(old -> sweep.noteIfConstant(sweep.copied(old)));
            if (constants.size() == known) {
                return sweep;
            }
        }
    }

    /** The copy of a literal, or a negative number if nothing needed it. */
    int copied(int literal) {
        return copies[literal >> 1] ^ literal & 1;
    }

    int copy(int literal) {
        Node node = source.node(literal);
        if (copies[literal >> 1] == OPEN) {
            graph.origin = node.origin;
            return graph.refused((node.bit == null ? "this logic" : "'" + node.bit.name() + "'")
                    + " depends on itself without a flip-flop; break the loop");
        } else if (copies[literal >> 1] == GateGraph.NONE) {
            copies[literal >> 1] = OPEN;
            copies[literal >> 1] = node.kind == Kind.WIRE
                    ? wire(node)
                    : node.kind == Kind.FLIP_FLOP || node.a == GateGraph.NONE ? leaf(node, literal & ~1) : gate(node);
        }
        return copied(literal);
    }

    private int wire(Node node) {
        if (node.a != GateGraph.NONE) {
            return copy(node.a);
        }
        byte value = node.bit.valueIn(start);
        if (value == Ternary.X
                && !node.bit.signal().isTemporary()
                && !node.bit.signal().shape().isArray()) {
            undriven.add(node.bit.signal());
        }
        return value & 1;
    }

    private int leaf(Node node, int literal) {
        if (node.kind == Kind.FLIP_FLOP) {
            if (constants.containsKey(node.bit)) {
                return constants.get(node.bit);
            }
            flipFlops.add(literal);
        }
        graph.origin = node.origin;
        return node.kind == Kind.REFUSED ? graph.refused(node.reason) : graph.add(node.kind, node.bit);
    }

    private int gate(Node node) {
        int a = copy(node.a);
        if (node.kind == Kind.MULTIPLEXER && GateGraph.isConstant(a)) {
            return copy((a & 1) == 1 ? node.b : node.c);
        } else if (node.kind == Kind.AND && a == GateGraph.FALSE) {
            return a;
        }
        int b = node.b == GateGraph.NONE ? node.b : copy(node.b);
        int c = node.c == GateGraph.NONE ? node.c : copy(node.c);
        graph.origin = node.origin;
        return switch (node.kind) {
            case BUFFER -> graph.buffer(a);
            case AND -> graph.and(a, b);
            case XOR -> graph.xor(a, b);
            default -> graph.choice(a, b, c);
        };
    }

    private void noteIfConstant(int flipFlop) {
        Node node = graph.node(flipFlop);
        for (int value = 0; value <= 1; value++) {
            if (!Ternary.opposed(value, node.bit.valueIn(start))
                    && valueOf(node.a, flipFlop, value, LOOK_BACK) == value) {
                constants.putIfAbsent(node.bit, value);
            }
        }
    }

    /** What a literal must be while a flip-flop has a value, as far as the nearest gates tell. */
    private int valueOf(int literal, int flipFlop, int value, int depth) {
        Node node = graph.node(literal);
        IntUnaryOperator input = from -> valueOf(from, flipFlop, value, depth - 1);
        int result = Ternary.X;
        if (node.kind == Kind.CONSTANT || literal >> 1 == flipFlop >> 1) {
            result = node.kind == Kind.CONSTANT ? 0 : value;
        } else if (depth > 0 && node.kind == Kind.BUFFER) {
            result = input.applyAsInt(node.a);
        } else if (depth > 0 && node.kind == Kind.AND) {
            int a = input.applyAsInt(node.a);
            int b = input.applyAsInt(node.b);
            result = a == 0 || b == 0 ? 0 : Math.max(a, b);
        } else if (depth > 0 && node.kind == Kind.MULTIPLEXER) {
            int then = input.applyAsInt(node.b);
            result = then == input.applyAsInt(node.c) ? then : Ternary.X;
        }
        return result == Ternary.X ? result : result ^ literal & 1;
    }
}
