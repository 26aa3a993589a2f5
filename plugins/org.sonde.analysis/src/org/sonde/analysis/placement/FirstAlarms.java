package org.sonde.analysis.placement;

import java.util.ArrayDeque;
import java.util.ArrayList;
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
 * still tells them apart: an error shows first at the monitors that are the fewest clocks away, and the suspects are the
 * statements that lie about as near to them.
 */
final class FirstAlarms {
    private static final int NEVER = Integer.MAX_VALUE;
    /** An error may wait in a register, so statements this many clocks further back stay suspects. */
    private static final int SLACK = 1;

    /** @param suspects for each distance, the logarithm of the number of statements that an alarm from there leaves */
    private record View(int[] clocks, double[] suspects) {}

    private final Digraph data;
    private final BitSet registers = new BitSet();
    private final double[] statements;
    private final double[] faults;
    private final Map<Integer, View> views = new HashMap<>();
    private final int[] soonest;
    private final double[] fewest;

    /**
     * @param statements for each vertex, the number that assign it and are likely to run
     * @param faults for each vertex, the chance that the fault behind a failure is in one of them
     */
    FirstAlarms(Graph graph, double[] statements, double[] faults, BitSet monitors) {
        data = Digraph.of(graph, arc -> !arc.isClock(), false);
        IntStream.range(0, graph.getArcs().size())
                .filter(arc -> graph.getArcs().get(arc).isClock())
                .forEach(arc -> registers.set(data.target(arc)));
        this.statements = statements;
        this.faults = faults;
        soonest = new int[statements.length];
        fewest = new double[statements.length];
        Arrays.fill(soonest, NEVER);
        Arrays.fill(fewest, Math.log(1 + Arrays.stream(statements).sum()));
        monitors.stream().forEach(monitor -> add(viewFrom(monitor), soonest, fewest));
    }

    /** The geometric mean, over the faults, of the number of suspects. */
    double suspects(int[] moreMonitors) {
        int[] clocks = soonest.clone();
        double[] left = fewest.clone();
        Arrays.stream(moreMonitors)
                .forEach(monitor -> add(views.computeIfAbsent(monitor, this::viewFrom), clocks, left));
        return Math.exp(IntStream.range(0, left.length)
                .mapToDouble(vertex -> faults[vertex] * left[vertex])
                .sum());
    }

    private static void add(View view, int[] clocks, double[] left) {
        for (int vertex = 0; vertex < clocks.length; vertex++) {
            int distance = view.clocks[vertex];
            if (distance != NEVER && distance <= clocks[vertex]) {
                left[vertex] = Math.min(left[vertex], view.suspects[distance]);
                clocks[vertex] = distance;
            }
        }
    }

    private View viewFrom(int monitor) {
        int[] clocks = new int[statements.length];
        Arrays.fill(clocks, NEVER);
        List<Double> within = new ArrayList<>();
        double count = 1;
        for (Deque<Integer> open = new ArrayDeque<>(List.of(monitor)); !open.isEmpty(); within.add(count)) {
            Deque<Integer> later = new ArrayDeque<>();
            while (!open.isEmpty()) {
                int vertex = open.poll();
                if (clocks[vertex] == NEVER) {
                    clocks[vertex] = within.size();
                    count += statements[vertex];
                    for (int arc : data.entering(vertex)) {
                        (registers.get(vertex) ? later : open).add(data.source(arc));
                    }
                }
            }
            open = later;
        }
        return new View(
                clocks,
                IntStream.range(0, within.size())
                        .mapToDouble(distance -> Math.log(within.get(Math.min(distance + SLACK, within.size() - 1))))
                        .toArray());
    }
}
