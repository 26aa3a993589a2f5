package org.sonde.analysis.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.sonde.core.jobs.Progress;
import org.sonde.model.Block;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Target;
import org.sonde.rtl.design.Trigger;

/** Finds the signals on which each write of a design depends: through its value, indices, conditions and temporaries. */
final class Dependences {
    /** A signal, and the block that reads it; null where that has no place in the source. */
    record Use(Signal signal, Block block, boolean clock) {}

    /** One statement's write to one signal that is not a temporary. */
    record Write(Signal signal, Block block, Cause cause) {}

    /** What a value or a condition depends on. Causes are shared, so a condition is stored once for all under it. */
    static final class Cause {
        private final List<Use> uses = new ArrayList<>(2);
        private final List<Cause> causes = new ArrayList<>(2);
        private int visit;

        private Cause and(Cause other) {
            if (other != null) {
                causes.add(other);
            }
            return this;
        }
    }

    private final Blocks blocks;
    private final List<Write> writes = new ArrayList<>();
    private final Map<Signal, Cause> temporaries = new HashMap<>();
    /** For each open label, the conditions under which it has been left by now; null while it cannot have been. */
    private final Map<Integer, Cause> exits = new LinkedHashMap<>();

    private int visits;

    Dependences(Design design, Blocks blocks, Progress progress) {
        this.blocks = blocks;
        for (Process process : design.processes()) {
            progress.working("Building the transaction graph");
            blocks.enter(process);
            walk(process.body(), clocks(process.triggers(), null), null);
        }
    }

    List<Write> writes() {
        return writes;
    }

    /** Visits the uses behind a write. None of them is of a temporary. */
    void forEachUse(Write write, Consumer<Use> visitor) {
        visits++;
        Deque<Cause> open = new ArrayDeque<>(List.of(write.cause));
        while (!open.isEmpty()) {
            Cause cause = open.poll();
            if (cause.visit != visits) {
                cause.visit = visits;
                cause.uses.forEach(visitor);
                open.addAll(cause.causes);
            }
        }
    }

    /** Returns the guard of what follows the statement, which a wait adds to. */
    private Cause walk(Stmt statement, Cause guard, Block loop) {
        Block block = blocks.of(statement, loop);
        if (statement instanceof Stmt.Await await) {
            return clocks(await.triggers(), block).and(guard);
        } else if (statement instanceof Stmt.Sequence) {
            Cause current = guard;
            for (Stmt child : statement.children()) {
                current = walk(child, current, loop);
            }
            return current;
        } else if (statement instanceof Stmt.If) {
            Cause inner = reading(statement.expressions(), block, guard);
            statement.children().forEach(child -> walk(child, inner, loop));
        } else if (statement instanceof Stmt.Case choice) {
            // An arm runs only when no arm above it matches.
            Cause inner = reading(List.of(choice.selector()), block, guard);
            for (Stmt.Arm arm : choice.arms()) {
                inner = reading(arm.labels(), block, inner);
                walk(arm.body(), inner, loop);
            }
            walk(choice.otherwise(), inner, loop);
        } else if (statement instanceof Stmt.Loop repeated) {
            return walkLoop(repeated, guard, block);
        } else if (statement instanceof Stmt.Labelled labelled) {
            exits.put(labelled.label(), null);
            walk(labelled.body(), guard, loop);
            exits.remove(labelled.label());
        } else if (statement instanceof Stmt.Exit exit) {
            exits.replace(exit.label(), withExits(guard));
        } else {
            write(statement, withExits(guard), block);
        }
        return guard;
    }

    /** An exit in one round also decides whether the statements above it run in the next. */
    private Cause walkLoop(Stmt.Loop loop, Cause guard, Block block) {
        Map<Integer, Cause> carried = new LinkedHashMap<>();
        exits.forEach((label, before) -> carried.put(label, new Cause().and(before)));
        exits.putAll(carried);
        Cause inner = reading(loop.expressions(), block, guard);
        Cause after = walk(loop.body(), inner, block);
        carried.forEach((label, cause) -> cause.and(exits.get(label)));
        return after == inner ? guard : after;
    }

    private Cause withExits(Cause guard) {
        Cause cause = new Cause().and(guard);
        exits.values().forEach(cause::and);
        return cause;
    }

    private void write(Stmt statement, Cause guard, Block block) {
        Cause value = reading(
                statement instanceof Stmt.Assign assign ? List.of(assign.value()) : statement.expressions(),
                block,
                guard);
        Map<Signal, Cause> causes = new LinkedHashMap<>();
        for (Target target : statement.targets()) {
            causes.computeIfAbsent(target.signal(), signal -> new Cause()).and(reading(target.indices(), block, value));
        }
        causes.forEach((signal, cause) -> {
            if (signal.isTemporary()) {
                temporary(signal).and(cause);
            } else {
                writes.add(new Write(signal, block, cause));
            }
        });
    }

    private Cause reading(List<Expr> expressions, Block block, Cause guard) {
        Cause cause = new Cause();
        expressions.forEach(expression -> add(cause, expression, block, false));
        return cause.uses.isEmpty() && cause.causes.isEmpty() ? guard : cause.and(guard);
    }

    private Cause clocks(List<Trigger> triggers, Block block) {
        Cause cause = new Cause();
        triggers.stream()
                .filter(trigger -> trigger.edge() != Trigger.Edge.ANY)
                .forEach(trigger -> add(cause, trigger.expression(), block, true));
        return cause;
    }

    private void add(Cause cause, Expr expression, Block block, boolean clock) {
        expression.forEachSignal(signal -> {
            if (signal.isTemporary()) {
                cause.and(temporary(signal));
            } else {
                cause.uses.add(new Use(signal, block, clock));
            }
        });
    }

    private Cause temporary(Signal signal) {
        return temporaries.computeIfAbsent(signal, unused -> new Cause());
    }
}
