package org.sonde.vhdl.elaborate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Target;
import org.sonde.rtl.design.Trigger;
import org.sonde.rtl.design.Unplaced;
import org.sonde.rtl.eval.Exprs;
import org.sonde.vhdl.syntax.Alternative;
import org.sonde.vhdl.syntax.Assignment;
import org.sonde.vhdl.syntax.Branch;
import org.sonde.vhdl.syntax.Expression;
import org.sonde.vhdl.syntax.If;
import org.sonde.vhdl.syntax.Item;
import org.sonde.vhdl.syntax.Null;
import org.sonde.vhdl.types.Bits;

/** Recognises the forms of a clocked process that IEEE 1076.6 lists, and makes processes that wake only on their edges. */
final class Registers {
    /** One outermost statement; it has no triggers unless it asks for an edge. */
    private record Piece(List<Trigger> triggers, Stmt body) {}

    private final Context context;
    private final Body body;
    private final Statements statements;
    private final List<Trigger> listed;
    private final SourceRange heading;
    private final Set<Signal> sensitive = new HashSet<>();
    private boolean usual = true;

    /** @param listed null for a process that wakes on all that it reads */
    Registers(Context context, List<Trigger> listed, SourceRange heading) {
        this.context = context;
        this.listed = listed;
        this.heading = heading;
        body = context.body();
        statements = new Statements(context);
        Stream.ofNullable(listed)
                .flatMap(List::stream)
                .forEach(trigger -> trigger.expression().forEachSignal(sensitive::add));
    }

    private boolean isSignal(Signal signal) {
        return context.shared().signals.contains(signal);
    }

    private boolean wakesOn(Signal signal) {
        return listed == null ? isSignal(signal) : sensitive.contains(signal);
    }

    private boolean isVariable(Signal signal) {
        return !signal.isTemporary() && !isSignal(signal) && !body.failures.containsValue(signal);
    }

    private boolean usesVariables(Stmt statement) {
        return Stream.concat(statement.reads().stream(), statement.writes().stream())
                .anyMatch(this::isVariable);
    }

    /** Empty if the statements have another form. */
    Optional<List<Process>> of(List<Item> items) {
        List<Piece> pieces = new ArrayList<>();
        for (Item item : items) {
            List<Trigger> triggers = new ArrayList<>();
            Stmt lowered = body.branch(() -> {
                if (Edge.countIn(item, context) == 0) {
                    statements.add(item);
                } else {
                    addClocked(Statements.unlabelled(item), triggers);
                }
            });
            if (lowered != Stmt.NOTHING) {
                pieces.add(new Piece(triggers, lowered));
            }
        }
        if (!usual) {
            return Optional.empty();
        }
        if (pieces.size() == 2
                && !pieces.get(0).triggers.isEmpty()
                && pieces.get(1).triggers.isEmpty()
                && !Collections.disjoint(
                        pieces.get(0).body.writes(), pieces.get(1).body.writes())) {
            return resetLast(pieces.get(0), pieces.get(1).body);
        }
        Set<Signal> written = new HashSet<>();
        return pieces.stream().allMatch(piece -> piece.body.writes().stream().allMatch(written::add))
                ? separately(pieces)
                : Optional.empty();
    }

    private void addClocked(Item item, List<Trigger> triggers) {
        List<Expression> conditions = new ArrayList<>();
        List<Runnable> bodies = new ArrayList<>();
        if (item instanceof If choice && choice.getOtherwise().stream().allMatch(Null.class::isInstance)) {
            for (Branch branch : choice.getBranches()) {
                conditions.add(branch.getCondition());
                bodies.add(() -> statements.addAll(branch.getStatements()));
            }
        } else if (item instanceof Assignment assignment) {
            for (Alternative alternative : assignment.getAlternatives()) {
                conditions.add(alternative.getCondition());
                bodies.add(() -> new Assignments(context, assignment).assign(alternative));
            }
        }
        Expression last = conditions.isEmpty()
                        || conditions.contains(null)
                        || item instanceof Assignment assignment && assignment.isGuarded()
                        || Edge.countIn(item, context) != Edge.countIn(conditions.get(conditions.size() - 1), context)
                ? null
                : conditions.get(conditions.size() - 1);
        Edge edge = last == null ? null : Edge.of(last, false, context);
        if (edge == null && !context.isBench()) {
            usual &= addByCases(item, triggers);
            return;
        }
        // The end of one reset while another is on is no trigger, so a bench would miss it.
        usual &= edge != null && !(context.isBench() && conditions.size() > 2);
        if (usual) {
            chain(conditions, bodies, edge, triggers);
        }
    }

    /**
     * For any other spelling of an edge: works out what the statement does for each change of its clock, and for none.
     * Returns whether that is a register, with or without an asynchronous reset.
     */
    private boolean addByCases(Item item, List<Trigger> triggers) {
        Map<Expr, Signal> clocks = new LinkedHashMap<>();
        body.previous = clocks;
        Stmt lowered = body.collect(() -> statements.add(item));
        body.previous = null;
        if (clocks.size() != 1) {
            body.add(lowered);
            return clocks.isEmpty();
        }
        Expr clock = clocks.keySet().iterator().next();
        Function<String, Stmt> when = levels -> essenceOf(new Substitution(Map.of(
                        new Expr.Read(clocks.get(clock)),
                        Exprs.filled(1, levels.charAt(0)),
                        clock,
                        Exprs.filled(1, levels.charAt(1))))
                .of(lowered));
        Stmt idle = when.apply("00");
        boolean rising = idle.equals(when.apply("10"));
        Stmt active = when.apply(rising ? "01" : "10");
        if (!idle.equals(when.apply("11")) || !rising && !idle.equals(when.apply("01")) || active.equals(idle)) {
            return false;
        }
        Trigger.Form form = active.equals(when.apply(rising ? "x1" : "x0")) ? Trigger.Form.ARRIVAL : Trigger.Form.CLEAN;
        triggers.add(new Trigger(rising ? Trigger.Edge.RISING : Trigger.Edge.FALLING, clock, form));
        clock.forEachSignal(signal -> usual &= wakesOn(signal));
        body.add(active);
        return addResets(idle, active, triggers);
    }

    /** Without the assignments to temporaries that nothing reads, and the decisions that are then empty. */
    private static Stmt essenceOf(Stmt statement) {
        Stmt pruned = pruned(statement, statement.reads());
        return pruned.equals(statement) ? pruned : essenceOf(pruned);
    }

    private static Stmt pruned(Stmt statement, Set<Signal> read) {
        boolean idle = statement.writes().stream().allMatch(signal -> signal.isTemporary() && !read.contains(signal))
                && !Body.holds(statement, Stmt.Exit.class)
                && !Body.holds(statement, Stmt.Opaque.class);
        return idle ? Stmt.NOTHING : statement.withChildren(child -> pruned(child, read));
    }

    /** What happens without an edge must be resets, which happen at the edge too. */
    private boolean addResets(Stmt idle, Stmt active, List<Trigger> triggers) {
        return idle == Stmt.NOTHING
                || idle instanceof Stmt.If reset
                        && active instanceof Stmt.If same
                        && reset.condition().equals(same.condition())
                        && reset.then().equals(same.then())
                        && reset.then().reads().stream().noneMatch(this::wakesOn)
                        && addLevels(reset.condition(), triggers)
                        && addResets(reset.otherwise(), same.otherwise(), triggers);
    }

    private void chain(List<Expression> conditions, List<Runnable> bodies, Edge edge, List<Trigger> triggers) {
        SourceRange place = context.place(conditions.get(0));
        if (conditions.size() == 1) {
            if (edge.trigger() != null) {
                edge.trigger().expression().forEachSignal(clock -> usual &= wakesOn(clock));
                triggers.add(0, edge.trigger());
                edge.decide(context, place, bodies.get(0));
            }
            return;
        }
        Expr[] condition = new Expr[1];
        Stmt calls = body.collect(() -> condition[0] = context.condition(conditions.get(0)));
        usual &= calls == Stmt.NOTHING && addLevels(Bits.asCondition(condition[0]), triggers);
        statements.decide(
                condition[0],
                place,
                () -> {
                    Stmt reset = body.collect(bodies.get(0));
                    usual &= reset.reads().stream().noneMatch(this::wakesOn) && !Body.holds(reset, Stmt.Effect.class);
                    body.add(reset);
                },
                () -> chain(
                        conditions.subList(1, conditions.size()), bodies.subList(1, bodies.size()), edge, triggers));
    }

    /** Adds the triggers of an asynchronous reset. Returns whether the process does wake on it. */
    private boolean addLevels(Expr condition, List<Trigger> triggers) {
        if (condition instanceof Expr.Binary either && either.operator() == Operator.OR) {
            return addLevels(either.left(), triggers) && addLevels(either.right(), triggers);
        }
        Trigger level = Edge.levelOf(condition, Trigger.Form.LEVEL);
        Set<Signal> read = new HashSet<>();
        level.expression().forEachSignal(read::add);
        if (!read.isEmpty()) {
            triggers.add(level);
        }
        return read.stream().allMatch(this::wakesOn);
    }

    private Process triggered(List<Trigger> triggers, Stmt lowered) {
        return new Process(Process.Kind.TRIGGERED, context.names().scope, List.copyOf(triggers), lowered, heading);
    }

    /** No two of the pieces write the same signal. */
    private Optional<List<Process>> separately(List<Piece> pieces) {
        List<Process> processes = new ArrayList<>();
        List<Process> starts = new ArrayList<>();
        int keeper = -1;
        for (Piece piece : pieces) {
            boolean variables = usesVariables(piece.body);
            if (!piece.triggers.isEmpty() && (!variables || keeper < 0)) {
                keeper = variables ? processes.size() : keeper;
                processes.add(triggered(piece.triggers, piece.body));
            } else if (!variables) {
                processes.add(Processes.levelSensitive(context, piece.body, listed, heading));
            } else if (piece.triggers.isEmpty()
                    && keeper >= 0
                    && piece.body.reads().stream().noneMatch(this::isSignal)
                    && !Body.holds(piece.body, Stmt.Effect.class)
                    && piece.body.writes().stream().noneMatch(this::isVariable)) {
                // It only shows variables, which change at the edges alone.
                processes.set(
                        keeper,
                        processes
                                .get(keeper)
                                .withBody(Stmt.of(List.of(processes.get(keeper).body(), piece.body))));
                starts.add(new Process(
                                Process.Kind.INITIAL, context.names().scope, List.of(), Unplaced.of(piece.body), null)
                        .withAssignments(
                                assign -> new Stmt.Assign(assign.targets(), assign.value(), false, List.of(), null)));
            } else {
                return Optional.empty();
            }
        }
        context.shared().initialisers.addAll(starts);
        return Optional.of(processes);
    }

    /** An asynchronous reset after the clocked statement overrides some of its registers, and leaves the others alone. */
    private Optional<List<Process>> resetLast(Piece clocked, Stmt last) {
        List<Trigger> triggers = new ArrayList<>(clocked.triggers);
        if (!(last instanceof Stmt.If reset)
                || reset.otherwise() != Stmt.NOTHING
                || !reset.then().reads().isEmpty()
                || usesVariables(clocked.body)
                || Body.holds(clocked.body, Stmt.Effect.class)
                || Body.holds(last, Stmt.Effect.class)
                || clocked.triggers.size() > 1
                || !addLevels(reset.condition(), triggers)) {
            return Optional.empty();
        }
        List<Target> overridden = new ArrayList<>();
        reset.then().forEach(statement -> overridden.addAll(statement.targets()));
        if (overridden.stream().anyMatch(target -> !target.coversWord() || target.word() != null)) {
            return Optional.empty();
        }
        Set<Signal> resets = reset.writes();
        Process whole = triggered(clocked.triggers, clocked.body);
        Stmt kept = whole.withAssignments(assign ->
                        assign.writes().stream().allMatch(signal -> signal.isTemporary() || resets.contains(signal))
                                ? assign
                                : Stmt.NOTHING)
                .body();
        Process withReset = triggered(triggers, new Stmt.If(reset.condition(), reset.then(), kept, reset.range()));
        Process others = whole.withAssignments(assign -> resets.containsAll(assign.writes()) ? Stmt.NOTHING : assign);
        return Optional.of(
                others.body().writes().stream().allMatch(Signal::isTemporary)
                        ? List.of(withReset)
                        : List.of(withReset, others));
    }
}
