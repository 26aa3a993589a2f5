package org.sonde.rtl.design;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Makes the two sides of a port one net where that matters: at an inout, and at an output onto a shared bus. The inner
 * drivers move to the outer net, and the inner net follows it. Front ends connect an inout as they do an output.
 */
public final class PortMerging {
    private final List<Process> processes;
    private final Map<Signal, Set<Integer>> driversOf = new HashMap<>();

    private PortMerging(Design design) {
        processes = new ArrayList<>(design.processes());
        for (int i = 0; i < processes.size(); i++) {
            if (processes.get(i).isDriver()) {
                index(i);
            }
        }
    }

    /** The connections must stand outermost first. */
    public static Design apply(Design design) {
        Drivers drivers = new Drivers(design.processes());
        PortMerging merging = new PortMerging(design);
        for (int i = 0; i < design.processes().size(); i++) {
            Process process = merging.processes.get(i);
            if (process.kind() == Process.Kind.CONNECTION
                    && process.body() instanceof Stmt.Assign assign
                    && assign.value() instanceof Expr.Read read
                    && isMergeable(read.signal(), assign, process)
                    && (read.signal().direction() == Signal.Direction.INOUT
                            || assign.targets().stream().anyMatch(target -> drivers.isContended(target.signal())))) {
                merging.merge(i, read.signal(), assign);
            }
        }
        return design.withProcesses(merging.processes);
    }

    /** Treats an input that its own module drives as an inout, as Verilog simulators do. */
    public static Design mergeDrivenInputs(Design design) {
        Drivers drivers = new Drivers(design.processes());
        PortMerging merging = new PortMerging(design);
        for (int i = design.processes().size() - 1; i >= 0; i--) {
            Process process = merging.processes.get(i);
            if (process.kind() == Process.Kind.CONNECTION
                    && process.body() instanceof Stmt.Assign assign
                    && assign.targets().size() == 1
                    && assign.targets().get(0).coversWord()
                    && assign.value() instanceof Expr.Read outer
                    && outer.signal().isNet()
                    && outer.word() == null) {
                Signal inner = assign.targets().get(0).signal();
                if (inner.direction() == Signal.Direction.INPUT
                        && drivers.isContended(inner)
                        && isMergeable(inner, assign, process)) {
                    merging.merge(i, inner, Stmt.Assign.of(outer.signal(), new Expr.Read(inner), assign.range()));
                }
            }
        }
        return design.withProcesses(merging.processes);
    }

    private static boolean isMergeable(Signal inner, Stmt.Assign connection, Process process) {
        return inner.isNet()
                && inner.scope().parent() == process.scope()
                && !inner.shape().isArray()
                && connection.targets().stream().allMatch(Target::isStatic);
    }

    private void index(int driver) {
        processes
                .get(driver)
                .body()
                .writes()
                .forEach(net -> driversOf
                        .computeIfAbsent(net, signal -> new TreeSet<>())
                        .add(driver));
    }

    private void merge(int connection, Signal inner, Stmt.Assign outward) {
        for (int driver : List.copyOf(driversOf.getOrDefault(inner, Set.of()))) {
            processes.set(
                    driver,
                    processes
                            .get(driver)
                            .withAssignments(assign -> assign.withTargets(assign.targets().stream()
                                    .flatMap(target -> target.signal() == inner && target.isStatic()
                                            ? outerParts(target, outward.targets()).stream()
                                            : Stream.of(target))
                                    .toList())));
            index(driver);
        }
        List<Expr> parts = outward.targets().stream().map(Target::read).toList();
        Expr outer = parts.size() == 1 ? parts.get(0) : new Expr.Concat(parts);
        processes.set(connection, processes.get(connection).withBody(Stmt.Assign.of(inner, outer, outward.range())));
    }

    private static List<Target> outerParts(Target inner, List<Target> outer) {
        List<Target> parts = new ArrayList<>();
        long top = Target.widthOf(outer);
        for (Target part : outer) {
            long base = top - part.width();
            long from = Math.max(base, inner.staticOffset());
            long to = Math.min(top, inner.staticOffset() + inner.width());
            if (from < to) {
                parts.add(new Target(
                        part.signal(), part.word(), Expr.Const.index(part.staticOffset() + from - base), (int)
                                (to - from)));
            }
            top = base;
        }
        return Target.widthOf(parts) == inner.width() ? parts : List.of(inner);
    }
}
