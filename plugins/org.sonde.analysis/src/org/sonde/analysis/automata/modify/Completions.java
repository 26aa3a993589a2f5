package org.sonde.analysis.automata.modify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.sonde.analysis.automata.Machine;
import org.sonde.analysis.automata.SetUpPaths;
import org.sonde.analysis.automata.Weights;
import org.sonde.core.jobs.Progress;

/**
 * The best cycles through all states: the fewest added arcs first, then the least weight, with an added arc weighing 1.
 * An assignment (Kuhn, 1955) gives the bound, patching its cycles together (Karp, 1979) gives a first answer, exchanging its segments improves that, and branch
 * and bound ranks the alternatives.
 */
public final class Completions {
    private static final int KEPT = 8;
    private static final long BUDGET = 20_000_000;
    private static final long ADDED = 1L << 36;
    private static final long NEVER = 1L << 50;

    /** @param states from the initial one, to which the last leads */
    public record Ring(List<Integer> states, int added, long weight) {
        public int after(int state) {
            return states.get((states.indexOf(state) + 1) % states.size());
        }

        private long cost() {
            return added * ADDED + weight;
        }
    }

    private final int size;
    private final int initial;
    private final long[][] costs;
    private final long[] rowPrices;
    private final long[] columnPrices;
    private final int[][] choices;
    private final List<Ring> best = new ArrayList<>();
    private final long bound;
    private final Progress progress;
    private long work;

    public Completions(Machine machine, Weights weights, Progress progress) {
        this.progress = progress;
        size = machine.size();
        initial = machine.initial();
        costs = new long[size][size];
        Arrays.stream(costs).forEach(row -> Arrays.fill(row, ADDED + 1));
        SetUpPaths.hops(machine, weights).forEach(hop -> costs[hop.from()][hop.to()] = hop.weight());
        for (int state = 0; state < size && size > 1; state++) {
            costs[state][state] = NEVER;
        }
        rowPrices = new long[size];
        columnPrices = new long[size + 1];
        int[] next = assign();
        bound = IntStream.range(0, size)
                .mapToLong(state -> costs[state][next[state]])
                .sum();
        shake(patched(next));
        SetUpPaths paths = SetUpPaths.of(machine, weights);
        choices = IntStream.range(0, size)
                .mapToObj(from -> IntStream.range(0, size)
                        .boxed()
                        .sorted(Comparator.<Integer>comparingLong(to -> excess(from, to))
                                .thenComparingLong(paths::controllability))
                        .mapToInt(to -> to)
                        .toArray())
                .toArray(int[][]::new);
        int[] order = new int[size];
        order[0] = initial;
        boolean[] visited = new boolean[size];
        visited[initial] = true;
        extend(order, 1, visited, bound);
    }

    public List<Ring> ranked() {
        return best;
    }

    /** Whether the search ended within its budget, so that no better cycle was missed. */
    public boolean isExact() {
        return work <= BUDGET;
    }

    /** No cycle adds fewer arcs. */
    public int fewestAdded() {
        return isExact() ? best.get(0).added : (int) (bound / ADDED);
    }

    private long excess(int from, int to) {
        return costs[from][to] - rowPrices[from] - columnPrices[to];
    }

    /** The cheapest successor for each state such that no two share one, by shortest augmenting paths. */
    private int[] assign() {
        int[] owner = new int[size + 1];
        Arrays.fill(owner, -1);
        for (int row = 0; row < size; row++) {
            progress.working("Completing a cycle");
            owner[size] = row;
            augment(owner);
        }
        int[] next = new int[size];
        IntStream.range(0, size).forEach(column -> next[owner[column]] = column);
        return next;
    }

    private void augment(int[] owner) {
        long[] slack = new long[size];
        Arrays.fill(slack, Long.MAX_VALUE);
        int[] via = new int[size];
        boolean[] inTree = new boolean[size + 1];
        int column = size;
        while (owner[column] >= 0) {
            inTree[column] = true;
            int nearest = -1;
            for (int to = 0; to < size; to++) {
                if (!inTree[to] && excess(owner[column], to) < slack[to]) {
                    slack[to] = excess(owner[column], to);
                    via[to] = column;
                }
                nearest = !inTree[to]
                                && (nearest < 0
                                        || slack[to] < slack[nearest]
                                        || slack[to] == slack[nearest] && owner[to] < 0)
                        ? to
                        : nearest;
            }
            long step = slack[nearest];
            for (int to = 0; to <= size; to++) {
                if (inTree[to]) {
                    rowPrices[owner[to]] += step;
                    columnPrices[to] -= step;
                } else {
                    slack[to] -= step;
                }
            }
            column = nearest;
        }
        for (; column != size; column = via[column]) {
            owner[column] = owner[via[column]];
        }
    }

    private List<Integer> patched(int[] next) {
        while (true) {
            Set<Integer> cycle = new LinkedHashSet<>();
            for (int state = initial; cycle.add(state); ) {
                state = next[state];
            }
            if (cycle.size() == size) {
                return List.copyOf(cycle);
            }
            long least = Long.MAX_VALUE;
            int[] pair = null;
            for (int b : IntStream.range(0, size)
                    .filter(state -> !cycle.contains(state))
                    .toArray()) {
                for (int a : cycle) {
                    long change = costs[a][next[b]] + costs[b][next[a]] - costs[a][next[a]] - costs[b][next[b]];
                    pair = change < least ? new int[] {a, b, next[a]} : pair;
                    least = Math.min(least, change);
                }
            }
            next[pair[0]] = next[pair[1]];
            next[pair[1]] = pair[2];
        }
    }

    /** A seeded local search: exchange two random segments, and then any two that gain. */
    private void shake(List<Integer> start) {
        Random random = new Random(1);
        offer(start);
        List<Integer> order = new ArrayList<>(start);
        for (int round = 0;
                round < 1000 && size > 3 && work < BUDGET / 2 && best.get(0).cost() > bound;
                round++) {
            progress.working("Ranking cycles");
            int[] cuts = random.ints(1, size + 1).distinct().limit(3).sorted().toArray();
            Collections.rotate(order.subList(cuts[0], cuts[2]), cuts[2] - cuts[1]);
            boolean gained = true;
            while (gained && work < BUDGET / 2) {
                gained = exchange(order);
            }
            offer(List.copyOf(order));
            order = best.get(0).states.equals(order) || random.nextBoolean()
                    ? order
                    : new ArrayList<>(best.get(0).states);
        }
    }

    private boolean exchange(List<Integer> order) {
        int[] at = IntStream.rangeClosed(0, size).map(i -> order.get(i % size)).toArray();
        for (int i = 1; i < size; i++) {
            for (int j = i + 1; j < size; j++, work++) {
                long gain = costs[at[i - 1]][at[i]] - costs[at[i - 1]][at[j]];
                for (int k = j + 1; k <= size && gain >= 0; k++, work++) {
                    if (gain + costs[at[j - 1]][at[j]] + costs[at[k - 1]][at[k]]
                            > costs[at[k - 1]][at[i]] + costs[at[j - 1]][at[k]]) {
                        Collections.rotate(order.subList(i, k), k - j);
                        return true;
                    }
                }
            }
        }
        return false;
    }

    private void extend(int[] order, int length, boolean[] visited, long least) {
        int from = order[length - 1];
        if (length == size) {
            work += size;
            offer(Arrays.stream(order).boxed().toList());
            return;
        }
        for (int to : choices[from]) {
            if (++work % 100_000 == 0) {
                progress.working("Ranking cycles");
            }
            if (work > BUDGET
                    || best.size() == KEPT
                            && least + excess(from, to) >= best.get(KEPT - 1).cost()) {
                return;
            }
            if (!visited[to]) {
                visited[to] = true;
                order[length] = to;
                extend(order, length + 1, visited, least + excess(from, to));
                visited[to] = false;
            }
        }
    }

    private void offer(List<Integer> states) {
        long cost = IntStream.range(0, size)
                .mapToLong(i -> costs[states.get(i)][states.get((i + 1) % size)])
                .sum();
        Ring ring = new Ring(states, (int) (cost / ADDED), cost % ADDED);
        if (!best.contains(ring)) {
            best.add(ring);
            best.sort(Comparator.comparingLong(Ring::cost)
                    .thenComparing(
                            each -> each.states.stream()
                                    .mapToInt(state -> state)
                                    .toArray(),
                            Arrays::compare));
            best.subList(Math.min(KEPT, best.size()), best.size()).clear();
        }
    }
}
