package org.sonde.verilog.elaborate;

import java.util.List;
import org.sonde.rtl.design.Action;
import org.sonde.rtl.design.Delay;
import org.sonde.rtl.design.Dimension;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Host;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.design.Shape;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.eval.Exprs;
import org.sonde.rtl.value.Value;
import org.sonde.verilog.syntax.ModuleDeclaration;
import org.sonde.verilog.syntax.Procedure;

/** Ends the run when the last initial procedure of all programs has ended (IEEE 1800, 24.3). */
final class Programs implements Action {
    private static final Shape COUNT = new Shape(List.of(new Dimension(31, 0)), List.of(), false, true);

    private Programs() {}

    /** The body of an initial procedure, which counts itself if it stands in a program of a bench. */
    static Stmt counted(Stmt body, Procedure procedure, Elaboration shared) {
        if (shared.bench == null
                || !(procedure.eContainer() instanceof ModuleDeclaration unit)
                || !unit.getKind().equals("program")) {
            return body;
        }
        Signal running = shared.state(Programs.class, "programs", COUNT);
        Expr count = new Expr.Read(running);
        Expr one = Exprs.constant(running.width(), 1);
        return Stmt.of(List.of(
                Stmt.Assign.of(running, Exprs.binary(Operator.ADD, count, one), null),
                body,
                new Stmt.Pause(Delay.END_OF_STEP, null),
                Stmt.Assign.of(running, Exprs.binary(Operator.SUBTRACT, count, one), null),
                new Stmt.If(
                        Exprs.truth(count),
                        Stmt.NOTHING,
                        new Stmt.Effect(new Programs(), List.of(), shared.placeOfName(procedure, "initial")),
                        null)));
    }

    @Override
    public Kind kind() {
        return Kind.FINISH;
    }

    @Override
    public void run(List<Value> operands, Host host) {
        // The simulator ends the run, as the kind says.
    }
}
