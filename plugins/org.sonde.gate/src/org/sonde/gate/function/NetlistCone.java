package org.sonde.gate.function;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import org.sonde.gate.netlist.GateType;
import org.sonde.gate.netlist.Netlist;

/** The function of one net of a netlist, over the inputs and flip-flops that it reads. */
public final class NetlistCone {
    private NetlistCone() {}

    /** @param name an output, a net, or a flip-flop for its next state; null when the netlist has one output */
    public static LogicFunction of(Netlist netlist, String name, Progress progress) {
        List<String> sinks = IntStream.range(0, netlist.sinkCount())
                .mapToObj(netlist::sinkName)
                .toList();
        int sink = name == null ? sinks.size() == 1 ? 0 : -1 : sinks.lastIndexOf(name);
        int root = sink >= 0 ? netlist.driver(netlist.sinkPin(sink)) : name == null ? -1 : netlist.find(name);
        if (root < 0) {
            throw Problem.USAGE
                    .nowhere((name == null ? "" : "there is no net '" + name + "'; ")
                            + "choose one with --signal, such as "
                            + String.join(", ", sinks.subList(0, Math.min(5, sinks.size()))))
                    .refusal();
        }
        BitSet cone = new BitSet();
        cone.set(root);
        for (int gate = root; gate >= netlist.sourceCount(); gate = cone.previousSetBit(gate - 1)) {
            for (int pin = 0; pin < netlist.faninCount(gate); pin++) {
                cone.set(netlist.fanin(gate, pin));
            }
        }
        int[] gates = cone.stream().toArray();
        List<String> inputs = IntStream.of(gates)
                .filter(gate -> gate < netlist.sourceCount())
                .mapToObj(netlist::name)
                .toList();
        String output = sink < 0 ? name : sinks.get(sink) + (netlist.isStateSink(sink) ? "'" : "");
        if (inputs.size() > TruthVector.MOST_INPUTS) {
            throw Problem.LIMIT
                    .nowhere(
                            "the cone of '" + output + "', with " + inputs.size() + " inputs,",
                            TruthVector.MOST_INPUTS + "; 'sonde atpg' tests larger logic")
                    .refusal();
        }
        long[] values = new long[root + 1];
        return new LogicFunction(inputs, output, TruthVector.ofWords(inputs.size(), index -> {
            progress.working("evaluating the cone");
            for (int i = 0; i < gates.length; i++) {
                int gate = gates[i];
                values[gate] = i < inputs.size()
                        ? TruthVector.inputWord(inputs.size() - 1 - i, index)
                        : evaluate(
                                netlist.type(gate), netlist.faninCount(gate), pin -> values[netlist.fanin(gate, pin)]);
            }
            return values[root];
        }));
    }

    static long evaluate(GateType type, int pins, java.util.function.IntToLongFunction pin) {
        long value = type.controlling() == 0 ? -1 : 0;
        for (int i = 0; i < pins; i++) {
            long next = pin.applyAsLong(i);
            value = type.controlling() == 0 ? value & next : type.controlling() == 1 ? value | next : value ^ next;
        }
        return value ^ -type.inversion();
    }
}
