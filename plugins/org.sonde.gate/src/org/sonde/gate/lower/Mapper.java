package org.sonde.gate.lower;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.SourceRange;
import org.sonde.gate.lower.GateGraph.Kind;
import org.sonde.gate.lower.GateGraph.Node;
import org.sonde.gate.netlist.GateType;
import org.sonde.gate.netlist.NetlistBuilder;
import org.sonde.gate.netlist.NetlistBuilder.Net;
import org.sonde.rtl.eval.Store;

/** Maps a swept graph to a netlist's gates. An inverter is made only where both forms of a value are needed. */
final class Mapper {
    final NetlistBuilder builder;
    /** The places that an output depends on, and that have no gates. */
    final Set<Diagnostic> refusals = new LinkedHashSet<>();

    private final GateGraph graph;
    private final String[] names;
    private final Net[] nets;
    private final List<Integer> flipFlops = new ArrayList<>();

    Mapper(String name, GateGraph graph) {
        this.graph = graph;
        builder = new NetlistBuilder(name);
        names = new String[2 * graph.size()];
        nets = new Net[names.length];
    }

    /** The first name of a literal stays. */
    void name(int literal, String name) {
        if (names[literal] == null && !GateGraph.isConstant(literal) && graph.node(literal).bit == null) {
            names[literal] = name;
        }
    }

    /** Null if nothing needed the literal. */
    Net mapped(int literal) {
        return nets[literal];
    }

    NetlistBuilder at(SourceRange origin) {
        return origin == null ? builder.at(null, 0) : builder.at(origin.file().path(), origin.line());
    }

    void input(int literal, String name) {
        nets[literal] = at(graph.node(literal).origin).input(builder.fresh(name));
    }

    /** Adds the flip-flops that the nets so far depend on, in the order of their declarations. */
    void addFlipFlops(Store start) {
        for (int i = 0; i < flipFlops.size(); i++) {
            net(graph.node(flipFlops.get(i)).a);
        }
        flipFlops.sort(Comparator.comparing(literal -> graph.node(literal).bit, Bit.AS_DECLARED));
        for (int literal : flipFlops) {
            Node node = graph.node(literal);
            Net next = net(node.a);
            at(node.origin).flipFlop(nets[literal], next, node.bit.valueIn(start));
        }
    }

    Net net(int any) {
        int literal = GateGraph.decided(any);
        if (nets[literal] == null) {
            nets[literal] = make(literal, graph.node(literal), (literal & 1) == 1);
        }
        return nets[literal];
    }

    private Net make(int literal, Node node, boolean inverted) {
        if (node.kind == Kind.CONSTANT) {
            return at(null).constant(builder.fresh(inverted ? "1'b1" : "1'b0"), inverted);
        } else if (node.kind == Kind.REFUSED) {
            refusals.add(
                    node.origin == null
                            ? Problem.NOT_LOWERED.nowhere(node.reason)
                            : Problem.NOT_LOWERED.at(node.origin, node.reason));
            return net(GateGraph.FALSE);
        } else if (nets[literal ^ 1] != null || inverted && node.kind == Kind.FLIP_FLOP) {
            return gate(literal, node, GateType.NOT, net(literal ^ 1));
        }
        return switch (node.kind) {
            case FLIP_FLOP -> {
                flipFlops.add(literal);
                yield builder.fresh(node.bit.name());
            }
            case BUFFER -> {
                int from = isAtHandInverted(node.a) ? node.a ^ 1 : node.a;
                yield gate(literal, node, inverted == (from == node.a) ? GateType.NOT : GateType.BUF, net(from));
            }
            case XOR -> gate(literal, node, inverted ? GateType.XNOR : GateType.XOR, net(node.a), net(node.b));
            case AND ->
                isAtHandInverted(node.a) && isAtHandInverted(node.b)
                        ? gate(literal, node, inverted ? GateType.OR : GateType.NOR, net(node.a ^ 1), net(node.b ^ 1))
                        : gate(literal, node, inverted ? GateType.NAND : GateType.AND, net(node.a), net(node.b));
            default ->
                gate(
                        literal,
                        node,
                        inverted ? GateType.NOR : GateType.OR,
                        gate(GateGraph.FALSE, node, GateType.AND, net(node.a), net(node.b)),
                        gate(GateGraph.FALSE, node, GateType.AND, net(node.a ^ 1), net(node.c)));
        };
    }

    private boolean isAtHandInverted(int literal) {
        return nets[literal] == null && (nets[literal ^ 1] != null || (literal & 1) == 1);
    }

    private Net gate(int literal, Node node, GateType type, Net... inputs) {
        String name = names[literal] != null
                ? names[literal]
                : node.bit != null
                        ? "~" + node.bit.name()
                        : type.name().toLowerCase(Locale.ROOT) + (node.origin == null ? "" : "@" + node.origin.line());
        return at(node.origin).gate(builder.fresh(name), type, inputs);
    }
}
