package org.sonde.gate.atpg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.sat4j.core.VecInt;
import org.sat4j.minisat.SolverFactory;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.ISolver;
import org.sat4j.specs.TimeoutException;

/**
 * The Boolean difference of the good and the faulty circuit, solved by Sat4j (Larrabee, 1992). The formula holds the gates
 * that the fault can reach, once for each circuit, the good gates that feed them, and a path on which the two differ.
 */
final class SatSearch implements Search {
    /** The solver looks up from its work this often, so that it can be cancelled. */
    private static final int SLICE_CONFLICTS = 2000;

    private final Circuit circuit;
    private final int conflictLimit;
    private final Budget budget;
    private final int[] good;
    /** The variable of a node's faulty value; the next one says that the path runs through it. */
    private final int[] faulty;

    private final Ints cone = new Ints();
    private final Ints feeding = new Ints();
    private final Ints cube = new Ints();
    private final List<int[]> clauses = new ArrayList<>();
    private int variables;

    SatSearch(Circuit circuit, int conflictLimit, Budget budget) {
        this.circuit = circuit;
        this.conflictLimit = conflictLimit;
        this.budget = budget;
        good = new int[circuit.size];
        faulty = new int[circuit.size];
    }

    @Override
    public int[] cube() {
        return cube.toArray();
    }

    @Override
    public Outcome search(int fault) {

        Ints required = new Ints();

        int root = circuit.require(fault, required);
        for (int literal : required.toArray()) {
            clause(signed(good(literal >> 1), literal & 1));
        }
        if (root >= 0 && !circuit.observed[root]) {
            encodeCone(root);
        }
        for (int i = 0; i < feeding.size; i++) {
            encodeGate(feeding.items[i], good[feeding.items[i]], this::good);
        }
        Outcome outcome = solve();
        while (cone.size > 0) {
            faulty[cone.pop()] = 0;
        }
        while (feeding.size > 0) {
            good[feeding.pop()] = 0;
        }
        clauses.clear();
        variables = 0;
        return outcome;
    }

    private int good(int node) {
        if (good[node] == 0) {
            good[node] = ++variables;
            feeding.add(node);
        }
        return good[node];
    }

    private int reach(int node) {
        if (faulty[node] == 0) {
            faulty[node] = ++variables;
            variables++;
            cone.add(node);
        }
        return faulty[node] + 1;
    }

    private void encodeCone(int root) {
        clause(reach(root));
        for (int i = 0; i < cone.size; i++) {
            int node = cone.items[i];
            int onPath = faulty[node] + 1;
            clause(-onPath, good(node), faulty[node]);
            clause(-onPath, -good(node), -faulty[node]);
            Ints onward = new Ints();
            onward.add(-onPath);
            for (int k = circuit.readerStart[node]; k < circuit.readerStart[node + 1]; k++) {
                onward.add(reach(circuit.readers[k]));
            }
            if (!circuit.observed[node]) {
                clause(onward.toArray());
            }
        }
        for (int i = 1; i < cone.size; i++) {
            encodeGate(cone.items[i], faulty[cone.items[i]], node -> faulty[node] != 0 ? faulty[node] : good(node));
        }
    }

    private void encodeGate(int node, int output, IntUnaryOperator variableOf) {
        int controlling = circuit.control[node];
        int[] inputs = Arrays.stream(circuit.inputs, circuit.inputStart[node], circuit.inputStart[node + 1])
                .map(variableOf)
                .toArray();
        if (controlling == Circuit.PARITY) {
            encodeParity(signed(output, 1 ^ circuit.inverts[node]), inputs);
        } else if (controlling != Circuit.SOURCE) {
            int controlled = signed(output, controlling ^ circuit.inverts[node]);
            int[] someInput = new int[inputs.length + 1];
            for (int i = 0; i < inputs.length; i++) {
                someInput[i] = signed(inputs[i], controlling);
                clause(-someInput[i], controlled);
            }
            someInput[inputs.length] = -controlled;
            clause(someInput);
        }
    }

    private void encodeParity(int odd, int[] inputs) {
        if (inputs.length == 0) {
            clause(-odd);
            return;
        }
        int sum = inputs[0];
        for (int i = 1; i < inputs.length; i++) {
            int next = i == inputs.length - 1 ? odd : ++variables;
            clause(-next, sum, inputs[i]);
            clause(-next, -sum, -inputs[i]);
            clause(next, -sum, inputs[i]);
            clause(next, sum, -inputs[i]);
            sum = next;
        }
    }

    private static int signed(int variable, int value) {
        return value == 1 ? variable : -variable;
    }

    private void clause(int... literals) {
        clauses.add(literals);
    }

    private Outcome solve() {
        ISolver solver = SolverFactory.newDefault();
        solver.newVar(variables);
        try {
            for (int[] literals : clauses) {
                solver.addClause(new VecInt(literals));
            }
        } catch (ContradictionException e) {
            return Outcome.NO_TEST;
        }
        for (long spent = 0; spent < conflictLimit; spent += SLICE_CONFLICTS) {
            solver.setTimeoutOnConflicts((int) Math.min(SLICE_CONFLICTS, conflictLimit - spent));
            try {
                return solver.isSatisfiable() ? readModel(solver) : Outcome.NO_TEST;
            } catch (TimeoutException e) {
                if (budget.isSpent("Deciding a hard fault")) {
                    break;
                }
            }
        }
        return Outcome.ABORTED;
    }

    private Outcome readModel(ISolver solver) {
        cube.size = 0;
        for (int node : feeding.toArray()) {
            if (circuit.control[node] == Circuit.SOURCE) {
                cube.add(2 * node + (solver.model(good[node]) ? 1 : 0));
            }
        }
        return Outcome.TEST;
    }
}
