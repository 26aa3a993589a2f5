package org.sonde.analysis.placement;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.sonde.analysis.graph.Digraph;
import org.sonde.model.Graph;

/**
 * How far the first monitors to fail narrow the suspects. Where feedback lets every statement reach every monitor, time
 * still tells them apart: an error shows first at the monitors that are the fewest clocks away.
 */
final class FirstAlarms {
    private static final int NEVER = Integer.MAX_VALUE;

    private final Digraph data;
    private final BitSet registers = new BitSet();
    private final int[] statements;
    private final int[] soonest;
    private final long[] alarms;

    /** @param statements for each vertex, the number that assign it */
    FirstAlarms(Graph graph, int[] statements, BitSet monitors) {
        data = Digraph.of(graph, arc -> !arc.isClock(), false);
        IntStream.range(0, graph.getArcs().size())
                .filter(arc -> graph.getArcs().get(arc).isClock())
                .forEach(arc -> registers.set(data.target(arc)));
        this.statements = statements;
        soonest = new int[statements.length];
        alarms = new long[statements.length];
        Arrays.fill(soonest, NEVER);
        monitors.stream().forEach(monitor -> add(monitor, soonest, alarms));
    }

    /** The geometric mean, over the statements, of the number that raise the same first alarms. */
    double suspects(int[] moreMonitors) {
        int[] clocks = soonest.clone();
        long[] raised = alarms.clone();
        Arrays.stream(moreMonitors).forEach(monitor -> add(monitor, clocks, raised));
        Map<Long, Integer> classes = new HashMap<>();
        IntStream.range(0, raised.length)
                .filter(vertex -> statements[vertex] > 0)
                .forEach(vertex -> classes.merge(raised[vertex], statements[vertex], Integer::sum));
        double total = classes.values().stream().mapToInt(Integer::intValue).sum();
        return Math.exp(classes.values().stream()
                .mapToDouble(size -> size / total * Math.log(size))
                .sum());
    }

    /** Searches backwards, nearest first, and no further than this monitor is among the first. */
    private void add(int monitor, int[] clocks, long[] raised) {
        BitSet done = new BitSet();
        long code = PathSignatures.code(monitor);
        Deque<Integer> open = new ArrayDeque<>(List.of(monitor));
        for (int distance = 0; !open.isEmpty(); distance++) {
            Deque<Integer> later = new ArrayDeque<>();
            while (!open.isEmpty()) {
                int vertex = open.poll();
                if (!done.get(vertex) && distance <= clocks[vertex]) {
                    done.set(vertex);
                    raised[vertex] = distance == clocks[vertex] ? raised[vertex] + code : code;
                    clocks[vertex] = distance;
                    for (int arc : data.entering(vertex)) {
                        (registers.get(vertex) ? later : open).add(data.source(arc));
                    }
                }
            }
            open = later;
        }
    }
}
