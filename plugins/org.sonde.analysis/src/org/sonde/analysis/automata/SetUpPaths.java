package org.sonde.analysis.automata;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The controllability of states: 1 for the initial one, plus the weight of the lightest path from it, by Dijkstra's method. */
public final class SetUpPaths {
    private static final long NEVER = Long.MAX_VALUE;

    /** A weighted arc. */
    public record Hop(int from, int to, long weight) {}

    private final long[] costs;
    private final int[] before;

    public SetUpPaths(int size, int initial, List<Hop> hops) {
        Map<Integer, List<Hop>> leaving = hops.stream().collect(Collectors.groupingBy(Hop::from));
        costs = new long[size];
        before = new int[size];
        Arrays.fill(costs, NEVER);
        PriorityQueue<Hop> open =
                new PriorityQueue<>(Comparator.comparingLong(Hop::weight).thenComparingInt(Hop::from));
        open.add(new Hop(-1, initial, 1));
        for (Hop best = open.poll(); best != null; best = open.poll()) {
            if (costs[best.to] == NEVER) {
                costs[best.to] = best.weight;
                before[best.to] = best.from;
                for (Hop hop : leaving.getOrDefault(best.to, List.of())) {
                    open.add(new Hop(hop.from, hop.to, best.weight + hop.weight));
                }
            }
        }
    }

    public static SetUpPaths of(Machine machine, Weights weights) {
        return new SetUpPaths(machine.size(), machine.initial(), hops(machine, weights));
    }

    public static List<Hop> hops(Machine machine, Weights weights) {
        return machine.transitions().stream()
                .map(move -> new Hop(move.from(), move.to(), weights.of(machine, move)))
                .toList();
    }

    public boolean reaches(int state) {
        return costs[state] != NEVER;
    }

    public int[] reached() {
        return IntStream.range(0, costs.length).filter(this::reaches).toArray();
    }

    /** Larger is harder. Only for a state that is reached. */
    public long controllability(int state) {
        return costs[state];
    }

    /** From the initial state; empty if there is no way. */
    public List<Integer> path(int state) {
        LinkedList<Integer> path = new LinkedList<>();
        for (int at = state; at >= 0 && reaches(at); at = before[at]) {
            path.addFirst(at);
        }
        return path;
    }
}
