package org.sonde.gate.atpg;

import org.sonde.gate.fault.StuckAt;
import org.sonde.gate.netlist.Ternary;

/** PODEM (Goel, 1981): decides inputs alone, each by tracing one objective back along the lines that SCOAP favours. */
class Podem implements Search {
    static final int NONE = -1;

    final Circuit circuit;
    final FaultyValues values;
    /** The literals decided so far, each as {@code 2 * node + value}. */
    final Ints decided = new Ints();

    private final Guide guide;
    private final int backtrackLimit;
    /** For each decision, twice the mark before it, plus 1 once its other value is being tried. */
    private final Ints marks = new Ints();

    private final boolean[] hasOpenPath;

    Podem(Circuit circuit, int backtrackLimit) {
        this.circuit = circuit;
        this.backtrackLimit = backtrackLimit;
        values = new FaultyValues(circuit);
        guide = new Guide(circuit, new Implications(circuit));
        hasOpenPath = new boolean[circuit.size];
    }

    @Override
    public int[] cube() {
        return decided.toArray();
    }

    @Override
    public Outcome search(int fault) {
        values.inject(fault);
        decided.size = 0;
        marks.size = 0;
        int activating = 2 * circuit.netlist.netOfLine(StuckAt.line(fault)) + 1 - StuckAt.value(fault);
        int backtracks = 0;
        while (true) {
            int site = values.good[activating >> 1];
            boolean active = site == (activating & 1);
            if (active && showsError()) {
                return Outcome.TEST;
            }
            int gate = active ? frontierGate() : NONE;
            if (site == Ternary.X || gate != NONE) {
                decide(active ? drive(gate) : backtrace(activating), 0);
            } else if (!backtrack()) {
                return Outcome.NO_TEST;
            } else if (++backtracks > backtrackLimit) {
                return Outcome.ABORTED;
            }
        }
    }

    private void decide(int literal, int second) {
        decided.add(literal);
        marks.add(2 * values.mark() + second);
        values.set(literal);
    }

    private boolean backtrack() {
        while (marks.size > 0) {
            int mark = marks.pop();
            int literal = decided.pop();
            values.undo(mark >> 1);
            if ((mark & 1) == 0) {
                decide(literal ^ 1, 1);
                return true;
            }
        }
        return false;
    }

    private boolean showsError() {
        for (int i = 0; i < values.cone.size; i++) {
            if (circuit.observed[values.cone.items[i]] && values.hasError(values.cone.items[i])) {
                return true;
            }
        }
        // A branch into an output reaches no gate.
        return values.cone.size == 0;
    }

    /** The most observable gate of the D-frontier from which open lines lead to an output. */
    private int frontierGate() {
        int best = NONE;
        for (int i = values.cone.size - 1; i >= 0; i--) {
            int node = values.cone.items[i];
            boolean onward = circuit.observed[node];
            for (int k = circuit.readerStart[node]; k < circuit.readerStart[node + 1]; k++) {
                onward |= hasOpenPath[circuit.readers[k]];
            }
            hasOpenPath[node] = onward && values.isOpen(node);
            if (hasOpenPath[node]
                    && readsError(node)
                    && (best == NONE || guide.observing[node] <= guide.observing[best])) {
                best = node;
            }
        }
        return best;
    }

    private boolean readsError(int gate) {
        for (int pin = circuit.inputStart[gate]; pin < circuit.inputStart[gate + 1]; pin++) {
            if (Ternary.opposed(values.good[circuit.inputs[pin]], values.faultyAt(pin))) {
                return true;
            }
        }
        return false;
    }

    /** The decision that helps the error through a gate. */
    int drive(int gate) {
        return backtrace(inputFor(passing(gate)));
    }

    /** The gate's value when no input controls it. */
    final int passing(int gate) {
        return 2 * gate + (circuit.control[gate] & 1 ^ 1 ^ circuit.inverts[gate]);
    }

    /** The decision that helps an open line towards a value. */
    int backtrace(int objective) {
        int literal = objective;
        while (circuit.control[literal >> 1] != Circuit.SOURCE) {
            literal = inputFor(literal);
        }
        return literal;
    }

    final boolean needsAllInputs(int literal) {
        return circuit.control[literal >> 1] != Circuit.PARITY && literal == passing(literal >> 1);
    }

    /** The open input to set next for a gate's value: the hardest when all are needed, else the easiest. */
    final int inputFor(int literal) {
        int gate = literal >> 1;
        int wanted = literal & 1 ^ circuit.inverts[gate];
        for (int pin = circuit.inputStart[gate];
                pin < circuit.inputStart[gate + 1] && circuit.control[gate] == Circuit.PARITY;
                pin++) {
            wanted ^= values.good[circuit.inputs[pin]] & 1;
        }
        int sign = needsAllInputs(literal) ? -1 : 1;
        int best = NONE;
        for (int pin = circuit.inputStart[gate]; pin < circuit.inputStart[gate + 1]; pin++) {
            int choice = 2 * circuit.inputs[pin] + wanted;
            if (values.isOpen(choice >> 1)
                    && (best == NONE || sign * guide.setting[choice] < sign * guide.setting[best])) {
                best = choice;
            }
        }
        return best;
    }
}
