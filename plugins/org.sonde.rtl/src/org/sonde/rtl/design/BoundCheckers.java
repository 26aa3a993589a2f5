package org.sonde.rtl.design;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Makes checkers of the instances that were bound into a design only to watch it. */
final class BoundCheckers {
    private BoundCheckers() {}

    static Design adopt(Design design, Set<Scope> bound) {
        Set<Scope> watchers = new HashSet<>(bound);
        design.signals().stream()
                .filter(signal ->
                        signal.direction() == Signal.Direction.OUTPUT || signal.direction() == Signal.Direction.INOUT)
                .forEach(signal -> watchers.remove(signal.scope()));
        Set<Signal> checking = new HashSet<>(design.checkers().signals());
        design.signals().stream()
                .filter(signal -> isInside(signal.scope(), watchers))
                .forEach(checking::add);
        Map<Signal, Set<Signal>> sources = new HashMap<>();
        List<Process> processes = new ArrayList<>();
        for (Process process : design.processes()) {
            Set<Signal> written = process.body().writes();
            boolean checks = !written.isEmpty() && checking.containsAll(written);
            processes.add(checks ? Unplaced.of(process) : process);
            if (checks) {
                Set<Signal> read = process.body().reads();
                written.forEach(signal -> sources.computeIfAbsent(signal, key -> new LinkedHashSet<>())
                        .addAll(read));
            }
        }
        List<Assertion> assertions = design.assertions().stream()
                .map(assertion -> new Assertion(
                        assertion.range(),
                        assertion.failed(),
                        behind(assertion.watched(), sources, checking),
                        assertion.evaluated()))
                .toList();
        return new Design(
                design.top(), design.signals(), List.copyOf(processes), new Checkers(assertions, Set.copyOf(checking)));
    }

    private static boolean isInside(Scope scope, Set<Scope> instances) {
        return scope != null && (instances.contains(scope) || isInside(scope.parent(), instances));
    }

    /** The hardware's signals that some of a checker's stand for. */
    private static List<Signal> behind(List<Signal> watched, Map<Signal, Set<Signal>> sources, Set<Signal> checking) {
        Set<Signal> reached = new LinkedHashSet<>();
        for (Deque<Signal> open = new ArrayDeque<>(watched); !open.isEmpty(); ) {
            Signal signal = open.poll();
            if (reached.add(signal)) {
                open.addAll(sources.getOrDefault(signal, Set.of()));
            }
        }
        return reached.stream()
                .filter(signal -> !checking.contains(signal) && !signal.isTemporary())
                .toList();
    }
}
