package org.sonde.memory.repair;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Finds the repair with the fewest spares, by branch and bound; the problem is NP-complete. A line is either replaced, or
 * all lines that cross it at a faulty cell are. At each step, lines that no crossing spares could stand in for are
 * replaced, parts that have come loose are solved once for all their trade-offs between rows and columns, and the rest
 * is bounded by {@link HullBound}.
 */
final class SpareSearch {
    private static final int MOST_REMEMBERED_CELLS = 2_000_000;

    /** What a search shares with those of its parts. */
    private static final class Job {
        final Map<FaultGraph, Tradeoff> solved = new HashMap<>();
        final Spares spares;
        final BooleanSupplier mayGoOn;
        int rememberedCells;
        boolean stopped;

        Job(Spares spares, BooleanSupplier mayGoOn) {
            this.spares = spares;
            this.mayGoOn = mayGoOn;
        }
    }

    /**
     * @param repair null when none was found
     * @param complete whether no better repair exists
     */
    record Outcome(LineSet repair, boolean complete) {}

    private final Job job;
    private final boolean keepsTradeoffs;
    /** For each number of rows, the most columns with which a repair would be news. */
    private final int[] wanted;

    private final LineSet[] found;
    private LineSet latest;

    private SpareSearch(Job job, FaultGraph graph, boolean keepsTradeoffs) {
        this.job = job;
        this.keepsTradeoffs = keepsTradeoffs;
        wanted = new int[Math.min(graph.rows, job.spares.rows()) + 1];
        Arrays.setAll(
                wanted,
                rows -> Math.min(Math.min(graph.size - graph.rows, job.spares.columns()), job.spares.total() - rows));
        found = new LineSet[wanted.length];
    }

    static Outcome fewest(FaultGraph graph, Spares spares, BooleanSupplier mayGoOn) {
        SpareSearch search = new SpareSearch(new Job(spares, mayGoOn), graph, false);
        Tradeoff nothing = Tradeoff.of(LineSet.EMPTY);
        if (graph.size == 0) {
            return new Outcome(LineSet.EMPTY, true);
        }
        // With far too few spares or plenty, the bound alone decides, however large the map.
        int[] room = search.room(nothing, graph);
        search.bound(graph, nothing, room);
        if (IntStream.of(room).anyMatch(columns -> columns >= 0)) {
            search.explore(graph, nothing);
        }
        return new Outcome(search.latest, !search.job.stopped);
    }

    /** @param base the ways to repair the cells that are not in the graph */
    private void explore(FaultGraph graph, Tradeoff base) {
        job.stopped = job.stopped || !job.mayGoOn.getAsBoolean();
        if (job.stopped || base.ways.length == 0) {
            return;
        }
        if (graph.size == 0) {
            offer(base, LineSet.EMPTY);
            return;
        }
        int[] room = room(base, graph);
        countCells(graph, room);
        if (settleByForce(graph, base, room)) {
            return;
        }
        List<FaultGraph> parts = graph.parts();
        if (parts.size() > 1) {
            Tradeoff rest = base;
            for (int i = 0; i < parts.size() - 1 && !job.stopped; i++) {
                rest = rest.and(solve(parts.get(i)), job.spares);
                job.stopped |= !job.mayGoOn.getAsBoolean();
            }
            explore(parts.get(parts.size() - 1), rest);
            return;
        }
        HullBound hull = bound(graph, base, room);
        if (settleByForce(graph, base, room)) {
            return;
        }
        if (isTree(graph)) {
            offer(base.and(solve(graph), job.spares), LineSet.EMPTY);
            return;
        }
        int pivot = pivot(graph, hull);
        boolean[] line = new boolean[graph.size];
        line[pivot] = true;
        boolean[] crossing = new boolean[graph.size];
        for (int e = graph.starts[pivot]; e < graph.starts[pivot + 1]; e++) {
            crossing[graph.neighbours[e]] = true;
        }
        replace(graph, line, base);
        replace(graph, crossing, base);
    }

    private void replace(FaultGraph graph, boolean[] lines, Tradeoff base) {
        explore(graph.without(lines), base.and(Tradeoff.of(LineSet.of(graph, lines)), job.spares));
    }

    private static boolean isTree(FaultGraph connected) {
        return connected.cells() < connected.size;
    }

    /** The line with most faults among those that the bound leaves open; ties go to the one whose crossings have most. */
    private static int pivot(FaultGraph graph, HullBound hull) {
        int best = 0;
        long bestWeight = -1;
        for (int v = 0; v < graph.size; v++) {
            long weight = (hull.isUndecided(v) ? 1L << 62 : 0) + ((long) graph.degree(v) << 32);
            for (int e = graph.starts[v]; e < graph.starts[v + 1]; e++) {
                weight += graph.degree(graph.neighbours[e]);
            }
            if (weight > bestWeight) {
                best = v;
                bestWeight = weight;
            }
        }
        return best;
    }

    /** For each number of the graph's rows, the most of its columns with which a repair would be news, or less than 0. */
    private int[] room(Tradeoff base, FaultGraph graph) {
        int[] room = new int[Math.min(graph.rows + 1, wanted.length - base.ways[0].rows)];
        Arrays.fill(room, -1);
        for (LineSet way : base.ways) {
            for (int rows = Math.min(room.length, wanted.length - way.rows) - 1; rows >= 0; rows--) {
                room[rows] = Math.max(room[rows], wanted[rows + way.rows] - way.columns);
            }
        }
        return room;
    }

    /** Clears the room in which even the fullest rows and columns would not hold all the cells. */
    private static void countCells(FaultGraph graph, int[] room) {
        int[] inRows = mostCells(graph, 0, graph.rows);
        int[] inColumns = mostCells(graph, graph.rows, graph.size);
        for (int rows = 0; rows < room.length; rows++) {
            if (room[rows] >= 0
                    && inRows[rows] + inColumns[Math.min(room[rows], inColumns.length - 1)] < graph.cells()) {
                room[rows] = -1;
            }
        }
    }

    private static int[] mostCells(FaultGraph graph, int from, int to) {
        int[] sums = new int[to - from + 1];
        for (int v = from; v < to; v++) {
            sums[v - from] = -graph.degree(v);
        }
        Arrays.sort(sums);
        for (int i = 0, sum = 0; i < sums.length; i++) {
            int degree = -sums[i];
            sums[i] = sum;
            sum += degree;
        }
        return sums;
    }

    private HullBound bound(FaultGraph graph, Tradeoff base, int[] room) {
        return new HullBound(graph, room, corner -> {
            offer(base, corner);
            int[] left = room(base, graph);
            Arrays.setAll(room, rows -> Math.min(room[rows], left[rows]));
        });
    }

    /** Returns whether the graph is dealt with: there is no room, or some lines must be replaced and the rest was explored. */
    private boolean settleByForce(FaultGraph graph, Tradeoff base, int[] room) {
        int mostRows = -1;
        int mostColumns = -1;
        for (int rows = 0; rows < room.length; rows++) {
            mostRows = room[rows] >= 0 ? rows : mostRows;
            mostColumns = Math.max(mostColumns, room[rows]);
        }
        if (mostRows < 0) {
            return true;
        }
        boolean[] forced = new boolean[graph.size];
        boolean any = false;
        for (int v = 0; v < graph.size; v++) {
            forced[v] = graph.degree(v) > (v < graph.rows ? mostColumns : mostRows);
            any |= forced[v];
        }
        if (any) {
            replace(graph, forced, base);
        }
        return any;
    }

    private Tradeoff solve(FaultGraph part) {
        Tradeoff known = job.solved.get(part);
        if (known != null) {
            return known;
        }
        Tradeoff solution;
        if (isTree(part)) {
            solution = Tradeoff.ofTree(part, job.spares);
        } else {
            SpareSearch search = new SpareSearch(job, part, true);
            search.explore(part, Tradeoff.of(LineSet.EMPTY));
            solution = Tradeoff.best(search.found);
        }
        job.rememberedCells += part.cells() * solution.ways.length;
        if (job.rememberedCells > MOST_REMEMBERED_CELLS) {
            job.solved.clear();
            job.rememberedCells = 0;
        }
        job.solved.put(part, solution);
        return solution;
    }

    private void offer(Tradeoff base, LineSet rest) {
        for (LineSet way : base.ways) {
            int rows = way.rows + rest.rows;
            int columns = way.columns + rest.columns;
            if (rows < wanted.length && columns <= wanted[rows]) {
                latest = way.plus(rest);
                found[rows] = latest;
                for (int r = keepsTradeoffs ? rows : 0; r < wanted.length; r++) {
                    wanted[r] = Math.min(wanted[r], keepsTradeoffs ? columns - 1 : rows + columns - 1 - r);
                }
            }
        }
    }
}
