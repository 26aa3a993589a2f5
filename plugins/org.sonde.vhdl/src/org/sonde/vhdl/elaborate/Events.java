package org.sonde.vhdl.elaborate;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.sonde.rtl.design.CheckerBuilder;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Scope;
import org.sonde.rtl.design.Shape;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Target;
import org.sonde.rtl.design.Trigger;
import org.sonde.rtl.eval.Exprs;
import org.sonde.rtl.value.Value;
import org.sonde.vhdl.runtime.Printing;
import org.sonde.vhdl.types.Bits;
import org.sonde.vhdl.types.Operand;
import org.sonde.vhdl.types.Standard;

/**
 * In a bench, tells the events of a signal wherever they are asked for. A copy follows the signal one delta cycle late,
 * so the two differ just while there is an event.
 */
final class Events {
    /** @param before the value before the last event that is over, and {@code when} its time */
    private record History(Signal late, Signal before, Signal when) {}

    static final Operand NOW = new Operand(
            Standard.TIME,
            new Expr.Apply((values, host) -> Value.of(Long.SIZE, Printing.now(host)), List.of(), Long.SIZE));

    private final Elaboration shared;
    private final Scope scope;
    private final Map<Expr, History> histories = new HashMap<>();
    private final Signal started;

    Events(Elaboration shared, Scope scope) {
        this.shared = shared;
        this.scope = scope;
        started = shared.design.temporary(scope, "started", CheckerBuilder.FLAG, scope.range());
        shared.initialisers.add(
                new Process(Process.Kind.INITIAL, scope, List.of(), deferred(started, Exprs.TRUE), null));
    }

    static Stmt deferred(Signal signal, Expr value) {
        return new Stmt.Assign(List.of(Target.whole(signal)), value, true, List.of(), null);
    }

    /** False while signals take their first values, which is no event. */
    Expr started() {
        return new Expr.Read(started);
    }

    private History historyOf(Operand signal) {
        return histories.computeIfAbsent(signal.bits(), bits -> {
            shared.requireNoEdit(scope.range());
            Function<Integer, Signal> copy =
                    width -> shared.design.temporary(scope, "last_value", Shape.vector(width, false), scope.range());
            History history = new History(copy.apply(bits.width()), copy.apply(bits.width()), copy.apply(Long.SIZE));
            Stmt follow = Stmt.of(List.of(
                    new Stmt.Await(List.of(new Trigger(Trigger.Edge.ANY, bits)), null),
                    deferred(history.before, new Expr.Read(history.late)),
                    deferred(history.late, bits),
                    deferred(history.when, NOW.bits())));
            Stmt body = Stmt.of(List.of(
                    Waits.START,
                    Stmt.Assign.of(history.late, bits, null),
                    Stmt.Assign.of(history.before, bits, null),
                    Stmt.Assign.of(history.when, Exprs.constant(Long.SIZE, -1), null),
                    new Stmt.Loop(Exprs.TRUE, follow, null)));
            shared.processes.add(new Process(Process.Kind.INITIAL, scope, List.of(), body, null));
            return history;
        });
    }

    /** What a signal was in the last delta cycle. */
    Expr previous(Operand signal) {
        return Exprs.choice(started(), new Expr.Read(historyOf(signal).late), signal.bits());
    }

    private Expr isStable(Operand signal) {
        return Exprs.binary(Operator.IDENTICAL, previous(signal), signal.bits());
    }

    Operand lastValue(Operand signal) {
        History history = historyOf(signal);
        return new Operand(
                signal.type(),
                Exprs.choice(isStable(signal), new Expr.Read(history.before), new Expr.Read(history.late)));
    }

    /** The time since the last event; the greatest time if there was none. */
    Operand lastEvent(Operand signal) {
        Expr when = new Expr.Read(historyOf(signal).when);
        Expr since = Exprs.choice(
                Bits.or(Exprs.not(started()), Bits.top(when)),
                Exprs.constant(Long.SIZE, Long.MAX_VALUE),
                Exprs.binary(Operator.SUBTRACT, NOW.bits(), when));
        return new Operand(Standard.TIME, Exprs.choice(isStable(signal), since, Bits.zeros(Long.SIZE)));
    }
}
