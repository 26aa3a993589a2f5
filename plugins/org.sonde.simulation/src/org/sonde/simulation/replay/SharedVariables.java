package org.sonde.simulation.replay;

import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Target;

/**
 * Finds the variables that several processes use for their own ends, as with one {@code integer i} for all the loops of
 * a module. What such a variable holds after a time step depends on which process ran last, which the standard leaves
 * open. If that value matters, some other signal shows it.
 */
final class SharedVariables {
    private SharedVariables() {}

    static Set<Signal> of(Design design) {
        BitSet assigned = new BitSet();
        Set<Signal> shared = new HashSet<>();
        for (Process process : design.processes()) {
            for (Signal variable : assignedAtOnce(process)) {
                if (assigned.get(variable.id())) {
                    shared.add(variable);
                }
                assigned.set(variable.id());
            }
        }
        for (Process process : design.processes()) {
            if (!shared.isEmpty()) {
                Set<Signal> fromOthers = new HashSet<>(process.body().reads());
                fromOthers.removeAll(process.body().writes());
                shared.removeAll(fromOthers);
            }
        }
        return shared;
    }

    /** The inner variables to which a process gives a whole value with a blocking assignment. */
    private static Set<Signal> assignedAtOnce(Process process) {
        Set<Signal> variables = new HashSet<>();
        if (process.kind() != Process.Kind.INITIAL && !process.isDriver()) {
            process.body().forEach(statement -> {
                if (statement instanceof Stmt.Assign assign && !assign.deferred()) {
                    for (Target target : assign.targets()) {
                        Signal signal = target.signal();
                        if (signal.kind() == Signal.Kind.VARIABLE
                                && signal.direction() == Signal.Direction.NONE
                                && !signal.shape().isArray()
                                && target.width() == signal.width()) {
                            variables.add(signal);
                        }
                    }
                }
            });
        }
        return variables;
    }
}
