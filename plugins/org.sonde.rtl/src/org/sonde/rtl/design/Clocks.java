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

/** Tells clocks from the other signals that wake a process. */
public final class Clocks {
    private Clocks() {}

    /** The edges that a process waits for without asking their level, which is what tells a clock from a reset. */
    public static List<Trigger> of(Process process) {
        List<Trigger> edges = new ArrayList<>(process.triggers());
        process.body()
                .forEach(statement ->
                        edges.addAll(statement instanceof Stmt.Await await ? await.triggers() : List.of()));
        edges.removeIf(trigger -> trigger.edge() == Trigger.Edge.ANY || trigger.form() == Trigger.Form.LEVEL);
        if (edges.size() > 1) {
            Set<Signal> asked = new HashSet<>();
            process.body().forEach(statement -> {
                if (!(statement instanceof Stmt.Await)) {
                    statement.expressions().forEach(expr -> expr.forEachSignal(asked::add));
                }
            });
            edges.removeIf(trigger -> trigger.form() == Trigger.Form.LOOSE
                    && trigger.expression() instanceof Expr.Read read
                    && asked.contains(read.signal()));
        }
        return edges;
    }

    /** The clocks, and every signal that reaches one through logic alone. */
    public static Set<Signal> network(Design design) {
        Map<Signal, List<Process>> logic = new HashMap<>();
        Deque<Signal> open = new ArrayDeque<>();
        for (Process process : design.processes()) {
            of(process).forEach(trigger -> trigger.expression().forEachSignal(open::add));
            if (process.isDriver()) {
                process.body()
                        .writes()
                        .forEach(signal -> logic.computeIfAbsent(signal, key -> new ArrayList<>())
                                .add(process));
            }
        }
        Set<Signal> network = new LinkedHashSet<>();
        while (!open.isEmpty()) {
            Signal signal = open.pop();
            if (network.add(signal)) {
                logic.getOrDefault(signal, List.of())
                        .forEach(process -> open.addAll(process.body().reads()));
            }
        }
        return network;
    }
}
