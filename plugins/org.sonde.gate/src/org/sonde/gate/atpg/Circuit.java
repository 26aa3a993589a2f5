package org.sonde.gate.atpg;

import org.sonde.gate.fault.StuckAt;
import org.sonde.gate.netlist.GateType;
import org.sonde.gate.netlist.Netlist;

/** A combinational netlist as the searches read it: every gate is a controlling value, or a parity, and an inversion. */
final class Circuit {
    /** In place of a controlling value, for XOR, XNOR and constants. Buffers and inverters count as AND and NAND. */
    static final int PARITY = 2;
    /** In place of a controlling value, for the inputs. */
    static final int SOURCE = 3;

    final Netlist netlist;
    final int size;
    final byte[] control;
    final byte[] inverts;
    final int[] inputStart;
    final int[] inputs;
    final int[] readerStart;
    /** The gates that read each node, once each. */
    final int[] readers;

    final boolean[] observed;
    /** The inputs that each node depends on, and the outputs that depend on it, hashed to 64 bits. */
    private final long[] before;

    private final long[] after;

    Circuit(Netlist netlist) {
        this.netlist = netlist;
        size = netlist.gateCount();
        control = new byte[size];
        inverts = new byte[size];
        inputStart = new int[size + 1];
        inputs = new int[netlist.firstPin(size)];
        readerStart = new int[size + 1];
        readers = new int[inputs.length];
        observed = new boolean[size];
        before = new long[size];
        after = new long[size];
        for (int node = 0; node < size; node++) {
            copyGate(node);
            copyReaders(node);
        }
        for (int node = size - 1; node >= 0; node--) {
            after[node] |= observed[node] ? 1L << node : 0;
            for (int i = inputStart[node]; i < inputStart[node + 1]; i++) {
                after[inputs[i]] |= after[node];
            }
        }
    }

    private void copyGate(int node) {
        GateType type = netlist.type(node);
        int otherwise = netlist.faninCount(node) == 1 ? 0 : PARITY;
        control[node] =
                (byte) (type == GateType.INPUT ? SOURCE : type.controlling() < 0 ? otherwise : type.controlling());
        inverts[node] = (byte) type.inversion();
        inputStart[node + 1] = netlist.firstPin(node + 1);
        before[node] = type == GateType.INPUT ? 1L << node : 0;
        for (int pin = inputStart[node]; pin < inputStart[node + 1]; pin++) {
            inputs[pin] = netlist.driver(pin);
            before[node] |= before[inputs[pin]];
        }
    }

    private void copyReaders(int node) {
        int end = readerStart[node];
        for (int i = 0; i < netlist.fanoutCount(node); i++) {
            int reader = netlist.reader(netlist.fanoutPin(node, i));
            if (reader < 0) {
                observed[node] = true;
            } else if (end == readerStart[node] || readers[end - 1] != reader) {
                readers[end++] = reader;
            }
        }
        readerStart[node + 1] = end;
    }

    /** False only if no path leads from one node to the other. */
    boolean mayReach(int from, int to) {
        return netlist.level(from) < netlist.level(to) && (before[from] & ~before[to] | after[to] & ~after[from]) == 0;
    }

    /**
     * Adds the good values, each as {@code 2 * node + value}, under which a fault flips the stem of its fanout-free region.
     *
     * @return that stem, or -1 for a branch that leads straight to an output
     */
    int require(int fault, Ints required) {
        int line = StuckAt.line(fault);
        int node = netlist.netOfLine(line);
        required.add(2 * node + 1 - StuckAt.value(fault));
        int pin = netlist.pinOfLine(line);
        if (pin >= 0) {
            node = netlist.reader(pin);
            if (node < 0) {
                return node;
            }
            sensitise(node, pin, required);
        }
        while (!observed[node] && netlist.fanoutCount(node) == 1) {
            pin = netlist.fanoutPin(node, 0);
            node = netlist.reader(pin);
            sensitise(node, pin, required);
        }
        return node;
    }

    private void sensitise(int gate, int pin, Ints required) {
        for (int side = inputStart[gate]; side < inputStart[gate + 1] && control[gate] != PARITY; side++) {
            if (side != pin) {
                required.add(2 * inputs[side] + 1 - control[gate]);
            }
        }
    }

    IllegalStateException disagreement(int fault) {
        return new IllegalStateException("the search and the simulator disagree on " + StuckAt.name(netlist, fault));
    }
}
