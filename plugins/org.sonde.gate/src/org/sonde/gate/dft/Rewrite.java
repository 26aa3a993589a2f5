package org.sonde.gate.dft;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.gate.fault.StuckAt;
import org.sonde.gate.netlist.GateType;
import org.sonde.gate.netlist.Netlist;
import org.sonde.gate.netlist.NetlistBuilder;
import org.sonde.gate.netlist.NetlistBuilder.Net;
import org.sonde.gate.netlist.Ternary;

/** A copy of a netlist under change. Its ports, flip-flops and names stay, in their order; what is added follows them. */
final class Rewrite {
    final NetlistBuilder builder;
    /** What each gate drives. */
    final Net[] driven;
    /** What the gates and flip-flops behind each gate read. Outputs keep the driven net, and so their names. */
    final Net[] read;
    /** What a flip-flop loads, where that is no longer what it read. */
    final Net[] loaded;

    private final Netlist original;
    private final Map<Integer, Net> taps = new HashMap<>();
    private final Set<String> taken = new HashSet<>();
    private final Map<String, Integer> serials = new HashMap<>();

    Rewrite(Netlist original) {
        this(original, true);
    }

    /** @param keepsOutputs if not, each sink needs a {@link #tap} */
    Rewrite(Netlist original, boolean keepsOutputs) {
        this.original = original;
        builder = new NetlistBuilder(original.name());
        driven = new Net[original.gateCount()];
        loaded = new Net[original.flipFlopCount()];
        for (int gate = 0; gate < driven.length; gate++) {
            driven[gate] = builder.net(original.name(gate));
            reserve(original.name(gate));
            if (gate < original.inputCount()) {
                place(gate).input(driven[gate]);
            }
        }
        read = driven.clone();
        for (int output = 0; output < original.outputCount() && keepsOutputs; output++) {
            builder.output(original.sinkName(output), driven[original.output(output)]);
            reserve(original.sinkName(output));
        }
        builder.at(null, 0);
    }

    private void reserve(String name) {
        int bracket = name.indexOf('[');
        taken.add(bracket < 0 ? name : name.substring(0, bracket));
    }

    private NetlistBuilder place(int gate) {
        return builder.at(original.file(gate), original.sourceLine(gate));
    }

    /** A name that nothing has yet, alone or with an index. */
    String name(String wanted) {
        String name = wanted;
        while (!taken.add(name)) {
            name = wanted + "_" + serials.merge(wanted, 1, Integer::sum);
        }
        return name;
    }

    Net net(String wanted) {
        return builder.net(name(wanted));
    }

    Net input(String wanted) {
        return builder.input(net(wanted));
    }

    /** @param name from {@link #name} */
    Net output(String name, Net net) {
        Net port = builder.gate(builder.net(name), GateType.BUF, net);
        builder.output(name, port);
        return port;
    }

    /** A buffer that stands for a sink, and has its faults. */
    Net tap(int sink) {
        return taps.computeIfAbsent(sink, key -> gate(GateType.BUF, driven[original.output(sink)]));
    }

    Net gate(GateType type, Net... from) {
        return builder.gate(net("dft"), type, from);
    }

    /** A multiplexer's select line, in both senses. */
    record Select(Net high, Net low) {}

    Select select(Net line) {
        return new Select(line, gate(GateType.NOT, line));
    }

    Net choose(Select select, Net then, Net otherwise) {
        return gate(GateType.OR, gate(GateType.AND, select.high, then), gate(GateType.AND, select.low, otherwise));
    }

    /** A balanced tree of two-input gates. */
    Net parity(List<Net> nets) {
        int half = nets.size() / 2;
        return half == 0
                ? nets.get(0)
                : gate(GateType.XOR, parity(nets.subList(0, half)), parity(nets.subList(half, nets.size())));
    }

    /** @param added further flip-flops, each with what it loads */
    Netlist build(Map<Net, Net> added) {
        for (int gate = original.inputCount(); gate < driven.length; gate++) {
            Net[] from = new Net[original.faninCount(gate)];
            for (int i = 0; i < from.length; i++) {
                from[i] = read[original.fanin(gate, i)];
            }
            int k = gate - original.inputCount();
            if (k < loaded.length) {
                Net next = loaded[k] != null ? loaded[k] : read[original.nextState(k)];
                place(gate).flipFlop(driven[gate], next, original.initial(k));
            } else if (from.length == 0) {
                place(gate).constant(driven[gate], original.type(gate) == GateType.CONST1);
            } else {
                place(gate).gate(driven[gate], original.type(gate), from);
            }
        }
        builder.at(null, 0);
        added.forEach((state, next) -> builder.flipFlop(state, next, Ternary.X));
        return builder.build(new Diagnostics());
    }

    /** Where the faults of the original are in the built netlist. */
    int[] faultsIn(Netlist built, int[] faults) {
        return Arrays.stream(faults)
                .map(fault -> StuckAt.of(lineIn(built, StuckAt.line(fault)), StuckAt.value(fault)))
                .toArray();
    }

    private int lineIn(Netlist built, int line) {
        int pin = original.pinOfLine(line);
        if (pin < 0) {
            return driven[line].gate();
        }
        int reader = original.reader(pin);
        if (reader >= 0) {
            return built.lineOf(built.firstPin(driven[reader].gate()) + pin - original.firstPin(reader));
        }
        int sink = original.sinkOf(pin);
        if (taps.containsKey(sink)) {
            return built.lineOf(built.firstPin(taps.get(sink).gate()));
        }
        int added = sink < original.outputCount() ? 0 : built.outputCount() - original.outputCount();
        return built.lineOf(built.sinkPin(sink + added));
    }
}
