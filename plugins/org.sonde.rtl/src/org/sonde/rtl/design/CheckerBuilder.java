package org.sonde.rtl.design;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Problem;
import org.sonde.rtl.eval.Exprs;

/** Builds the processes that evaluate one assertion: its sampled values, their history, and its attempts. */
public final class CheckerBuilder {
    /** It is 0 from the start. */
    public static final Shape FLAG = new Shape(List.of(new Dimension(0, 0)), List.of(), false, true);

    private static final int MAX_STATES = 4096;
    private static final Expr FALSE = Exprs.constant(1, 0);

    /** Where the threads of a sequence stand after a tick. */
    private record Tick(Expr matches, Map<Integer, Expr> next) {}

    private final Scope scope;
    private final Function<Shape, Signal> storage;
    private final Map<Expr, Signal> samples = new LinkedHashMap<>();
    private final List<Process> processes = new ArrayList<>();
    private final List<Stmt> history = new ArrayList<>();
    private final List<Stmt> attempts = new ArrayList<>();
    private final List<Stmt> abandoning = new ArrayList<>();
    private int depth;

    /** @param storage makes a signal for checkers */
    public CheckerBuilder(Scope scope, Function<Shape, Signal> storage) {
        this.scope = scope;
        this.storage = storage;
    }

    public static BadInputException refusal(String reason) {
        return Problem.INVALID.nowhere(reason).refusal();
    }

    static void checkSize(int states) {
        if (states >= MAX_STATES) {
            throw refusal("checking it would take more than " + MAX_STATES + " states");
        }
    }

    /** One bit that is 1 or 0, as the condition of an assertion is. */
    public static Expr holds(Expr condition) {
        return Exprs.binary(Operator.IDENTICAL, condition, Exprs.TRUE);
    }

    /** The value from before the time step: a copy that follows too late for the step's clock edges to see. */
    public Expr sampled(Expr.Read read) {
        return new Expr.Read(samples.computeIfAbsent(read, key -> storage.apply(Shape.vector(read.width(), false))));
    }

    /** A signal that follows a value, for which some statements must run first. */
    public Signal wire(Stmt calls, Expr value, boolean signed) {
        Signal wire = storage.apply(Shape.vector(value.width(), signed));
        processes.add(Process.driver(
                Process.Kind.DRIVER,
                scope,
                Unplaced.of(Stmt.of(List.of(calls, Stmt.Assign.of(wire, value, null)))),
                null));
        return wire;
    }

    /** What a signal was some ticks ago, of those at which the gate was open. */
    public Signal past(Signal signal, int ticks, Expr gate) {
        checkSize(ticks);
        Signal earlier = signal;
        for (int tick = 0; tick < ticks; tick++) {
            Signal later = earlier;
            earlier = storage.apply(signal.shape());
            history.add(new Stmt.If(gate, deferred(earlier, new Expr.Read(later)), Stmt.NOTHING, null));
        }
        depth = Math.max(depth, ticks);
        return earlier;
    }

    /** Whether there have been enough ticks to look back on. Ask once, after all calls of {@link #past}. */
    public Expr hasHistory() {
        Expr filled = Exprs.TRUE;
        for (int tick = 0; tick < depth; tick++) {
            Signal later = storage.apply(FLAG);
            history.add(deferred(later, filled));
            filled = new Expr.Read(later);
        }
        return filled;
    }

    /** Begins an attempt at each tick at which the start bit is 1. */
    public void check(Temporal property, Expr start, Signal failed) {
        store(failed, fails(property, start));
    }

    /**
     * @param clock may be empty if nothing is sampled
     * @param disabled null, or a bit that ends all attempts whenever it is 1
     */
    public List<Process> build(List<Trigger> clock, Signal disabled) {
        if (!samples.isEmpty()) {
            Stmt copies = Unplaced.of(Stmt.of(samples.entrySet().stream()
                    .map(sample -> deferred(sample.getValue(), sample.getKey()))
                    .toList()));
            processes.add(new Process(
                    Process.Kind.COMBINATIONAL,
                    scope,
                    copies.reads().stream().map(Trigger::onChange).toList(),
                    copies,
                    null));
        }
        if (!history.isEmpty()) {
            processes.add(new Process(Process.Kind.TRIGGERED, scope, clock, Stmt.of(history), null));
        }
        if (!attempts.isEmpty()) {
            List<Trigger> triggers = new ArrayList<>(clock);
            Stmt body = Stmt.of(attempts);
            if (disabled != null) {
                triggers.add(new Trigger(Trigger.Edge.RISING, new Expr.Read(disabled)));
                body = new Stmt.If(new Expr.Read(disabled), Stmt.of(abandoning), body, null);
            }
            processes.add(new Process(Process.Kind.TRIGGERED, scope, triggers, body, null));
        }
        return processes;
    }

    private Expr fails(Temporal property, Expr start) {
        if (property instanceof Temporal.Implies implies) {
            return fails(implies.property(), matches(new SequenceGraph(implies.sequence()), start));
        }
        return property instanceof Temporal.Never never
                ? matches(new SequenceGraph(never.sequence()), start)
                : diesOut(new SequenceGraph(property), start);
    }

    /** Every match counts, whichever attempt it belongs to, so all attempts share one bit for each node. */
    private Expr matches(SequenceGraph graph, Expr start) {
        Map<Integer, Signal> states = new TreeMap<>();
        graph.nodes.forEach(
                node -> node.next.forEach(target -> states.computeIfAbsent(target, key -> storage.apply(FLAG))));
        Map<Integer, Expr> entering = new HashMap<>(Map.of(0, start));
        states.forEach((node, state) -> entering.merge(node, new Expr.Read(state), CheckerBuilder::or));
        Tick tick = tick(graph, entering);
        states.forEach((node, state) -> store(state, tick.next.get(node)));
        return tick.matches;
    }

    /** An attempt fails when its last thread dies with no match, so the attempts are kept apart, by their ages. */
    private Expr diesOut(SequenceGraph graph, Expr start) {
        if (graph.repeatsEndlessly) {
            throw refusal("a repetition without an upper bound is supported only before an implication");
        }
        List<Expr> failures = new ArrayList<>();
        for (Map<Integer, Expr> entering = Map.of(0, start); !entering.isEmpty(); ) {
            Tick tick = tick(graph, entering);
            // A run is finite, so a thread that may wait for ever cannot be shown to fail.
            Expr safe = tick.next.entrySet().stream()
                    .filter(next -> graph.nodes.get(next.getKey()).waits)
                    .map(Map.Entry::getValue)
                    .reduce(tick.matches, CheckerBuilder::or);
            Expr open = held(Exprs.not(safe));
            failures.add(and(and(any(entering.values()), open), Exprs.not(any(tick.next.values()))));
            entering = new TreeMap<>();
            for (Map.Entry<Integer, Expr> next : tick.next.entrySet()) {
                if (!graph.nodes.get(next.getKey()).waits) {
                    Signal state = storage.apply(FLAG);
                    store(state, and(next.getValue(), open));
                    entering.put(next.getKey(), new Expr.Read(state));
                }
            }
        }
        return any(failures);
    }

    private Tick tick(SequenceGraph graph, Map<Integer, Expr> entering) {
        TreeMap<Integer, Expr> open = new TreeMap<>(entering);
        Map<Integer, Expr> next = new TreeMap<>();
        Expr matches = FALSE;
        while (!open.isEmpty()) {
            Map.Entry<Integer, Expr> entry = open.pollFirstEntry();
            SequenceGraph.Node node = graph.nodes.get(entry.getKey());
            Expr passes = held(and(entry.getValue(), node.condition));
            node.now.forEach(target -> open.merge(target, passes, CheckerBuilder::or));
            node.next.forEach(target -> next.merge(target, passes, CheckerBuilder::or));
            matches = entry.getKey() == graph.last() ? passes : matches;
        }
        return new Tick(matches, next);
    }

    private Expr held(Expr value) {
        if (value.operands().isEmpty()) {
            return value;
        }
        Signal holder = storage.apply(FLAG);
        attempts.add(Stmt.Assign.of(holder, value, null));
        return new Expr.Read(holder);
    }

    private void store(Signal state, Expr value) {
        checkSize(abandoning.size());
        attempts.add(deferred(state, value));
        abandoning.add(deferred(state, FALSE));
    }

    private static Stmt deferred(Signal signal, Expr value) {
        return new Stmt.Assign(List.of(Target.whole(signal)), value, true, List.of(), null);
    }

    private static Expr any(Collection<Expr> bits) {
        return bits.isEmpty() ? FALSE : Exprs.truth(Exprs.concat(List.copyOf(bits)));
    }

    private static Expr and(Expr left, Expr right) {
        return left.equals(Exprs.TRUE)
                ? right
                : right.equals(Exprs.TRUE) ? left : Exprs.binary(Operator.AND, left, right);
    }

    private static Expr or(Expr left, Expr right) {
        return Exprs.binary(Operator.OR, left, right);
    }
}
