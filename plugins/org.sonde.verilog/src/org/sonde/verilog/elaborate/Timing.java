package org.sonde.verilog.elaborate;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Delay;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Trigger;
import org.sonde.rtl.eval.Exprs;
import org.sonde.verilog.preprocess.Settings;
import org.sonde.verilog.syntax.DelayControl;
import org.sonde.verilog.syntax.Event;
import org.sonde.verilog.syntax.EventControl;
import org.sonde.verilog.syntax.Expression;
import org.sonde.verilog.syntax.Reference;
import org.sonde.verilog.syntax.TimingControl;
import org.sonde.verilog.syntax.Wait;

/** Delays and event controls. */
final class Timing {
    /** A statement, and the events on which it runs. */
    record Guarded(List<Trigger> triggers, Stmt body) {}

    private final Expressions expressions;
    private final Elaboration shared;
    private final Body body;

    Timing(Expressions expressions, Body body) {
        this.expressions = expressions;
        this.shared = expressions.shared;
        this.body = body;
    }

    Delay single(DelayControl control) {
        if (control.getValues().size() > 1) {
            throw shared.invalid(control, "a procedure takes one delay, not a list");
        }
        return delay(control.getValues().get(0));
    }

    List<Delay> delays(List<Expression> values) {
        if (values.isEmpty()) {
            return List.of();
        }
        if (values.size() > 3) {
            throw shared.invalid(values.get(3), "expected at most three delays: for rising, falling and turning off");
        }
        return values.stream().map(this::delay).toList();
    }

    private Delay delay(Expression value) {
        Settings.Timescale timescale = expressions.names.settings.timescale();
        int unit = timescale == null ? 0 : timescale.unit();
        int precision = timescale == null ? 0 : timescale.precision();
        Operand operand = expressions.of(value);
        if (operand.isReal()) {
            Real ticks = operand.real().get().map(units -> units * Math.pow(10, unit - precision));
            return new Delay(ticks.toInteger(64, RoundingMode.HALF_UP), precision, timescale == null);
        }
        return new Delay(Exprs.resize(operand.selfDetermined(), 64, operand.signed()), unit, timescale == null);
    }

    void waitThen(TimingControl control, Supplier<Stmt> following) {
        if (control instanceof EventControl events) {
            if (events.getEvents().stream().anyMatch(event -> event.getCondition() != null)) {
                waitUntilGuarded(events);
                body.add(following.get());
                return;
            }
            Guarded guarded = guard(events, following);
            body.threads.suspend(new Stmt.Await(guarded.triggers(), shared.place(control)));
            body.add(guarded.body());
        } else {
            body.threads.suspend(new Stmt.Pause(single((DelayControl) control), shared.place(control)));
            body.add(following.get());
        }
    }

    private void waitUntilGuarded(EventControl control) {
        if (shared.bench == null) {
            throw shared.unsupported(control, "'iff' inside a procedure");
        }
        int label = shared.design.newLabel();
        Guarded guarded = guard(control, () -> new Stmt.Exit(label, null));
        Stmt round = body.collect(() -> {
            body.threads.suspend(new Stmt.Await(guarded.triggers(), shared.place(control)));
            body.add(guarded.body());
        });
        body.add(new Stmt.Labelled(label, new Stmt.Loop(Exprs.TRUE, round, null)));
    }

    void waitUntil(Wait wait) {
        SourceRange place = shared.place(wait.getCondition());
        Body.Prepared test = shared.bench == null
                ? new Body.Prepared(Stmt.NOTHING, pure(wait.getCondition(), Operand::truth))
                : body.prepare(() -> expressions.of(wait.getCondition()).truth());
        List<Trigger> triggers =
                shared.bench == null ? List.of(new Trigger(Trigger.Edge.ANY, test.value())) : changesOf(test);
        body.add(test.calls());
        Stmt round = body.collect(() -> {
            body.threads.suspend(new Stmt.Await(triggers, place));
            body.add(test.calls());
        });
        body.add(new Stmt.Loop(Exprs.not(Exprs.binary(Operator.IDENTICAL, test.value(), Exprs.TRUE)), round, place));
    }

    /** A change of anything that a value is worked out from. */
    static List<Trigger> changesOf(Body.Prepared prepared) {
        Set<Signal> read = prepared.calls().reads();
        prepared.value().forEachSignal(read::add);
        read.removeAll(prepared.calls().writes());
        return read.stream().map(Trigger::onChange).toList();
    }

    Guarded guard(EventControl control, Supplier<Stmt> following) {
        if (!control.isImplicit()) {
            return new Guarded(
                    control.getEvents().stream().flatMap(this::triggers).toList(), conditional(control, following));
        }
        List<Stmt> guarded = new ArrayList<>();
        Set<Signal> read = body.readsOf(() -> guarded.add(following.get()));
        return new Guarded(read.stream().map(Trigger::onChange).toList(), guarded.get(0));
    }

    private Stmt conditional(EventControl control, Supplier<Stmt> following) {
        if (control.getEvents().stream().allMatch(event -> event.getCondition() == null)) {
            return following.get();
        }
        if (control.getEvents().size() > 1) {
            throw shared.unsupported(control, "'iff' among several events");
        }
        Expression condition = control.getEvents().get(0).getCondition();
        return new Stmt.If(pure(condition, Operand::truth), following.get(), Stmt.NOTHING, shared.place(condition));
    }

    private Stream<Trigger> triggers(Event event) {
        Trigger trigger = trigger(event);
        return "edge".equals(event.getEdge())
                ? Stream.of(new Trigger(Trigger.Edge.RISING, trigger.expression()), trigger)
                : Stream.of(trigger);
    }

    private Trigger trigger(Event event) {
        if (event.getEdge() == null
                && event.getExpression() instanceof Reference reference
                && References.isWhole(reference, expressions)
                && expressions.resolve(reference) instanceof Symbol.Variable variable
                && (!variable.isReal() || shared.bench != null)) {
            return Trigger.onChange(variable.signal());
        }
        Trigger.Edge edge = event.getEdge() == null
                ? Trigger.Edge.ANY
                : event.getEdge().equals("posedge") ? Trigger.Edge.RISING : Trigger.Edge.FALLING;
        return new Trigger(
                edge,
                shared.bench == null
                        ? pure(event.getExpression(), Operand::selfDetermined)
                        : watched(event.getExpression()));
    }

    /** In a bench, a driver makes the calls of an expression that is waited on. */
    private Expr watched(Expression expression) {
        Body driver = new Body(expressions.names);
        Body.Prepared prepared = driver.prepare(() -> {
            Operand operand = new Expressions(expressions.names, driver).of(expression);
            return operand.isReal() ? Type.REAL.fit(operand, shared.place(expression)) : operand.selfDetermined();
        });
        if (prepared.calls() == Stmt.NOTHING) {
            return prepared.value();
        }
        Body.Prepared held = driver.prepare(() -> {
            driver.add(prepared.calls());
            return new Expr.Read(driver.hold("watched", prepared.value(), false, shared.place(expression)));
        });
        body.threads.processes.add(Process.driver(Process.Kind.DRIVER, expressions.names.scope, held.calls(), null));
        return held.value();
    }

    private Expr pure(Expression expression, Function<Operand, Expr> value) {
        Body.Prepared prepared = body.prepare(() -> value.apply(expressions.of(expression)));
        if (prepared.calls() != Stmt.NOTHING) {
            throw shared.unsupported(expression, "waiting on the result of a function");
        }
        return prepared.value();
    }
}
