package org.sonde.verilog.elaborate;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Action;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.DesignBuilder;
import org.sonde.rtl.design.Dimension;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Host;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Shape;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Target;
import org.sonde.rtl.design.Trigger;
import org.sonde.rtl.eval.Exprs;
import org.sonde.rtl.value.Value;
import org.sonde.verilog.syntax.Force;

/**
 * Lowers {@code force} and procedural {@code assign}. Their statements first become requests. Once the design is whole,
 * all other writes to an overridden signal are led to a signal beneath it, which shows wherever no request holds.
 */
final class Overrides {
    private static final Shape OWNER = new Shape(List.of(new Dimension(31, 0)), List.of(), false, true);

    /** What a request does. */
    private enum Step {
        TAKE,
        /** The value that was taken has changed. */
        FOLLOW,
        RELEASE
    }

    /** @param number tells the statement from all others; it is never 0 */
    private record Request(boolean force, Step step, int number, List<Target> targets) implements Action {
        @Override
        public Kind kind() {
            return Kind.QUIET;
        }

        @Override
        public void run(List<Value> operands, Host host) {
            throw new IllegalStateException("a request to override a signal was not lowered");
        }
    }

    private record Word(Signal signal, long index) {
        static Word of(Target target) {
            return new Word(target.signal(), target.staticWord());
        }

        Target bits(long offset, int width) {
            return new Target(
                    signal, signal.shape().isArray() ? Expr.Const.index(index) : null, Expr.Const.index(offset), width);
        }
    }

    /** Bits that every request treats alike. The owner is the number of the one that holds them, or 0. */
    private record Part(Target visible, Target beneath, Signal owner) {}

    private final DesignBuilder builder;
    private final boolean force;
    private final Map<Word, List<Part>> parts = new LinkedHashMap<>();
    private final Set<Signal> driven = new HashSet<>();
    private final Set<Signal> switched = new HashSet<>();

    private Overrides(Design design, boolean force) {
        this.builder = DesignBuilder.withSignalsOf(design);
        this.force = force;
        design.processes().stream()
                .filter(Process::isDriver)
                .forEach(driver -> driven.addAll(driver.body().writes()));
        design.statements(Stmt.Assign.class).stream()
                .filter(assign -> assign.value() instanceof Expr.Apply call
                        && call.function() instanceof SwitchNetwork network
                        && network.hasSwitches())
                .forEach(assign -> switched.addAll(assign.writes()));
    }

    static void add(Force statement, Statements statements) {
        Namespace names = statements.expressions.names;
        SourceRange place = names.shared.place(statement);
        boolean force =
                statement.getKind().equals("force") || statement.getKind().equals("release");
        Destination destination = force
                ? Destination.of(statement.getTarget(), statements.expressions)
                : Destination.procedural(statement.getTarget(), statements.expressions);
        for (Target target : destination.targets()) {
            if (!target.isStatic()
                    || target.signal().shape().isArray() && !target.signal().isNet()) {
                throw names.shared.unsupported(
                        statement, "'" + statement.getKind() + "' on a memory word or with a variable index");
            }
        }
        if (statement.getValue() == null) {
            statements.body.add(
                    new Stmt.Effect(new Request(force, Step.RELEASE, 0, destination.targets()), List.of(), place));
            return;
        }
        int number = names.shared.design.newLabel() + 1;
        Body.Prepared value = statements.body.prepare(
                () -> destination.fit(statements.expressions.to(destination, statement.getValue()), place));
        Function<Step, Stmt> request = step -> Stmt.of(List.of(
                value.calls(),
                new Stmt.Effect(
                        new Request(force, step, number, destination.targets()), List.of(value.value()), place)));
        statements.body.add(request.apply(Step.TAKE));
        List<Trigger> changes = Timing.changesOf(value);
        if (!changes.isEmpty()) {
            statements.body.threads.processes.add(
                    new Process(Process.Kind.TRIGGERED, names.scope, changes, request.apply(Step.FOLLOW), null));
        }
    }

    /** A force lies above a procedural assign, and that above all other writes. */
    static Design apply(Design design) {
        return apply(apply(design, true), false);
    }

    private static Design apply(Design design, boolean force) {
        Map<Word, SortedSet<Long>> bounds = new LinkedHashMap<>();
        for (Stmt.Effect effect : design.statements(Stmt.Effect.class)) {
            if (effect.action() instanceof Request request && request.force == force) {
                for (Target target : request.targets) {
                    long width = target.signal().width();
                    bounds.computeIfAbsent(Word.of(target), word -> new TreeSet<>(List.of(0L, width)))
                            .addAll(List.of(
                                    Math.max(0, Math.min(width, target.staticOffset())),
                                    Math.max(0, Math.min(width, target.staticOffset() + target.width()))));
                }
            }
        }
        if (bounds.isEmpty()) {
            return design;
        }
        Overrides overrides = new Overrides(design, force);
        bounds.forEach(overrides::divide);
        // A process that stays the same object can still be lowered again alone.
        design.processes()
                .forEach(process -> overrides.builder.add(
                        overrides.touches(process.body())
                                ? process.withBody(overrides.rewritten(process.body(), process.isDriver()))
                                : process));
        overrides.parts.values().forEach(overrides::addFollower);
        return overrides.builder.build();
    }

    private void divide(Word word, SortedSet<Long> bounds) {
        Signal signal = word.signal;
        Shape shape = new Shape(
                signal.shape().packed(), List.of(), false, signal.shape().twoState());
        Signal beneath = builder.signal(
                signal.scope(),
                signal.name() + (force ? "$unforced" : "$unassigned"),
                signal.kind(),
                Signal.Direction.NONE,
                shape,
                signal.range());
        List<Part> list = new ArrayList<>();
        long from = 0;
        for (long to : bounds.tailSet(1L)) {
            int width = (int) (to - from);
            list.add(new Part(
                    word.bits(from, width),
                    new Word(beneath, 0).bits(from, width),
                    builder.temporary(signal.scope(), "owner", OWNER, signal.range())));
            from = to;
        }
        parts.put(word, list);
    }

    private void addFollower(List<Part> word) {
        Signal beneath = word.get(0).beneath.signal();
        builder.add(new Process(
                Process.Kind.COMBINATIONAL, beneath.scope(), List.of(Trigger.onChange(beneath)), show(word), null));
    }

    /** Copies what lies beneath to the parts that no request holds. */
    private static Stmt show(List<Part> word) {
        return Stmt.of(word.stream()
                .map(part -> ifOwned(part, 0, assign(part.visible, part.beneath.read(), null)))
                .toList());
    }

    private List<Part> partsOf(Target target) {
        return target.word() != null && target.word().constantIndex().isEmpty()
                ? List.of()
                : parts.getOrDefault(Word.of(target), List.of());
    }

    private boolean touches(Stmt statement) {
        return statement instanceof Stmt.Effect effect && effect.action() instanceof Request
                || statement.targets().stream()
                        .anyMatch(target -> !partsOf(target).isEmpty())
                || statement.children().stream().anyMatch(this::touches);
    }

    private List<Target> lowered(List<Target> targets) {
        return targets.stream()
                .map(target -> partsOf(target).isEmpty()
                        ? target
                        : new Target(partsOf(target).get(0).beneath.signal(), null, target.offset(), target.width()))
                .toList();
    }

    private Stmt rewritten(Stmt statement, boolean inDriver) {
        if (statement instanceof Stmt.Assign assign) {
            return assign.targets().stream().allMatch(target -> partsOf(target).isEmpty())
                    ? assign
                    : shown(
                            assign.withTargets(lowered(assign.targets())),
                            inDriver || assign.deferred() ? List.of() : assign.targets());
        }
        if (statement instanceof Stmt.Effect effect && effect.action() instanceof Request request) {
            if (request.force == force) {
                return carriedOut(request, effect);
            }
            Request inner = new Request(request.force, request.step, request.number, lowered(request.targets));
            return shown(new Stmt.Effect(inner, effect.expressions(), effect.range()), request.targets);
        }
        return statement.withChildren(child -> rewritten(child, inDriver));
    }

    /** The statement after a blocking write must see it. */
    private Stmt shown(Stmt write, List<Target> targets) {
        return Stmt.of(Stream.concat(Stream.of(write), targets.stream().map(target -> show(partsOf(target))))
                .toList());
    }

    private Stmt carriedOut(Request request, Stmt.Effect effect) {
        if (request.targets.stream().anyMatch(target -> switched.contains(target.signal()))) {
            return request.step == Step.TAKE
                    ? Refusal.at(effect.range(), "'force' on a net at a switch")
                    : Stmt.NOTHING;
        }
        List<Stmt> statements = new ArrayList<>();
        Expr value =
                effect.expressions().isEmpty() ? null : effect.expressions().get(0);
        if (value != null && !(value instanceof Expr.Const)) {
            Signal some = request.targets.get(0).signal();
            Signal held = builder.temporary(some.scope(), "forced", Shape.vector(value.width(), false), some.range());
            statements.add(Stmt.Assign.of(held, value, effect.range()));
            value = new Expr.Read(held);
        }
        int base = Target.widthOf(request.targets);
        for (Target target : request.targets) {
            base -= target.width();
            for (Part part : partsOf(target)) {
                long offset = part.visible.staticOffset() - target.staticOffset();
                if (offset < 0 || offset >= target.width()) {
                    continue;
                }
                Stmt own = Stmt.Assign.of(part.owner, Exprs.constant(part.owner.width(), request.number), null);
                if (value == null) {
                    statements.addAll(List.of(release(part), own, show(List.of(part))));
                } else {
                    Stmt write = assign(
                            part.visible, Exprs.slice(value, base + offset, part.visible.width()), effect.range());
                    statements.addAll(
                            request.step == Step.TAKE
                                    ? List.of(own, write)
                                    : List.of(ifOwned(part, request.number, write)));
                }
            }
        }
        return Stmt.of(statements);
    }

    /** A variable keeps the value that it was given. */
    private Stmt release(Part part) {
        Signal signal = part.visible.signal();
        return signal.isNet() || driven.contains(signal)
                ? Stmt.NOTHING
                : new Stmt.If(
                        Exprs.truth(new Expr.Read(part.owner)),
                        assign(part.beneath, part.visible.read(), null),
                        Stmt.NOTHING,
                        null);
    }

    private static Stmt ifOwned(Part part, int number, Stmt then) {
        Expr owned =
                Exprs.binary(Operator.IDENTICAL, new Expr.Read(part.owner), Exprs.constant(part.owner.width(), number));
        return new Stmt.If(owned, then, Stmt.NOTHING, null);
    }

    private static Stmt assign(Target target, Expr value, SourceRange place) {
        return new Stmt.Assign(List.of(target), value, false, List.of(), place);
    }
}
