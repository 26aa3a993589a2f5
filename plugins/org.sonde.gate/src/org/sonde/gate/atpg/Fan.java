package org.sonde.gate.atpg;

import java.util.Arrays;
import org.sonde.gate.sim.GateQueue;

/**
 * FAN (Fujiwara and Shimono, 1983), as PODEM with two changes. It decides head lines, the roots of the trees without fanout
 * that start at the inputs, and justifies them at the end. And it traces all objectives back at once: requests meet at stems,
 * where the majority wins.
 */
final class Fan extends Podem {
    private final boolean[] isTree;
    /** By {@code 2 * node + value}. */
    private final float[] requests;
    /** Holds mirrored numbers, so that the deepest node comes first. */
    private final GateQueue pending;

    Fan(Circuit circuit, int backtrackLimit) {
        super(circuit, backtrackLimit);
        isTree = new boolean[circuit.size];
        requests = new float[2 * circuit.size];
        pending = new GateQueue(circuit.size);
        for (int node = 0; node < circuit.size; node++) {
            // A constant could not be justified.
            isTree[node] = values.isOpen(node);
            for (int pin = circuit.inputStart[node]; pin < circuit.inputStart[node + 1]; pin++) {
                isTree[node] &= isTree[circuit.inputs[pin]] && circuit.netlist.fanoutCount(circuit.inputs[pin]) == 1;
            }
        }
    }

    @Override
    int drive(int gate) {
        requestInputs(passing(gate), 1);
        return mostRequestedHead();
    }

    @Override
    int backtrace(int objective) {
        request(objective, 1);
        return mostRequestedHead();
    }

    private void request(int literal, float count) {
        requests[literal] += count;
        pending.add(circuit.size - 1 - (literal >> 1));
    }

    private void requestInputs(int literal, float count) {
        int gate = literal >> 1;
        if (!needsAllInputs(literal)) {
            request(inputFor(literal), count);
            return;
        }
        for (int pin = circuit.inputStart[gate]; pin < circuit.inputStart[gate + 1]; pin++) {
            if (values.isOpen(circuit.inputs[pin])) {
                request(2 * circuit.inputs[pin] + 1 - circuit.control[gate], count);
            }
        }
    }

    private int mostRequestedHead() {
        int best = NONE;
        float most = 0;
        while (!pending.isEmpty()) {
            int node = circuit.size - 1 - pending.poll();
            int literal = requests[2 * node + 1] > requests[2 * node] ? 2 * node + 1 : 2 * node;
            float count = requests[literal];
            requests[literal] = 0;
            requests[literal ^ 1] = 0;
            // A tree that holds the fault is searched like bound lines.
            if (circuit.control[node] != Circuit.SOURCE && (!isTree[node] || values.inCone[node])) {
                requestInputs(literal, count);
            } else if (count > most) {
                best = literal;
                most = count;
            }
        }
        return best;
    }

    @Override
    public int[] cube() {
        Ints open = new Ints();
        Ints cube = new Ints();
        Arrays.stream(decided.toArray()).forEach(open::add);
        while (open.size > 0) {
            int literal = open.pop();
            int gate = literal >> 1;
            int first = circuit.inputStart[gate];
            if (circuit.control[gate] == Circuit.SOURCE) {
                cube.add(literal);
            } else if (circuit.control[gate] == Circuit.PARITY || needsAllInputs(literal)) {
                int wanted = literal & 1 ^ circuit.inverts[gate];
                for (int pin = first; pin < circuit.inputStart[gate + 1]; pin++) {
                    open.add(2 * circuit.inputs[pin] + (pin == first || needsAllInputs(literal) ? wanted : 0));
                }
            } else {
                open.add(inputFor(literal));
            }
        }
        return cube.toArray();
    }
}
