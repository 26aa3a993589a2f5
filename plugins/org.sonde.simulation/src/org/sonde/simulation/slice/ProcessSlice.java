package org.sonde.simulation.slice;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Trigger;
import org.sonde.simulation.engine.Rehearsal;

/** Slices the runs of one process. */
final class ProcessSlice implements Rehearsal.Audience {
    private final Pass pass;
    private final Process process;
    private final Map<Stmt, StatementSlice> statements = new IdentityHashMap<>();
    private final List<DecisionSlice> decisions = new ArrayList<>();
    /** The decisions that may leave a block, and so control all that follows them. */
    private final Set<StatementSlice> leaving = new HashSet<>();

    private final Site event;
    private final Flow[] edges;
    private final Signal[] variables;
    private final Omissions omissions;
    private long rowsOfRun;
    /** The rows of the present pass that any of its statements is in. */
    long rowsOfPass;

    /** @param unassigned variables that nothing assigns, though this process could */
    ProcessSlice(Process process, Signal[] unassigned, Pass pass) {
        this.pass = pass;
        this.process = process;
        variables = Stream.concat(
                        process.body().writes().stream().filter(Unassigned::isVariable), Stream.of(unassigned))
                .toArray(Signal[]::new);
        omissions = new Omissions(process.kind() == Process.Kind.TRIGGERED ? process.range() : null, 0, variables);
        compile(process.body(), null, new ArrayList<>());
        event = process.kind() == Process.Kind.TRIGGERED ? pass.sites.at(process.range(), Site.Kind.EVENT) : null;
        edges = process.triggers().stream()
                .filter(trigger -> trigger.edge() != Trigger.Edge.ANY)
                .map(trigger -> Flow.of(trigger.expression(), pass))
                .toArray(Flow[]::new);
    }

    private void compile(Stmt statement, DecisionSlice guard, List<StatementSlice> branch) {
        StatementSlice slice = null;
        if (statement instanceof Stmt.Assign assign) {
            slice = new AssignmentSlice(assign, process.kind() == Process.Kind.CONNECTION, guard, pass);
        } else if (statement instanceof Stmt.If || statement instanceof Stmt.Case || statement instanceof Stmt.Loop) {
            DecisionSlice decision = new DecisionSlice(statement, variables, guard, pass);
            List<Stmt> children = statement.children();
            for (int i = 0; i < children.size(); i++) {
                List<StatementSlice> inner = new ArrayList<>();
                compile(children.get(i), decision, inner);
                decision.branches[i] = inner.toArray(StatementSlice[]::new);
            }
            decisions.add(decision);
            slice = decision;
        } else if (statement instanceof Stmt.Opaque || statement instanceof Stmt.Load) {
            slice = StatementSlice.whole(statement, guard, pass);
        } else if (statement instanceof Stmt.Exit) {
            leaving.add(guard);
        } else {
            statement.children().forEach(child -> compile(child, guard, branch));
        }
        if (slice != null) {
            statements.put(statement, slice);
            branch.add(slice);
        }
    }

    void slice(Rehearsal rehearsal, int index, int resumePoint) {
        rowsOfRun = 0;
        int statements = rehearsal.rehearse(index, resumePoint, this);
        pass.effort += statements;
        omissions.ran(pass);
        rowsOfPass |= rowsOfRun;
        long rows = pass.further(rowsOfRun, 2);
        pass.hit(event, rows);
        for (Flow edge : edges) {
            edge.demandAll(pass.further(rows, 2));
        }
    }

    @Override
    public void executed(Stmt statement, int taken) {
        StatementSlice slice = statements.get(statement);
        if (slice == null) {
            return;
        }
        if (!leaving.isEmpty() && leaving.contains(slice)) {
            ((DecisionSlice) slice).control(pass.further(rowsOfRun, 1));
        }
        long rows = slice.executed(taken);
        rowsOfRun |= rows;
        if (rows != 0 && slice.guard != null) {
            slice.guard.control(rows);
        }
    }

    void forget() {
        rowsOfPass = 0;
        decisions.forEach(DecisionSlice::forget);
    }
}
