package org.sonde.gate.netlist;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;

/**
 * Collects gates in any order, checks them, and makes a {@link Netlist}. A {@link Net} may be read before it is driven.
 * Whatever is added belongs to the place last given to {@link #at}.
 */
public final class NetlistBuilder {
    private static final Net[] NO_NETS = {};
    private static final int NAMED_IN_A_LOOP = 8;

    /** A net under construction. */
    public static final class Net {
        private final String name;
        private GateType type;
        private Net[] inputs = NO_NETS;
        private Path file;
        private int line;
        private byte initial = Ternary.X;
        private int level = -1;
        private int visitedInputs = -1;
        private boolean observed;
        private int gate = -1;

        private Net(String name) {
            this.name = name;
        }

        public String name() {
            return name;
        }

        public boolean isDriven() {
            return type != null;
        }

        /** Its number in the netlist, once that is built. */
        public int gate() {
            return gate;
        }
    }

    private final String name;
    private final Map<String, Net> byName = new HashMap<>();
    private final Map<String, Integer> suffixes = new HashMap<>();
    private final List<Net> nets = new ArrayList<>();
    private final List<Net> inputs = new ArrayList<>();
    private final List<Net> flipFlops = new ArrayList<>();
    private final List<Net> sinks = new ArrayList<>();
    private final List<String> sinkNames = new ArrayList<>();
    private Path file;
    private int line;

    public NetlistBuilder(String name) {
        this.name = name;
    }

    public NetlistBuilder at(Path sourceFile, int sourceLine) {
        file = sourceFile;
        line = sourceLine;
        return this;
    }

    /** The net with this name, which is made when it is first named. */
    public Net net(String netName) {
        Net net = byName.get(netName);
        if (net == null) {
            net = new Net(netName);
            net.file = file;
            net.line = line;
            byName.put(netName, net);
            nets.add(net);
        }
        return net;
    }

    /** A new net, with a suffix if its name is taken. Name the source's own nets first, so that they cannot meet it. */
    public Net fresh(String wanted) {
        String free = wanted;
        while (byName.containsKey(free)) {
            int suffix = suffixes.getOrDefault(wanted, 0) + 1;
            suffixes.put(wanted, suffix);
            free = wanted + "$" + suffix;
        }
        return net(free);
    }

    public Net input(Net net) {
        inputs.add(drive(net, GateType.INPUT, NO_NETS));
        return net;
    }

    public void output(String outputName, Net net) {
        sinks.add(net);
        sinkNames.add(outputName);
    }

    /** @param initial a {@link Ternary} value */
    public Net flipFlop(Net q, Net d, int initial) {
        flipFlops.add(drive(q, GateType.DFF, new Net[] {d}));
        q.initial = (byte) initial;
        return q;
    }

    public Net constant(Net net, boolean value) {
        return drive(net, value ? GateType.CONST1 : GateType.CONST0, NO_NETS);
    }

    /** Drives a net by a logic gate, and returns it. With one input, any gate is a buffer or an inverter. */
    public Net gate(Net net, GateType type, Net... from) {
        if (type.compareTo(GateType.BUF) < 0) {
            throw new IllegalArgumentException(type + " is not a logic gate");
        }
        boolean single = type == GateType.BUF || type == GateType.NOT;
        if (from.length == 0 || single && from.length > 1) {
            throw refuse("the " + type + " gate '" + net.name + "' has " + from.length + " inputs, and needs "
                    + (single ? "one" : "at least one"));
        }
        GateType plain = type.inversion() == 0 ? GateType.BUF : GateType.NOT;
        return drive(net, from.length == 1 ? plain : type, from.clone());
    }

    private Net drive(Net net, GateType type, Net[] from) {
        if (net.type != null) {
            throw refuse("'" + net.name + "' is already " + (net.type == GateType.INPUT ? "an input" : "driven")
                    + (net.line > 0 ? ", at line " + net.line : "") + "; a net has one driver");
        }
        net.type = type;
        net.inputs = from;
        net.file = file;
        net.line = line;
        return net;
    }

    private BadInputException refuse(String message) {
        return Problem.BAD_NETLIST.in(file, line, message).refusal();
    }

    /** Call it once. Refuses a loop without a flip-flop, and an undriven net that an output or flip-flop depends on. */
    public Netlist build(Diagnostics diagnostics) {
        for (Net flipFlop : flipFlops) {
            sinks.add(flipFlop.inputs[0]);
            sinkNames.add(flipFlop.name);
            flipFlop.inputs = NO_NETS;
        }
        ArrayList<Net> path = new ArrayList<>();
        for (Net sink : sinks) {
            levelise(sink, path, true);
        }
        int depth = 0;
        for (Net net : nets) {
            levelise(net, path, false);
            depth = Math.max(depth, net.level);
            if (net.type == null) {
                tieOff(net, diagnostics);
            }
        }
        return flatten(number(depth));
    }

    private static void tieOff(Net net, Diagnostics diagnostics) {
        String message = "nothing drives '" + net.name + "'";
        if (net.observed) {
            throw Problem.BAD_NETLIST
                    .in(net.file, net.line, message + "; drive it, or make it an input")
                    .refusal();
        }
        diagnostics.report(Problem.UNDRIVEN_NET.in(
                net.file, net.line, message + "; no output depends on it, so it is taken as 0"));
        net.type = GateType.CONST0;
    }

    /** Depth first on a stack of its own, as a netlist may be a million gates deep. */
    private static void levelise(Net root, ArrayList<Net> path, boolean observed) {
        if (root.level >= 0) {
            return;
        }
        root.visitedInputs = 0;
        path.add(root);
        while (!path.isEmpty()) {
            Net net = path.get(path.size() - 1);
            if (net.visitedInputs < net.inputs.length) {
                Net input = net.inputs[net.visitedInputs++];
                if (input.visitedInputs < 0) {
                    input.visitedInputs = 0;
                    path.add(input);
                } else if (input.level < 0) {
                    throw loop(path.subList(path.indexOf(input), path.size()));
                }
                continue;
            }
            int level = net.type == GateType.INPUT || net.type == GateType.DFF ? 0 : 1;
            for (Net input : net.inputs) {
                level = Math.max(level, input.level + 1);
            }
            net.level = level;
            net.observed = observed;
            path.remove(path.size() - 1);
        }
    }

    private static BadInputException loop(List<Net> readers) {
        Net first = readers.get(0);
        StringBuilder route = new StringBuilder(first.name);
        for (int i = readers.size() - 1; i > 0 && i > readers.size() - NAMED_IN_A_LOOP; i--) {
            route.append(" -> ").append(readers.get(i).name);
        }
        route.append(readers.size() > NAMED_IN_A_LOOP ? " -> ... -> " : " -> ").append(first.name);
        return Problem.NETLIST_LOOP
                .in(first.file, first.line, "the gates " + route + " form a loop; break it with a flip-flop")
                .refusal();
    }

    private Net[] number(int depth) {
        int[] next = new int[depth + 2];
        for (Net net : nets) {
            next[net.level + 1]++;
        }
        for (int level = 0; level <= depth; level++) {
            next[level + 1] += next[level];
        }
        for (Net net : inputs) {
            net.gate = next[0]++;
        }
        for (Net net : flipFlops) {
            net.gate = next[0]++;
        }
        Net[] order = new Net[nets.size()];
        for (Net net : nets) {
            if (net.level > 0) {
                net.gate = next[net.level]++;
            }
            order[net.gate] = net;
        }
        return order;
    }

    private Netlist flatten(Net[] order) {
        int count = order.length;
        GateType[] types = new GateType[count];
        int[] levels = new int[count];
        int[] firstPins = new int[count + 1];
        Netlist.Labels labels = new Netlist.Labels(
                new String[count], sinkNames.toArray(new String[0]), new Path[count], new int[count]);
        for (Net net : order) {
            types[net.gate] = net.type;
            levels[net.gate] = net.level;
            firstPins[net.gate + 1] = firstPins[net.gate] + net.inputs.length;
            labels.names()[net.gate] = net.name;
            labels.files()[net.gate] = net.file;
            labels.lines()[net.gate] = net.line;
        }
        int[] drivers = new int[firstPins[count] + sinks.size()];
        int pin = 0;
        for (Net net : order) {
            for (Net input : net.inputs) {
                drivers[pin++] = input.gate;
            }
        }
        for (Net sink : sinks) {
            drivers[pin++] = sink.gate;
        }
        byte[] initial = new byte[flipFlops.size()];
        for (int k = 0; k < initial.length; k++) {
            initial[k] = flipFlops.get(k).initial;
        }
        Wiring wiring = new Wiring(types, levels, firstPins, drivers, initial.length);
        return new Netlist(name, wiring, labels, inputs.size(), initial);
    }
}
