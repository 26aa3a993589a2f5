package org.sonde.verilog.elaborate;

import java.util.List;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Action;
import org.sonde.rtl.design.Host;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.value.Value;

/** Stops a run that goes past what was laid out for it, so that it never goes on wrongly. */
record Refusal(Diagnostic cause) implements Action {
    static Stmt at(SourceRange place, String what) {
        return new Stmt.Effect(new Refusal(Problem.UNSUPPORTED.at(place, what)), List.of(), null);
    }

    @Override
    public Kind kind() {
        return Kind.QUIET;
    }

    @Override
    public void run(List<Value> operands, Host host) {
        throw cause.refusal();
    }
}
