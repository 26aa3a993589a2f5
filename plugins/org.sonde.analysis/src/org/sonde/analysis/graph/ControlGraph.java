package org.sonde.analysis.graph;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.emf.ecore.util.InternalEList;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.SourceRange;
import org.sonde.model.Block;
import org.sonde.model.Graph;
import org.sonde.model.Locations;
import org.sonde.model.ModelFactory;
import org.sonde.model.Vertex;
import org.sonde.model.VertexKind;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Scope;
import org.sonde.rtl.design.Stmt;

/**
 * The control graph of each procedure, from its entry to its exit. A vertex is a decision, or a run of statements and loops
 * without one; an arc is the condition that leads to it.
 */
public final class ControlGraph {
    /** An arc that waits for its target. The condition is null when there is no other way. */
    private record Way(Vertex from, String condition) {}

    private final Graph graph = ModelFactory.eINSTANCE.createGraph();
    private final Blocks blocks = new Blocks(graph);
    private final Map<String, Integer> names = new HashMap<>();
    private final Map<Integer, Set<Way>> exits = new HashMap<>();
    private Scope scope;
    /** The operation that the next statement may join, and the source and blocks that it has so far. */
    private Vertex run;

    private SourceRange runRange;
    private final Set<Block> runBlocks = new HashSet<>();

    private ControlGraph() {}

    public static Graph of(Design design, Progress progress) {
        ControlGraph builder = new ControlGraph();
        for (Process process : design.processes()) {
            progress.working("Building the control graph");
            if (!process.isDriver() && process.range() != null) {
                builder.add(process);
            }
        }
        return builder.graph;
    }

    private void add(Process process) {
        scope = process.scope();
        blocks.enter(process);
        Vertex entry = vertex(VertexKind.ENTRY, process.range(), Set.of());
        entry.setInput(true);
        Set<Way> ends = walk(process.body(), way(entry, process.triggers().isEmpty() ? null : text(process.range())));
        vertex(VertexKind.EXIT, process.range(), ends).setOutput(true);
    }

    /** Takes the ways into a statement, and gives the ways out. */
    private Set<Way> walk(Stmt statement, Set<Way> ways) {
        if (statement instanceof Stmt.Sequence) {
            Set<Way> current = ways;
            for (Stmt child : statement.children()) {
                current = walk(child, current);
            }
            return current;
        }
        if (statement instanceof Stmt.Labelled labelled) {
            exits.put(labelled.label(), new LinkedHashSet<>());
            Set<Way> ends = new LinkedHashSet<>(walk(labelled.body(), ways));
            ends.addAll(exits.remove(labelled.label()));
            return ends;
        }
        if (statement instanceof Stmt.If || statement instanceof Stmt.Case) {
            return decision(statement, ways);
        }
        Set<Way> ends = statement.range() == null ? walkUnseen(statement, ways) : operation(statement, ways);
        statement.forEach(inner -> {
            if (inner instanceof Stmt.Exit exit && exits.containsKey(exit.label())) {
                exits.get(exit.label()).addAll(ends);
                run = null;
            }
        });
        return statement instanceof Stmt.Exit ? Set.of() : ends;
    }

    private Set<Way> walkUnseen(Stmt statement, Set<Way> ways) {
        return statement instanceof Stmt.Loop loop ? walk(loop.body(), ways) : ways;
    }

    private Set<Way> decision(Stmt statement, Set<Way> ways) {
        Vertex decision = statement.range() == null ? null : vertex(VertexKind.DECISION, statement.range(), ways);
        if (decision != null) {
            decision.getBlocks().add(blocks.of(statement, null));
        }
        Set<Way> ends = new LinkedHashSet<>();
        List<Stmt> branches = statement.children();
        for (int i = 0; i < branches.size(); i++) {
            run = null;
            ends.addAll(walk(branches.get(i), decision == null ? ways : way(decision, condition(statement, i))));
        }
        run = null;
        return ends;
    }

    private static String condition(Stmt decision, int branch) {
        if (decision instanceof Stmt.Case choice) {
            return branch == choice.arms().size()
                    ? "default"
                    : text(choice.arms().get(branch).range());
        }
        return branch == 0 ? text(decision.range()) : "not (" + text(decision.range()) + ")";
    }

    private Set<Way> operation(Stmt statement, Set<Way> ways) {
        if (run == null || !ways.equals(way(run, null))) {
            run = vertex(VertexKind.OPERATION, statement.range(), ways);
            runRange = statement.range();
            runBlocks.clear();
        } else {
            runRange = runRange.through(statement.range());
            run.setLocation(Locations.of(runRange));
        }
        Block block = blocks.of(statement, null);
        statement.forEach(inner -> blocks.of(inner, block));
        if (runBlocks.add(block)) {
            ((InternalEList<Block>) run.getBlocks()).addUnique(block);
        }
        return way(run, null);
    }

    private Vertex vertex(VertexKind kind, SourceRange range, Set<Way> ways) {
        String name = scope.pathOf(kind.getLiteral() + "@" + range.line());
        int uses = names.merge(name, 1, Integer::sum);
        Vertex vertex = Graphs.addVertex(graph, uses == 1 ? name : name + "#" + uses, kind, range);
        ways.forEach(way -> Graphs.addArc(graph, way.from, vertex).setCondition(way.condition));
        return vertex;
    }

    private static Set<Way> way(Vertex from, String condition) {
        return Set.of(new Way(from, condition));
    }

    private static String text(SourceRange range) {
        return range == null ? null : range.text().strip().replaceAll("\\s+", " ");
    }
}
