package org.sonde.simulation.slice;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Scope;
import org.sonde.rtl.design.Signal;

/** The variables that keep their first value for ever. One of the procedures beside each may have lost its only assignment. */
final class Unassigned {
    private final Map<Scope, List<Signal>> byScope;

    Unassigned(Design design) {
        Set<Signal> written = design.processes().stream()
                .filter(process -> process.kind() != Process.Kind.INITIAL)
                .flatMap(process -> process.body().writes().stream())
                .collect(Collectors.toSet());
        byScope = design.signals().stream()
                .filter(signal -> isVariable(signal) && !signal.isPrimaryInput() && !written.contains(signal))
                .collect(Collectors.groupingBy(Signal::scope));
    }

    boolean contains(Signal signal) {
        return byScope.getOrDefault(signal.scope(), List.of()).contains(signal);
    }

    /** Those that a process could name. */
    Signal[] beside(Process process) {
        return process.isDriver() || process.kind() == Process.Kind.INITIAL
                ? new Signal[0]
                : Stream.iterate(
                                process.scope(),
                                Objects::nonNull,
                                scope -> scope == scope.instance() ? null : scope.parent())
                        .flatMap(scope -> byScope.getOrDefault(scope, List.of()).stream())
                        .toArray(Signal[]::new);
    }

    /** Whether an assignment to the whole of it could be added to a procedure. */
    static boolean isVariable(Signal signal) {
        return !signal.isTemporary() && !signal.isNet() && !signal.shape().isArray();
    }
}
