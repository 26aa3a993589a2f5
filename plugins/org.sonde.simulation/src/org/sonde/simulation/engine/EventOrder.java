package org.sonde.simulation.engine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Scope;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Trigger;

/**
 * Numbers the events of a Verilog bench in the order in which Icarus Verilog serves them when they happen together. Waits
 * for the same edges of the same nets are one event, whatever ports lie between.
 */
final class EventOrder {
    /** For a port, the signal that it copies. */
    private final Map<Signal, Signal> sources = new HashMap<>();

    private final Map<Set<Trigger>, Integer> numbers = new HashMap<>();

    EventOrder(Routine[] routines) {
        for (Routine routine : routines) {
            if (routine.process.kind() == Process.Kind.CONNECTION
                    && routine.process.body() instanceof Stmt.Assign assign
                    && assign.value() instanceof Expr.Read read
                    && read.word() == null
                    && assign.targets().size() == 1
                    && assign.targets().get(0).coversWord()) {
                sources.put(assign.targets().get(0).signal(), read.signal());
            }
        }
        // An event belongs to the first process that waits for it, and instances come before their parents.
        Map<Set<Trigger>, Integer> depths = new LinkedHashMap<>();
        for (Routine routine : routines) {
            if (!routine.driver) {
                routine.awaited.forEach(
                        triggers -> depths.computeIfAbsent(eventOf(triggers), event -> depthOf(routine)));
            }
        }
        List<Set<Trigger>> ordered = new ArrayList<>(depths.keySet());
        ordered.sort(Comparator.comparing(depths::get));
        Collections.reverse(ordered.subList(0, Collections.frequency(depths.values(), 0)));
        ordered.forEach(event -> numbers.put(event, numbers.size()));
    }

    private static int depthOf(Routine routine) {
        int depth = 0;
        for (Scope scope = routine.process.scope().instance();
                scope.parent() != null;
                scope = scope.parent().instance()) {
            depth++;
        }
        return depth;
    }

    /** The number of the event at each resume point. */
    int[] of(Routine routine) {
        return routine.awaited.stream()
                .mapToInt(triggers -> numbers.getOrDefault(eventOf(triggers), numbers.size()))
                .toArray();
    }

    private Set<Trigger> eventOf(List<Trigger> triggers) {
        Set<Trigger> event = new HashSet<>();
        for (Trigger trigger : triggers) {
            if (trigger.form() == Trigger.Form.URGENT) {
                continue;
            }
            event.add(
                    trigger.expression() instanceof Expr.Read read && read.word() == null
                            ? new Trigger(trigger.edge(), new Expr.Read(sourceOf(read.signal())))
                            : trigger);
        }
        return event;
    }

    private Signal sourceOf(Signal port) {
        Signal source = port;
        // Ports may form a ring.
        for (int steps = sources.size(); steps > 0 && sources.containsKey(source); steps--) {
            source = sources.get(source);
        }
        return source;
    }
}
