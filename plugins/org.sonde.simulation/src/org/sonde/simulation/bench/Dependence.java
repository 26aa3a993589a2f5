package org.sonde.simulation.bench;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;

/** Which of a bench's values come from the design, and which signals can steer the run at all. */
final class Dependence {
    private final Set<String> byData;
    private final Set<String> byAnyWay;
    private final Set<String> steering;

    private final Map<Signal, Set<Signal>> data = new HashMap<>();
    private final Map<Signal, Set<Signal>> dataAndControl = new HashMap<>();
    private final Map<Signal, Set<Signal>> backwards = new HashMap<>();
    private final Set<Signal> deciding = new HashSet<>();

    /** In a bench without a design, every value counts as the design's. */
    Dependence(Design design, DesignUnderTest tested) {
        for (Process process : design.processes()) {
            List<Signal> triggers = new ArrayList<>();
            process.triggers().forEach(trigger -> trigger.expression().forEachSignal(triggers::add));
            link(process.body(), triggers, !tested.holds(process.scope()));
        }
        List<Signal> own = design.signals().stream()
                .filter(signal -> tested.instances().isEmpty() || tested.holds(signal.scope()))
                .toList();
        byData = reached(own, data);
        byAnyWay = reached(own, dataAndControl);
        steering = reached(deciding, backwards);
    }

    private void link(Stmt statement, List<Signal> guards, boolean inBench) {
        List<Signal> read = new ArrayList<>();
        statement.expressions().forEach(expr -> expr.forEachSignal(read::add));
        statement.targets().forEach(target -> {
            read.forEach(source -> edge(data, source, target.signal()));
            for (List<Signal> sources : List.of(read, guards)) {
                sources.forEach(source -> edge(dataAndControl, source, target.signal()));
                sources.forEach(source -> edge(backwards, target.signal(), source));
            }
        });
        boolean ends = statement instanceof Stmt.Effect effect
                && effect.action().kind().endsRun();
        if (ends || statement instanceof Stmt.Exit && inBench) {
            deciding.addAll(guards);
        }
        if (inBench && (statement instanceof Stmt.Await || statement instanceof Stmt.Loop)) {
            deciding.addAll(read);
            deciding.addAll(guards);
        }
        read.addAll(guards);
        statement.children().forEach(child -> link(child, read, inBench));
    }

    private static void edge(Map<Signal, Set<Signal>> edges, Signal from, Signal to) {
        edges.computeIfAbsent(from, key -> new HashSet<>()).add(to);
    }

    private static Set<String> reached(Collection<Signal> start, Map<Signal, Set<Signal>> edges) {
        Set<Signal> reached = new HashSet<>(start);
        Deque<Signal> open = new ArrayDeque<>(start);
        while (!open.isEmpty()) {
            edges.getOrDefault(open.pop(), Set.of()).stream()
                    .filter(reached::add)
                    .forEach(open::push);
        }
        return reached.stream().map(Dependence::nameOf).collect(Collectors.toSet());
    }

    /** Temporaries share names, so the place tells them apart. */
    private static String nameOf(Signal signal) {
        return signal.isTemporary() ? signal.path() + "@" + signal.range() : signal.path();
    }

    /** Whether the value is computed from one of the design's. */
    boolean carriesData(Expr expr) {
        return reads(expr, byData);
    }

    /** Also true for a value that the design only has a say in, such as a count of its answers. */
    boolean dependsOnDesign(Expr expr) {
        return reads(expr, byAnyWay);
    }

    /** Whether a signal bears on a wait, a loop or the end of the run. A counter that is only printed does not. */
    boolean steers(Signal signal) {
        return steering.contains(nameOf(signal));
    }

    /** By name, so that it holds for an edited design too. */
    private static boolean reads(Expr expr, Set<String> signals) {
        boolean[] found = {false};
        expr.forEachSignal(signal -> found[0] |= signals.contains(nameOf(signal)));
        return found[0];
    }
}
