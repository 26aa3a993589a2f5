package org.sonde.gate.sim;

import java.util.Arrays;
import org.sonde.gate.fault.StuckAt;
import org.sonde.gate.netlist.GateType;
import org.sonde.gate.netlist.Netlist;

/**
 * A netlist as the fast engines want it: only AND and XOR nodes, which read literals (twice a node, plus one for its
 * complement). Buffers and inverters are folded into the literals, and logic that reaches no sink is left out. The
 * sources come first, then the logic in depth-first order, which keeps neighbours close, then a buffer for each sink.
 *
 * <p>A stuck-at fault becomes a literal that is true for a run of its node's fanout entries.
 */
final class FoldedNetlist {
    final Netlist netlist;
    final int firstSink;
    final int nodeCount;
    final boolean[] isXor;
    final boolean[] feedsSink;
    final int[] firstPin;
    final int[] literals;
    final int[] firstFanout;
    final int[] fanoutNodes;
    final int[] fanoutPins;

    private final int[] nodeOfGate;
    private final int[] literalOfGate;
    private final int[] firstEntryOfLine;
    private final int[] entriesOfLine;

    /** @param keepsStems keeps the buffers that fan out, so that a fault has one fanout entry or all of its node's */
    FoldedNetlist(Netlist netlist, boolean keepsStems) {
        this.netlist = netlist;
        int gates = netlist.gateCount();
        nodeOfGate = new int[gates];
        literalOfGate = new int[gates];
        firstSink = number(keepsStems);
        nodeCount = firstSink + netlist.sinkCount();
        isXor = new boolean[nodeCount];
        feedsSink = new boolean[nodeCount];
        firstPin = new int[nodeCount + 1];
        firstFanout = new int[nodeCount + 1];
        firstEntryOfLine = new int[netlist.lineLimit()];
        entriesOfLine = new int[netlist.lineLimit()];
        for (int gate = gates - 1; gate >= 0; gate--) {
            count(gate);
        }
        Arrays.fill(firstPin, firstSink + 1, nodeCount + 1, 1);
        for (int node = 0; node < nodeCount; node++) {
            firstPin[node + 1] += firstPin[node];
            firstFanout[node + 1] += firstFanout[node];
        }
        literals = new int[firstPin[nodeCount]];
        fanoutNodes = new int[literals.length];
        fanoutPins = new int[literals.length];
        for (int gate = 0; gate < gates; gate++) {
            connect(gate);
        }
    }

    /** Gives each gate its node, or -1, and returns how many there are. */
    private int number(boolean keepsStems) {
        Arrays.fill(nodeOfGate, -1);
        int[] visitedPins = new int[netlist.gateCount()];
        int nodes = 0;
        while (nodes < netlist.sourceCount()) {
            visitedPins[nodes] = -1;
            nodeOfGate[nodes] = nodes++;
        }
        int[] path = new int[netlist.depth() + 1];
        for (int sink = 0; sink < netlist.sinkCount(); sink++) {
            nodes = numberCone(netlist.driver(netlist.sinkPin(sink)), nodes, path, visitedPins, keepsStems);
        }
        return nodes;
    }

    private int numberCone(int root, int firstFree, int[] path, int[] visitedPins, boolean keepsStems) {
        int nodes = firstFree;
        path[0] = root;
        int top = 0;
        while (top >= 0) {
            int gate = path[top];
            if (visitedPins[gate] < 0) {
                top--;
            } else if (visitedPins[gate] < netlist.faninCount(gate)) {
                path[++top] = netlist.fanin(gate, visitedPins[gate]++);
            } else {
                visitedPins[gate] = -1;
                if (netlist.faninCount(gate) != 1 || keepsStems && netlist.fanoutCount(gate) > 1) {
                    nodeOfGate[gate] = nodes++;
                }
            }
        }
        return nodes;
    }

    private void count(int gate) {
        int entries = 0;
        for (int i = 0; i < netlist.fanoutCount(gate); i++) {
            int pin = netlist.fanoutPin(gate, i);
            int reader = netlist.reader(pin);
            int own = reader < 0 || nodeOfGate[reader] >= 0 ? 1 : entriesOfLine[reader];
            entriesOfLine[nodeOfGate.length + pin] = own;
            entries += own;
        }
        entriesOfLine[gate] = entries;
        int node = nodeOfGate[gate];
        if (node >= 0) {
            firstPin[node + 1] = netlist.faninCount(gate);
            firstFanout[node + 1] = entries;
        }
    }

    private void connect(int gate) {
        int node = nodeOfGate[gate];
        GateType type = netlist.type(gate);
        if (node >= 0) {
            isXor[node] = type == GateType.XOR || type == GateType.XNOR;
            // An OR is a NAND of complements, and an AND of nothing is 1.
            boolean complemented = type.controlling() == 1 || type == GateType.CONST0 || type == GateType.CONST1;
            literalOfGate[gate] = 2 * node + (type.inversion() ^ (complemented ? 1 : 0));
            firstEntryOfLine[gate] = firstFanout[node];
        } else if (entriesOfLine[gate] > 0) {
            literalOfGate[gate] = literalOfGate[netlist.fanin(gate, 0)] ^ type.inversion();
        }
        int entry = firstEntryOfLine[gate];
        for (int i = 0; i < netlist.fanoutCount(gate); i++) {
            int pin = netlist.fanoutPin(gate, i);
            int reader = netlist.reader(pin);
            firstEntryOfLine[nodeOfGate.length + pin] = entry;
            if (reader < 0) {
                link(entry, firstSink + netlist.sinkOf(pin), 0, literalOfGate[gate]);
            } else if (nodeOfGate[reader] >= 0) {
                int complement = netlist.type(reader).controlling() == 1 ? 1 : 0;
                link(entry, nodeOfGate[reader], pin - netlist.firstPin(reader), literalOfGate[gate] ^ complement);
            } else {
                firstEntryOfLine[reader] = entry;
            }
            entry += entriesOfLine[nodeOfGate.length + pin];
        }
    }

    private void link(int entry, int reader, int index, int literal) {
        feedsSink[literal >> 1] |= reader >= firstSink;
        fanoutNodes[entry] = reader;
        fanoutPins[entry] = firstPin[reader] + index;
        literals[firstPin[reader] + index] = literal;
    }

    /** The literal that a fault makes true. */
    int forcedLiteral(int fault) {
        return literalOfGate[netlist.netOfLine(StuckAt.line(fault))] ^ StuckAt.value(fault) ^ 1;
    }

    int firstEntry(int fault) {
        return firstEntryOfLine[StuckAt.line(fault)];
    }

    /** None if the fault can reach no sink. */
    int entryCount(int fault) {
        return entriesOfLine[StuckAt.line(fault)];
    }

    /** A number that is close for faults that are close: a node that the fault enters, or that feeds the sink. */
    int place(int fault) {
        int node = fanoutNodes[firstEntry(fault)];
        return node < firstSink ? node : forcedLiteral(fault) >> 1;
    }
}
