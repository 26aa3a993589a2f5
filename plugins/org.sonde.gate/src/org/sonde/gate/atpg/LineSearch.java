package org.sonde.gate.atpg;

/**
 * A search that decides the values of inner lines: it implies all that it can, drives the error along a path to an output, and
 * then justifies each gate whose inputs do not yet give its value. SCOAP's costs guide both.
 *
 * <p>It searches within the inputs that have been fixed, so one pattern can take a fault after another. What it finds depends
 * on those inputs, the guide and the fault alone, never on earlier searches.
 */
abstract class LineSearch implements Search {
    static final int NONE = Implications.NONE;
    private static final int X = Implications.X;

    final Implications values;
    final Guide guide;

    private final Circuit circuit;
    private final int conflictLimit;
    private final Support support;
    private final int constants;
    private final Ints required = new Ints();
    /** For each decision: the length of the trail, and how far its paths and its values had been checked. */
    private final Ints decisions = new Ints();

    private final Ints cube = new Ints();
    private int pathsChecked;
    private int valuesChecked;

    LineSearch(Circuit circuit, int conflictLimit) {
        this.circuit = circuit;
        this.conflictLimit = conflictLimit;
        values = new Implications(circuit);
        constants = values.assigned;
        guide = new Guide(circuit, values);
        support = new Support(circuit, values, guide);
    }

    /** Leaves a conflict behind, by going {@link #backTo} an earlier depth and ruling out a value there. */
    abstract void backtrack(int conflicts);

    /** A literal to decide before the structure is asked, or none. */
    int urgentLiteral(int conflicts) {
        return NONE;
    }

    /** Called at the end of each search. */
    void forget() {}

    /** Frees all inputs. */
    void reset() {
        values.retract(constants);
    }

    /** Fixes the inputs of a cube that agrees with those fixed so far. */
    void fix(int[] literals) {
        for (int literal : literals) {
            values.assign(literal >> 1 << 2, literal & 1, NONE);
        }
        values.propagate();
    }

    @Override
    public int[] cube() {
        return cube.toArray();
    }

    @Override
    public Outcome search(int fault) {
        return search(fault, null);
    }

    /**
     * @param within null, or values that stand for the fixed inputs: the cube then holds the fixed inputs of this search that
     *     the fault needs besides those
     */
    Outcome search(int fault, Implications within) {
        int mark = values.assigned;
        required.size = 0;
        int root = circuit.require(fault, required);
        for (int i = 0; i < required.size; i++) {
            values.assume(required.items[i] >> 1 << 3 | required.items[i] & 1);
        }
        boolean possible = values.propagate() && (root == NONE || circuit.observed[root] || values.inject(root));
        Outcome outcome = possible ? solve(mark) : Outcome.NO_TEST;
        if (outcome == Outcome.TEST) {
            cube.size = 0;
            support.collect(required, within == null ? values : within, within == null ? mark : within.assigned, cube);
        }
        values.retract(mark);
        forget();
        return outcome;
    }

    private Outcome solve(int mark) {
        decisions.size = 0;
        pathsChecked = mark;
        valuesChecked = mark;
        int conflicts = 0;
        while (true) {
            if (!values.propagate()) {
                if (values.depth == 0) {
                    return Outcome.NO_TEST;
                }
                if (++conflicts > conflictLimit) {
                    return Outcome.ABORTED;
                }
                backtrack(conflicts);
                continue;
            }
            int literal = urgentLiteral(conflicts);
            literal = literal == NONE ? nextObjective() : literal;
            if (literal == NONE) {
                return Outcome.TEST;
            }
            decisions.add(values.assigned);
            decisions.add(pathsChecked);
            decisions.add(valuesChecked);
            values.depth++;
            values.assume(literal);
        }
    }

    private int nextObjective() {
        for (; pathsChecked < values.assigned; pathsChecked++) {
            int variable = values.trail[pathsChecked];
            if ((variable & Implications.PATH) != 0 && values.value[variable] == 1) {
                int literal = extendPath(variable >> 2);
                if (literal != NONE) {
                    return literal;
                }
            }
        }
        for (; valuesChecked < values.assigned; valuesChecked++) {
            int variable = values.trail[valuesChecked];
            if ((variable & Implications.PATH) == 0) {
                int literal = justify(variable >> 2, variable & Implications.FAULTY, values.value[variable]);
                if (literal != NONE) {
                    return literal;
                }
            }
        }
        return NONE;
    }

    private int extendPath(int node) {
        if (values.good(node) == X) {
            return node << 3 | cheaperValue(node);
        }
        int best = NONE;
        float least = 0;
        for (int i = circuit.readerStart[node]; i < circuit.readerStart[node + 1] && !circuit.observed[node]; i++) {
            int reader = circuit.readers[i];
            int onPath = values.value[reader << 2 | Implications.PATH];
            if (onPath == 1) {
                return NONE;
            }
            if (onPath == X && values.cone[reader] != 0) {
                float cost = guide.observing[reader];
                for (int k = circuit.inputStart[reader]; k < circuit.inputStart[reader + 1]; k++) {
                    int side = circuit.inputs[k];
                    cost += values.good(side) == X ? guide.passing(reader, side) : 0;
                }
                if (best == NONE || cost < least) {
                    best = reader;
                    least = cost;
                }
            }
        }
        return best == NONE ? NONE : (best << 2 | Implications.PATH) << 1 | 1;
    }

    private int cheaperValue(int node) {
        return guide.setting[2 * node + 1] < guide.setting[2 * node] ? 1 : 0;
    }

    /** A literal that helps a gate's inputs to give its output, or none when they do. */
    private int justify(int node, int plane, int bit) {
        int controlling = circuit.control[node];
        boolean parity = controlling == Circuit.PARITY;
        if (controlling >= Circuit.SOURCE
                || plane == Implications.FAULTY && node == values.root
                || !parity && bit != (controlling ^ circuit.inverts[node])) {
            return NONE;
        }
        int best = NONE;
        float least = 0;
        for (int i = circuit.inputStart[node]; i < circuit.inputStart[node + 1]; i++) {
            int input = circuit.inputs[i];
            int variable = values.variable(input, plane);
            if (values.value[variable] == X) {
                int wanted = parity ? cheaperValue(input) : controlling;
                float cost = guide.setting[2 * input + wanted];
                if (best == NONE || cost < least) {
                    best = 2 * variable + wanted;
                    least = cost;
                }
            } else if (!parity && values.value[variable] == controlling) {
                return NONE;
            }
        }
        return best;
    }

    /** The variable of the last decision. */
    final int decided() {
        return values.trail[decisions.items[decisions.size - 3]];
    }

    final void backTo(int depth) {
        values.undo(decisions.items[3 * depth]);
        pathsChecked = decisions.items[3 * depth + 1];
        valuesChecked = decisions.items[3 * depth + 2];
        decisions.size = 3 * depth;
        values.depth = depth;
    }
}
