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
                throw shared.unsupported(control, "'iff' inside a procedure");
            }
            Guarded guarded = guard(events, following);
            body.add(new Stmt.Await(guarded.triggers(), shared.place(control)));
            body.add(guarded.body());
        } else {
            body.add(new Stmt.Pause(single((DelayControl) control), shared.place(control)));
            body.add(following.get());
        }
    }

    void waitUntil(Wait wait) {
        Expr condition = pure(wait.getCondition(), Operand::truth);
        SourceRange place = shared.place(wait.getCondition());
        Stmt await = new Stmt.Await(List.of(new Trigger(Trigger.Edge.ANY, condition)), place);
        body.add(new Stmt.Loop(Exprs.not(Exprs.binary(Operator.IDENTICAL, condition, Exprs.TRUE)), await, place));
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
                && !variable.isReal()) {
            return Trigger.onChange(variable.signal());
        }
        Trigger.Edge edge = event.getEdge() == null
                ? Trigger.Edge.ANY
                : event.getEdge().equals("posedge") ? Trigger.Edge.RISING : Trigger.Edge.FALLING;
        return new Trigger(edge, pure(event.getExpression(), Operand::selfDetermined));
    }

    private Expr pure(Expression expression, Function<Operand, Expr> value) {
        Body.Prepared prepared = body.prepare(() -> value.apply(expressions.of(expression)));
        if (prepared.calls() != Stmt.NOTHING) {
            throw shared.unsupported(expression, "waiting on the result of a function");
        }
        return prepared.value();
    }
}
