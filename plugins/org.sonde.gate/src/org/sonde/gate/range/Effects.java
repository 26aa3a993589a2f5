package org.sonde.gate.range;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.sonde.rtl.design.Clocks;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Target;
import org.sonde.rtl.design.Trigger;

/** Which processes write each signal of a design, and what each statement may change. */
final class Effects {
    private final Map<Signal, List<Process>> writers = new HashMap<>();
    private final Map<Stmt, Set<Signal>> writes = new IdentityHashMap<>();
    private final Map<Stmt, Set<Integer>> exits = new IdentityHashMap<>();
    private final Map<Process, Map<Signal, List<Target>>> deferred = new IdentityHashMap<>();

    private boolean waits;

    Effects(Design design) {
        for (Process process : design.processes()) {
            if (process.kind() == Process.Kind.INITIAL && Clocks.of(process).isEmpty()) {
                continue;
            }
            writes(process.body())
                    .forEach(signal -> writers.computeIfAbsent(signal, key -> new ArrayList<>())
                            .add(process));
            Map<Signal, List<Target>> targets = new HashMap<>();
            process.body().forEach(statement -> {
                waits |= statement instanceof Stmt.Await || statement instanceof Stmt.Pause;
                if (statement instanceof Stmt.Assign assign) {
                    assign.targets().stream()
                            .filter(target -> defers(process, assign, target.signal()))
                            .forEach(target -> targets.computeIfAbsent(target.signal(), key -> new ArrayList<>())
                                    .add(target));
                }
            });
            deferred.put(process, targets);
        }
    }

    /** Whether the process itself does not see the write. A driver reads the whole net, not its own share. */
    static boolean defers(Process process, Stmt.Assign assign, Signal signal) {
        return assign.deferred() || process.isDriver() && !signal.isTemporary();
    }

    /** Whether some process stops halfway and goes on later, which terms do not model. */
    boolean waits() {
        return waits;
    }

    /** The signals from which some path of processes leads to these. */
    Set<Signal> reaching(List<Signal> ends) {
        Set<Signal> reaching = new HashSet<>(ends);
        for (Deque<Signal> open = new ArrayDeque<>(ends); !open.isEmpty(); ) {
            Signal signal = open.pop();
            Consumer<Signal> reach = source -> {
                if (reaching.add(source)) {
                    open.add(source);
                }
            };
            for (Process writer : writers(signal)) {
                writer.triggers().stream()
                        .filter(trigger -> trigger.edge() != Trigger.Edge.ANY)
                        .forEach(trigger -> trigger.expression().forEachSignal(reach));
                writer.body().forEach(statement -> {
                    if (writes(statement).contains(signal) || !exits(statement).isEmpty()) {
                        statement.expressions().forEach(expr -> expr.forEachSignal(reach));
                    }
                });
            }
        }
        return reaching;
    }

    List<Process> writers(Signal signal) {
        return writers.getOrDefault(signal, List.of());
    }

    List<Target> deferredTargets(Process process, Signal signal) {
        return deferred.get(process).getOrDefault(signal, List.of());
    }

    Set<Signal> writes(Stmt statement) {
        return writes.computeIfAbsent(statement, Stmt::writes);
    }

    /** The labels outside a statement that it may leave to. */
    Set<Integer> exits(Stmt statement) {
        Set<Integer> labels = exits.get(statement);
        if (labels == null) {
            labels = new HashSet<>();
            for (Stmt child : statement.children()) {
                labels.addAll(exits(child));
            }
            if (statement instanceof Stmt.Exit exit) {
                labels.add(exit.label());
            } else if (statement instanceof Stmt.Labelled labelled) {
                labels.remove(labelled.label());
            }
            exits.put(statement, labels);
        }
        return labels;
    }
}
