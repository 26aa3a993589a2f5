package org.sonde.gate.atpg;

import org.sonde.gate.fault.StuckAt;
import org.sonde.gate.netlist.Netlist;
import org.sonde.gate.netlist.Ternary;
import org.sonde.gate.sim.GateQueue;

/** Forward simulation of the good circuit and one faulty circuit in three values, which together give D and its complement. */
final class FaultyValues {
    final byte[] good;
    final byte[] faulty;
    /** The gates that the fault can reach, in rising order. */
    final Ints cone = new Ints();

    final boolean[] inCone;
    private final Circuit circuit;
    private final Netlist netlist;
    private final GateQueue queue;
    private final byte[] operands;
    /** Each changed node, followed by its two old values. */
    private final Ints trail = new Ints();

    private int line = -1;
    private byte stuck;

    FaultyValues(Circuit circuit) {
        this.circuit = circuit;
        netlist = circuit.netlist;
        good = new byte[circuit.size];
        faulty = new byte[circuit.size];
        inCone = new boolean[circuit.size];
        queue = new GateQueue(circuit.size);
        operands = new byte[netlist.maxFanin()];
        for (int node = 0; node < circuit.size; node++) {
            good[node] = node < netlist.inputCount() ? Ternary.X : evaluate(node, good);
            faulty[node] = good[node];
        }
    }

    /** Frees all inputs, and takes another fault. */
    void inject(int fault) {
        undo(0);
        while (cone.size > 0) {
            inCone[cone.pop()] = false;
        }
        line = StuckAt.line(fault);
        stuck = (byte) StuckAt.value(fault);
        int first = line < circuit.size ? line : netlist.reader(netlist.pinOfLine(line));
        if (first < 0) {
            return;
        }
        queue.add(first);
        while (!queue.isEmpty()) {
            int node = queue.poll();
            inCone[node] = true;
            cone.add(node);
            schedule(node);
        }
        change(first, good[first], first == line ? stuck : evaluate(first, faulty));
        settle();
    }

    int mark() {
        return trail.size;
    }

    void undo(int mark) {
        while (trail.size > mark) {
            int old = trail.pop();
            int node = trail.pop();
            good[node] = (byte) (old >> 2);
            faulty[node] = (byte) (old & 3);
        }
    }

    /** Sets an input, or a line whose own inputs stay unknown. */
    void set(int literal) {
        int node = literal >> 1;
        change(node, literal & 1, node == line ? stuck : literal & 1);
        settle();
    }

    boolean isOpen(int node) {
        return good[node] == Ternary.X || faulty[node] == Ternary.X;
    }

    boolean hasError(int node) {
        return Ternary.opposed(good[node], faulty[node]);
    }

    /** The value that a pin reads in the faulty circuit. */
    byte faultyAt(int pin) {
        return circuit.size + pin == line ? stuck : faulty[circuit.inputs[pin]];
    }

    private void settle() {
        while (!queue.isEmpty()) {
            int node = queue.poll();
            byte value = evaluate(node, good);
            change(node, value, node == line ? stuck : inCone[node] ? evaluate(node, faulty) : value);
        }
    }

    private void change(int node, int goodValue, int faultyValue) {
        if (goodValue != good[node] || faultyValue != faulty[node]) {
            trail.add(node);
            trail.add(good[node] << 2 | faulty[node]);
            good[node] = (byte) goodValue;
            faulty[node] = (byte) faultyValue;
            schedule(node);
        }
    }

    private void schedule(int node) {
        for (int i = circuit.readerStart[node]; i < circuit.readerStart[node + 1]; i++) {
            queue.add(circuit.readers[i]);
        }
    }

    private byte evaluate(int node, byte[] plane) {
        int count = 0;
        for (int pin = circuit.inputStart[node]; pin < circuit.inputStart[node + 1]; pin++) {
            operands[count++] = plane == good ? good[circuit.inputs[pin]] : faultyAt(pin);
        }
        return Ternary.evaluate(netlist.type(node), operands, count);
    }
}
