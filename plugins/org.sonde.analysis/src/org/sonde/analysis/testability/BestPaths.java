package org.sonde.analysis.testability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import org.sonde.analysis.logic.Circuit;
import org.sonde.analysis.logic.Network;
import org.sonde.rtl.design.Signal;

/** For each node, the path to a monitor that an error is likeliest to take, by Dijkstra's algorithm, and its worst obstacle. */
final class BestPaths {
    private record Entry(int node, double cost) implements Comparable<Entry> {
        @Override
        public int compareTo(Entry other) {
            return Double.compare(cost, other.cost);
        }
    }

    private static final int MOST_NAMES = 24;
    private static final int MOST_STEPS = 4096;
    /** Of two equally likely paths, the shorter wins. */
    private static final double STEP_COST = 1e-6;

    private final Circuit circuit;
    private final Network net;
    private final double[] costs;
    private final int[] edges;
    /** The obstacle that the path meets first, and the worst of all. */
    private final Obstacle[] first;

    private final Obstacle[] worst;

    BestPaths(LogicScores scores, Chances scan) {
        circuit = scores.circuit();
        net = circuit.network();
        costs = new double[net.size()];
        edges = new int[net.size()];
        first = new Obstacle[net.size()];
        worst = new Obstacle[net.size()];
        Arrays.fill(costs, Double.POSITIVE_INFINITY);
        Arrays.fill(edges, Network.NONE);
        PriorityQueue<Entry> open = new PriorityQueue<>();
        for (int monitor : scores.monitors) {
            costs[monitor] = 0;
            open.add(new Entry(monitor, 0));
        }
        while (!open.isEmpty()) {
            Entry entry = open.poll();
            if (entry.cost == costs[entry.node]) {
                noteObstacle(entry.node, scores.chances, scan);
                relax(entry.node, scores, open);
            }
        }
    }

    private void relax(int node, LogicScores scores, PriorityQueue<Entry> open) {
        for (int slot = net.arity(node) - 1; slot >= 0; slot--) {
            int source = net.input(node, slot) >> 1;
            double passes = Math.max(LogicScores.TINY, Math.min(1, scores.chances.passes(node, slot)));
            double cost = costs[node] + STEP_COST - Math.log(passes);
            if (cost < costs[source] && scores.certainties().canPass(node, slot)) {
                costs[source] = cost;
                edges[source] = node * Network.SLOTS + slot;
                open.add(new Entry(source, cost));
            }
        }
    }

    private void noteObstacle(int node, Chances chances, Chances scan) {
        if (edges[node] == Network.NONE) {
            return;
        }
        int next = edges[node] / Network.SLOTS;
        int slot = edges[node] % Network.SLOTS;
        double chance = Math.min(1, chances.passes(next, slot));
        first[node] = circuit.owner(next) == null ? first[next] : null;
        worst[node] = worst[next];
        if (chance < 1 && net.origin(next) != null) {
            Obstacle met = new Obstacle(
                    net.origin(next),
                    Obstacle.Need.of(net.gate(next), slot),
                    chance,
                    Math.max(chance, Math.min(1, scan.passes(next, slot))));
            Obstacle same = first[node];
            first[node] = same != null && Objects.equals(same.place(), met.place())
                    ? new Obstacle(
                            met.place(),
                            same.need().isOutcome() ? same.need() : Obstacle.Need.OPERANDS,
                            chance * same.chance(),
                            met.ownChance() * same.ownChance())
                    : met;

            worst[node] =
                    worst[next] == null || first[node].chance() <= worst[next].chance() ? first[node] : worst[next];
        }
    }

    /** The best placed of a signal's nodes, or none. */
    int start(Signal signal) {
        return circuit.allNodes(signal)
                .filter(node -> costs[node] < Double.POSITIVE_INFINITY)
                .reduce((a, b) -> costs[b] < costs[a] ? b : a)
                .orElse(Network.NONE);
    }

    /** Null if nothing is in the way. */
    Obstacle obstacle(int node) {
        return worst[node];
    }

    /** The signals on the way, from this one to the monitor. A long path is cut short with an ellipsis. */
    List<String> names(Signal signal) {
        int node = start(signal);
        if (node == Network.NONE) {
            return List.of();
        }
        List<String> names = new ArrayList<>(List.of(signal.path()));
        Signal last = signal;
        for (int steps = 0; edges[node] != Network.NONE; steps++) {
            if (steps == MOST_STEPS || names.size() == MOST_NAMES) {
                names.add("...");
                break;
            }
            node = edges[node] / Network.SLOTS;
            if (circuit.owner(node) != null && circuit.owner(node) != last) {
                last = circuit.owner(node);
                names.add(last.path());
            }
        }
        return names;
    }
}
