package org.sonde.verilog.elaborate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Delay;
import org.sonde.rtl.design.Dimension;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Scope;
import org.sonde.rtl.design.Shape;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Trigger;
import org.sonde.rtl.eval.Exprs;
import org.sonde.verilog.syntax.Subroutine;

/**
 * Lowers forks, and what ends them, to ordinary processes and signals. Each branch is a process that waits for a counter to
 * step. What can be disabled has a counter too, and each wait inside it also ends when that one steps.
 */
final class Threads {
    /** How often one fork can be under way at once, and how often inside a branch of such a fork. */
    private static final int COPIES = 32;

    private static final int NESTED_COPIES = 4;
    private static final Shape COUNTER = new Shape(List.of(new Dimension(31, 0)), List.of(), false, true);

    /** When the parent goes on. */
    enum Join {
        ALL,
        ANY,
        NONE
    }

    /** A stretch of statements that is left once a counter differs from the value that it had at the start. */
    private record Guard(Signal counter, Signal seen, int label) {}

    private record Branch(Stmt start, Expr idle, Trigger end) {}

    /** What belongs to one process. Its signals are made when first needed. */
    private static final class Context {
        private final List<Guard> guards = new ArrayList<>();
        private Signal children;
        private Signal forkDisables;
    }

    /** The processes besides the job's own. */
    final List<Process> processes = new ArrayList<>();

    private final Body body;
    private final Elaboration shared;
    private final Scope scope;
    private Context context = new Context();
    private int loops;
    private boolean copying;
    private boolean yields;

    Threads(Body body, Namespace names) {
        this.body = body;
        this.shared = names.shared;
        this.scope = names.scope;
    }

    /** For work whose statements may run more than once. */
    void repeated(Runnable work) {
        loops++;
        try {
            work.run();
        } finally {
            loops--;
        }
    }

    /** Adds an {@link Stmt.Await} or a {@link Stmt.Pause}. */
    void suspend(Stmt wait) {
        List<Trigger> interrupts =
                context.guards.stream().map(guard -> stepOf(guard.counter)).toList();
        if (wait instanceof Stmt.Await await) {
            body.add(new Stmt.Await(
                    Stream.concat(await.triggers().stream(), interrupts.stream())
                            .toList(),
                    wait.range()));
        } else {
            body.add(new Stmt.Pause(((Stmt.Pause) wait).delay(), interrupts, wait.range()));
        }
        leaveIfDisabled();
    }

    private void leaveIfDisabled() {
        context.guards.forEach(guard -> body.add(
                new Stmt.If(same(guard.counter, guard.seen), Stmt.NOTHING, new Stmt.Exit(guard.label, null), null)));
    }

    /** For the work of a procedure in which {@link #yieldTurn} counts, or of a function inside one. */
    void yielding(boolean allowed, Runnable work) {
        boolean outer = yields;
        yields = allowed;
        try {
            work.run();
        } finally {
            yields = outer;
        }
    }

    /** Lets the others run that the same event woke, and the branches that were just started. */
    void yieldTurn() {
        if (yields) {
            suspend(new Stmt.Pause(Delay.YIELD, null));
        }
    }

    /** Adds the statements of a block or a task. Icarus Verilog changes threads at both ends of one that is a scope. */
    void scoped(Namespace inside, String name, Runnable work) {
        if (inside.origin instanceof Subroutine routine && routine.isFunction()) {
            yielding(false, () -> disablable(inside, name, work));
        } else if (name == null) {
            work.run();
        } else {
            disablable(inside, name, () -> {
                yieldTurn();
                work.run();
            });
            yieldTurn();
        }
    }

    private void disablable(Namespace inside, String name, Runnable work) {
        if (shared.bench == null || !shared.benchSyntax.isDisabledFromOutside(name)) {
            work.run();
            return;
        }
        Guard guard = new Guard(disablesOf(inside), counter("seen"), shared.design.newLabel());
        body.add(copy(guard.seen, guard.counter));
        context.guards.add(guard);
        try {
            body.add(new Stmt.Labelled(guard.label, body.collect(work)));
        } finally {
            context.guards.remove(guard);
        }
    }

    /** Ends a named block or a task in every process that is inside it. */
    void disable(Namespace inside, SourceRange place) {
        body.add(step(disablesOf(inside), place));
        leaveIfDisabled();
    }

    private Signal disablesOf(Namespace inside) {
        return shared.state(inside.identity(), "disables", COUNTER);
    }

    void disableFork(SourceRange place) {
        body.add(step(forkDisables(), place));
    }

    void waitFork(SourceRange place) {
        waitUntil(Exprs.not(Exprs.truth(new Expr.Read(children()))), List.of(stepOf(children())), place);
    }

    private Signal children() {
        context.children = context.children != null ? context.children : counter("children");
        return context.children;
    }

    private Signal forkDisables() {
        context.forkDisables = context.forkDisables != null ? context.forkDisables : counter("disables");
        return context.forkDisables;
    }

    private void waitUntil(Expr condition, List<Trigger> triggers, SourceRange place) {
        body.add(new Stmt.Loop(
                Exprs.not(condition), body.collect(() -> suspend(new Stmt.Await(triggers, place))), null));
    }

    /** Whether a fork here may be reached again while its branches still run. */
    boolean overlaps(Join join) {
        return join != Join.ALL && loops > 0;
    }

    /** @param prepare adds what the parent does first, and gives the work of each branch; it runs once for each copy */
    void fork(Join join, Supplier<List<Runnable>> prepare, SourceRange place) {
        if (!overlaps(join)) {
            start(join, prepare.get(), place);
            return;
        }
        boolean nested = copying;
        int copies = nested ? NESTED_COPIES : COPIES;
        copying = true;
        try {
            Stmt choice = Refusal.at(place, "having this under way more than " + copies + " times at once");
            for (int copy = 0; copy < copies; copy++) {
                Expr[] idle = new Expr[1];
                Stmt start = body.collect(() -> idle[0] = start(join, prepare.get(), place));
                choice = new Stmt.If(idle[0], start, choice, null);
            }
            body.add(choice);
        } finally {
            copying = nested;
        }
    }

    /** Returns whether all branches are idle. */
    private Expr start(Join join, List<Runnable> works, SourceRange place) {
        List<Branch> branches = works.stream().map(this::branch).toList();
        branches.forEach(branch -> body.add(branch.start));
        Expr all = idle(branches, Operator.AND);
        if (join != Join.NONE && !branches.isEmpty()) {
            waitUntil(
                    join == Join.ALL ? all : idle(branches, Operator.OR),
                    branches.stream().map(Branch::end).toList(),
                    place);
        }
        return all;
    }

    private static Expr idle(List<Branch> branches, Operator joining) {
        return branches.stream()
                .map(Branch::idle)
                .reduce((a, b) -> Exprs.binary(joining, a, b))
                .orElse(Exprs.TRUE);
    }

    private Branch branch(Runnable work) {
        Signal started = counter("started");
        Signal begun = counter("begun");
        Signal ended = counter("ended");
        int label = shared.design.newLabel();
        List<Stmt> start = new ArrayList<>();
        Context own = new Context();
        List<Signal> counters =
                new ArrayList<>(context.guards.stream().map(Guard::counter).toList());
        if (shared.benchSyntax.hasForkControl("disable")) {
            counters.add(forkDisables());
        }
        for (Signal counter : counters) {
            Signal seen = counter("seen");
            start.add(copy(seen, counter));
            own.guards.add(new Guard(counter, seen, label));
        }
        if (!counters.isEmpty()) {
            // The parent may start a disabled branch anew before that has noticed its end.
            own.guards.add(new Guard(started, begun, label));
        }
        List<Stmt> end = new ArrayList<>();
        if (shared.benchSyntax.hasForkControl("wait")) {
            start.add(step(children(), null));
            Expr runs = Exprs.binary(Operator.SUBTRACT, new Expr.Read(begun), new Expr.Read(ended));
            end.add(Stmt.Assign.of(children(), Exprs.binary(Operator.SUBTRACT, new Expr.Read(children()), runs), null));
        }
        start.add(step(started, null));
        end.add(copy(ended, begun));
        Stmt inside = in(own, () -> {
            leaveIfDisabled();
            work.run();
        });
        serve(started, begun, List.of(copy(begun, started), new Stmt.Labelled(label, inside), Stmt.of(end)));
        return new Branch(Stmt.of(start), same(started, ended), stepOf(ended));
    }

    /** Adds a process that does a round of work whenever two counters differ. */
    private void serve(Signal asked, Signal served, List<Stmt> round) {
        Stmt wait = new Stmt.Loop(same(asked, served), new Stmt.Await(List.of(stepOf(asked)), null), null);
        add(new Stmt.Loop(Exprs.TRUE, Stmt.of(List.of(wait, Stmt.of(round))), null));
    }

    /** Has some work done at the end of the time step, once for each time that this place is reached. */
    void postpone(Runnable work) {
        Signal asked = counter("asked");
        Signal served = counter("served");
        Stmt once = Stmt.of(List.of(step(served, null), in(new Context(), work)));
        serve(
                asked,
                served,
                List.of(
                        new Stmt.Pause(Delay.END_OF_STEP, null),
                        new Stmt.Loop(Exprs.not(same(asked, served)), once, null)));
        body.add(step(asked, null));
    }

    /** Adds a process that starts before all of the user's. */
    void spawn(Runnable work) {
        add(in(new Context(), work));
    }

    private void add(Stmt statement) {
        processes.add(new Process(Process.Kind.INITIAL, scope, List.of(), statement, null));
    }

    private Stmt in(Context other, Runnable work) {
        Context outer = context;
        context = other;
        try {
            return body.apart(work);
        } finally {
            context = outer;
        }
    }

    private Signal counter(String name) {
        return shared.temporaries.temporary(scope, name, COUNTER, scope.range());
    }

    private static Stmt step(Signal counter, SourceRange place) {
        return Stmt.Assign.of(
                counter, Exprs.binary(Operator.ADD, new Expr.Read(counter), Exprs.constant(counter.width(), 1)), place);
    }

    private static Stmt copy(Signal to, Signal from) {
        return Stmt.Assign.of(to, new Expr.Read(from), null);
    }

    private static Expr same(Signal a, Signal b) {
        return Exprs.binary(Operator.IDENTICAL, new Expr.Read(a), new Expr.Read(b));
    }

    private static Trigger stepOf(Signal counter) {
        return new Trigger(Trigger.Edge.ANY, new Expr.Read(counter), Trigger.Form.URGENT);
    }
}
