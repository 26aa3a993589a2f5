package org.sonde.simulation.engine;

import java.util.HashSet;
import java.util.Set;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;

/** A process may give a default to what its opaque statement then sets. The supplied value is the outcome of both. */
final class SuppliedOutputs {
    private final Set<Signal> outputs = new HashSet<>();
    /** Those that serve as scratch variables on the way to the opaque statement. */
    private final Set<Signal> readEarlier = new HashSet<>();

    SuppliedOutputs(Process process, Set<Signal> supplied) {
        if (supplied.isEmpty()) {
            return;
        }
        Set<Signal> read = new HashSet<>();
        process.body().forEach(statement -> {
            if (statement instanceof Stmt.Opaque block) {
                block.outputs().stream().filter(supplied::contains).forEach(outputs::add);
                block.outputs().stream().filter(read::contains).forEach(readEarlier::add);
            } else {
                statement.expressions().forEach(expr -> expr.forEachSignal(read::add));
            }
        });
    }

    /** Whether an assignment would only overwrite supplied values. */
    boolean supersede(Stmt.Assign assign) {
        return !outputs.isEmpty()
                && assign.targets().stream()
                        .allMatch(target -> outputs.contains(target.signal())
                                && (assign.deferred() || !readEarlier.contains(target.signal())));
    }
}
