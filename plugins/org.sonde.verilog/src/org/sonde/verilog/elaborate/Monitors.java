package org.sonde.verilog.elaborate;

import java.util.ArrayList;
import java.util.List;
import org.sonde.rtl.design.Delay;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Target;
import org.sonde.rtl.design.Trigger;
import org.sonde.rtl.eval.Exprs;

/**
 * Lowers {@code $monitor} and {@code $fmonitor}. Each call has a process of its own, which prints at the end of every
 * time step in which an argument changed. The call itself only makes that process the active one.
 */
final class Monitors {
    private Monitors() {}

    /** Counts the calls of {@code $monitor} and {@code $monitoron}, each of which prints. */
    private static Signal starts(BenchCall call) {
        return call.state("$monitor", 32, 1);
    }

    private static Signal off(BenchCall call) {
        return call.state("$monitoroff", 1, 1);
    }

    private static void count(BenchCall call, Signal counter) {
        call.set(Target.whole(counter), Exprs.binary(Operator.ADD, new Expr.Read(counter), Exprs.constant(32, 1)));
    }

    static void turn(BenchCall call, boolean on) {
        call.set(Target.whole(off(call)), Exprs.constant(1, on ? 0 : 1));
        count(call, starts(call));
    }

    static void start(BenchCall call, Statements statements, boolean toFile) {
        // A monitor is active while its ticket is the latest one.
        Signal latest = call.state("$monitor.latest", 32, 1);
        if (!toFile) {
            count(call, latest);
            count(call, starts(call));
        }
        Signal ticket =
                call.body().hold(call.name, toFile ? call.integer(0) : new Expr.Read(latest), false, call.place);
        Expr own = new Expr.Read(ticket);
        Expr active = toFile
                ? new FileCalls(call).isOpen(own)
                : Exprs.binary(
                        Operator.AND,
                        Exprs.binary(Operator.IDENTICAL, own, new Expr.Read(latest)),
                        Exprs.not(new Expr.Read(off(call))));
        statements.spawn(process -> {
            List<Trigger> changes = new ArrayList<>(List.of(Trigger.onChange(ticket)));
            if (!toFile) {
                changes.add(Trigger.onChange(starts(call)));
            }
            Stmt print = process.body.collect(() -> {
                Message message = Message.of(call, toFile ? 1 : 0);
                message.print("\n", toFile);
                message.operands().subList(0, message.operands().size() - 1).stream()
                        .filter(Monitors::readsSignals)
                        .forEach(operand -> changes.add(new Trigger(Trigger.Edge.ANY, operand)));
            });
            print.reads().stream()
                    .filter(signal -> !(print instanceof Stmt.Effect) && !signal.isTemporary())
                    .forEach(signal -> changes.add(Trigger.onChange(signal)));
            Stmt round = Stmt.of(List.of(
                    new Stmt.Await(List.copyOf(changes), null),
                    new Stmt.Pause(Delay.END_OF_STEP, null),
                    new Stmt.If(active, print, Stmt.NOTHING, null)));
            process.body.add(new Stmt.Loop(Exprs.TRUE, round, null));
        });
    }

    /** Time alone does not make a monitor print. */
    private static boolean readsSignals(Expr operand) {
        return operand instanceof Expr.Read || operand.operands().stream().anyMatch(Monitors::readsSignals);
    }
}
