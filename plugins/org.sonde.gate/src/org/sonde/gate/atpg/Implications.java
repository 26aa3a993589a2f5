package org.sonde.gate.atpg;

import java.util.Arrays;

/**
 * The values of the good and the faulty circuit during a search, with everything that they imply forwards and backwards, and
 * why. The gates themselves are the constraints, so a fault costs no more than the part of the circuit that it touches.
 *
 * <p>A node has three variables, {@code 4 * node + plane}: its good value, its faulty value, and whether the error's path
 * runs through it (the active variables of Larrabee, 1992). A literal is {@code 2 * variable + value}.
 */
final class Implications {
    static final int GOOD = 0;
    static final int FAULTY = 1;
    static final int PATH = 2;
    static final int X = 2;
    static final int NONE = -1;

    /** A reason is a node's constraint: its gate in either plane, its path going on, or its two values differing. */
    private static final int DIFFERS = 3;

    final byte[] value;
    final int[] position;

    final int[] trail;
    /** 1 for the nodes that the error can reach. The others have one value for both circuits. */
    final byte[] cone;

    final Clauses learned;
    int assigned;
    /** Counts the values set and the nodes visited, as a clock that runs alike on every machine. */
    long work;

    int depth;
    int root = NONE;
    /** The variable that a constraint wanted at its other value. */
    int conflict = NONE;

    /** By position on the trail, like {@link #level}, which keeps the writes together. */
    private final int[] reason;

    private final int[] level;
    private final int[] coneNodes;
    private final byte[] control;
    private final byte[] inverts;
    private final int[] inputStart;
    private final int[] inputs;
    private final int[] readerStart;
    private final int[] readers;
    private final boolean[] observed;
    private int coneSize;
    private int propagated;
    private int conflictReason;

    Implications(Circuit circuit) {
        control = circuit.control;
        inverts = circuit.inverts;
        inputStart = circuit.inputStart;
        inputs = circuit.inputs;
        readerStart = circuit.readerStart;
        readers = circuit.readers;
        observed = circuit.observed;
        value = new byte[4 * circuit.size];
        Arrays.fill(value, (byte) X);
        position = new int[value.length];
        trail = new int[3 * circuit.size];
        level = new int[trail.length];
        reason = new int[trail.length];
        cone = new byte[circuit.size];
        coneNodes = new int[circuit.size];
        learned = new Clauses(2 * value.length);
        for (int node = 0; node < circuit.size; node++) {
            if (control[node] < Circuit.SOURCE && inputStart[node] == inputStart[node + 1]) {
                gate(node, GOOD);
            }
        }
        propagate();
    }

    int good(int node) {
        return value[node << 2];
    }

    /** The variable that holds a node's value in the good or the faulty circuit. */
    int variable(int node, int plane) {
        return node << 2 | plane & cone[node];
    }

    /** How many decisions had been made when a variable got its value. */
    int level(int variable) {
        return level[position[variable]];
    }

    void assume(int literal) {
        assign(literal >> 1, literal & 1, NONE);
    }

    /** @param why a node's constraint, {@link #NONE}, or what {@link Clauses#reason} makes of a clause */
    void assign(int variable, int bit, int why) {
        int old = value[variable];
        if (old == X) {
            value[variable] = (byte) bit;
            position[variable] = assigned;
            level[assigned] = depth;
            reason[assigned] = why;
            trail[assigned++] = variable;
        } else if (old != bit && conflict == NONE) {
            conflict = variable;
            conflictReason = why;
        }
    }

    /** Sets all inputs, which must be free, and simulates the good circuit. */
    void simulate(byte[] pattern) {
        for (int node = 0; node < cone.length; node++) {
            int controlling = control[node];
            if (controlling == Circuit.PARITY) {
                parity(node, GOOD);
            } else if (controlling == Circuit.SOURCE) {
                assign(node << 2, pattern[node], NONE);
            } else {
                int controlled = 0;
                for (int i = inputStart[node]; i < inputStart[node + 1]; i++) {
                    controlled |= value[inputs[i] << 2] ^ controlling ^ 1;
                }
                assign(node << 2, controlled ^ controlling ^ 1 ^ inverts[node], NONE);
            }
        }
        propagated = assigned;
    }

    void undo(int mark) {
        work += assigned - mark;
        while (assigned > mark) {
            value[trail[--assigned]] = X;
        }
        propagated = Math.min(propagated, mark);
        conflict = NONE;
    }

    /** Starts an error at a node, and finds how far the present values let it spread. Returns whether it can be observed. */
    boolean inject(int node) {
        root = node;
        cone[node] = 1;
        coneNodes[0] = node;
        coneSize = 1;
        boolean seen = observed[node];
        for (int next = 0; next < coneSize && !observed[node]; next++) {
            int from = coneNodes[next];
            for (int i = readerStart[from]; i < readerStart[from + 1]; i++) {
                int reader = readers[i];
                if (cone[reader] == 0 && !isBlocked(reader)) {
                    cone[reader] = 1;
                    coneNodes[coneSize++] = reader;
                    seen |= observed[reader];
                }
            }
        }
        if (seen) {
            assign(node << 2 | PATH, 1, NONE);
            for (int i = 0; i < coneSize; i++) {
                path(coneNodes[i]);
            }
        }
        return seen;
    }

    private boolean isBlocked(int node) {
        int controlling = control[node];
        if (controlling == Circuit.PARITY || value[node << 2] != (controlling ^ inverts[node])) {
            return false;
        }
        for (int i = inputStart[node]; i < inputStart[node + 1]; i++) {
            if (value[inputs[i] << 2] == controlling && cone[inputs[i]] == 0) {
                return true;
            }
        }
        return false;
    }

    /** Forgets the fault, what was learned about it, and all values past a mark. */
    void retract(int mark) {
        undo(mark);
        work += coneSize + 1;
        while (coneSize > 0) {
            cone[coneNodes[--coneSize]] = 0;
        }
        root = NONE;
        depth = 0;
        learned.clear();
    }

    /** Returns false at a conflict. */
    boolean propagate() {
        while (conflict == NONE && propagated < assigned) {
            int variable = trail[propagated++];
            int node = variable >> 2;
            if ((variable & PATH) == 0) {
                valueChanged(node, variable & FAULTY, value[variable]);
            } else {
                pathChanged(node, value[variable]);
            }
            if (!learned.isEmpty()) {
                learned.falsified(2 * variable + (value[variable] ^ 1), this);
            }
        }
        return conflict == NONE;
    }

    private void valueChanged(int node, int plane, int bit) {
        int variable = node << 2 | plane;
        if (reason[propagated - 1] != variable && control[node] < Circuit.SOURCE && (plane == GOOD || node != root)) {
            gate(node, plane);
        }
        boolean shared = cone[node] == 0;
        if (!shared) {
            differs(node);
        }
        for (int i = readerStart[node], end = readerStart[node + 1]; i < end; i++) {
            int reader = readers[i];
            if (plane == GOOD) {
                inputChanged(reader, GOOD, bit);
            }
            if ((shared || plane == FAULTY) && cone[reader] != 0 && reader != root) {
                inputChanged(reader, FAULTY, bit);
            }
        }
    }

    private void inputChanged(int node, int plane, int bit) {
        int output = node << 2 | plane;
        if (bit == control[node]) {
            assign(output, bit ^ inverts[node], output);
        } else if (value[output] == X && control[node] != Circuit.PARITY) {
            // The commonest case by far: the output follows only once no input is open.
            for (int i = inputStart[node], end = inputStart[node + 1]; i < end; i++) {
                if (value[plane == GOOD ? inputs[i] << 2 : variable(inputs[i], plane)] != bit) {
                    return;
                }
            }
            assign(output, bit ^ inverts[node], output);
        } else {
            gate(node, plane);
        }
    }

    private void gate(int node, int plane) {
        int output = node << 2 | plane;
        int controlling = control[node];
        int start = inputStart[node];
        int end = inputStart[node + 1];
        if (controlling == Circuit.PARITY) {
            parity(node, plane);
            return;
        }
        int controlled = controlling ^ inverts[node];
        int now = value[output];
        if (now == (controlled ^ 1)) {
            for (int i = start; i < end; i++) {
                assign(variable(inputs[i], plane), controlling ^ 1, output);
            }
            return;
        }
        int open = NONE;
        for (int i = start; i < end; i++) {
            int input = variable(inputs[i], plane);
            int bit = value[input];
            if (bit == controlling || bit == X && (now == X || open != NONE)) {
                return;
            }
            open = bit == X ? input : open;
        }
        if (open == NONE) {
            assign(output, controlled ^ 1, output);
        } else {
            assign(open, controlling, output);
        }
    }

    private void parity(int node, int plane) {
        int output = node << 2 | plane;
        int open = NONE;
        int sum = inverts[node];
        for (int i = inputStart[node]; i < inputStart[node + 1]; i++) {
            int input = variable(inputs[i], plane);
            if (value[input] != X) {
                sum ^= value[input];
            } else if (open == NONE) {
                open = input;
            } else {
                return;
            }
        }
        if (open == NONE) {
            assign(output, sum, output);
        } else if (value[output] != X) {
            assign(open, sum ^ value[output], output);
        }
    }

    private void pathChanged(int node, int bit) {
        if (bit == 1) {
            differs(node);
            path(node);
            return;
        }
        for (int i = inputStart[node]; i < inputStart[node + 1]; i++) {
            if (cone[inputs[i]] != 0) {
                path(inputs[i]);
            }
        }
    }

    /** On the path, the two values differ. */
    private void differs(int node) {
        int base = node << 2;
        int good = value[base];
        int faulty = value[base | FAULTY];
        if (good == faulty) {
            if (good != X) {
                assign(base | PATH, 0, base | DIFFERS);
            }
        } else if (value[base | PATH] == 1) {
            if (good == X) {
                assign(base, faulty ^ 1, base | DIFFERS);
            } else {
                assign(base | FAULTY, good ^ 1, base | DIFFERS);
            }
        }
    }

    /** The path ends at an output, or goes on to a reader. */
    private void path(int node) {
        int own = node << 2 | PATH;
        int now = value[own];
        if (now == 0 || observed[node]) {
            return;
        }
        int open = NONE;
        for (int i = readerStart[node]; i < readerStart[node + 1]; i++) {
            int next = readers[i] << 2 | PATH;
            if (cone[readers[i]] != 0 && value[next] != 0) {
                if (now == X || value[next] == 1 || open != NONE) {
                    return;
                }
                open = next;
            }
        }
        if (open == NONE) {
            assign(own, 0, own);
        } else {
            assign(open, 1, own);
        }
    }

    /** Adds the variables whose values cannot hold together. */
    void explainConflict(Ints causes) {
        causes.add(conflict);
        explain(conflict, value[conflict] ^ 1, conflictReason, causes);
    }

    /** Adds the variables whose values implied that of another. */
    void explain(int variable, Ints causes) {
        explain(variable, value[variable], reason[position[variable]], causes);
    }

    private void explain(int variable, int bit, int why, Ints causes) {
        if (why < 0) {
            learned.explain(why, variable, causes);
            return;
        }
        int node = why >> 2;
        int kind = why & 3;
        if (kind == DIFFERS) {
            for (int other = node << 2; other < why; other++) {
                causes.addUnless(other, variable);
            }
            return;
        }
        causes.addUnless(why, variable);
        if (kind == PATH) {
            for (int i = readerStart[node]; i < readerStart[node + 1]; i++) {
                if (cone[readers[i]] != 0) {
                    causes.addUnless(readers[i] << 2 | PATH, variable);
                }
            }
        } else if (variable == why && control[node] != Circuit.PARITY && bit == (control[node] ^ inverts[node])) {
            causes.add(firstControlling(node, kind));
        } else if (variable == why || control[node] == Circuit.PARITY || bit == control[node]) {
            for (int i = inputStart[node]; i < inputStart[node + 1]; i++) {
                causes.addUnless(variable(inputs[i], kind), variable);
            }
        }
    }

    private int firstControlling(int node, int plane) {
        int first = NONE;
        for (int i = inputStart[node]; i < inputStart[node + 1]; i++) {
            int input = variable(inputs[i], plane);
            if (value[input] == control[node] && (first == NONE || position[input] < position[first])) {
                first = input;
            }
        }
        return first;
    }
}
