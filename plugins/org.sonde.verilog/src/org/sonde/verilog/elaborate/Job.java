package org.sonde.verilog.elaborate;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Stmt;

/**
 * The lowering of one behavioural item in one scope. It needs only the declarations, changes no syntax, and can be
 * run again on its own.
 *
 * @param fallback stands in for the item if it cannot be lowered
 */
record Job(
        EObject syntax, Namespace names, Function<Statements, List<Process>> lowering, Supplier<Stmt.Opaque> fallback) {
    /** For an item whose own text says what it writes. */
    static Job of(EObject syntax, Namespace names, Function<Statements, Process> lowering) {
        return new Job(
                syntax,
                names,
                statements -> List.of(lowering.apply(statements)),
                () -> new Mentions(names, syntax).opaque(names.shared.place(syntax)));
    }

    List<Process> run() {
        names.shared.progress.working("Elaborating");
        try {
            Body body = new Body(names);
            List<Process> own = lowering.apply(new Statements(names, body));
            return body.threads.processes.isEmpty()
                    ? own
                    : Stream.concat(own.stream(), body.threads.processes.stream())
                            .toList();
        } catch (BadInputException e) {
            names.shared.survive(e);
            Stmt.Opaque opaque = fallback.get();
            return List.of(Process.driver(Process.Kind.DRIVER, names.scope, opaque, opaque.range()));
        }
    }
}
