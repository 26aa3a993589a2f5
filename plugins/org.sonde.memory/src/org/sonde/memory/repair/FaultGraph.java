package org.sonde.memory.repair;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Faulty lines as the vertices of a bipartite graph, rows first, and faulty cells as its edges. No vertex is alone. */
final class FaultGraph {
    final int size;
    final int rows;
    /** Each vertex's line: a row's number, or the complement of a column's. */
    final int[] lines;
    /** Where each vertex's stretch of {@link #neighbours} starts. */
    final int[] starts;

    final int[] neighbours;

    private FaultGraph(int rows, int[] lines, int[] starts, int[] neighbours) {
        this.size = lines.length;
        this.rows = rows;
        this.lines = lines;
        this.starts = starts;
        this.neighbours = neighbours;
    }

    static FaultGraph of(FailMap map) {
        int[] rows = map.faultyRows();
        int[] columns = map.faultyColumns();
        long[] cells = map.distinctCells();
        int[] lines = Arrays.copyOf(rows, rows.length + columns.length);
        for (int i = 0; i < columns.length; i++) {
            lines[rows.length + i] = ~columns[i];
        }
        int[] ends = new int[2 * cells.length];
        int[] starts = new int[lines.length + 1];
        for (int i = 0; i < cells.length; i++) {
            ends[2 * i] = Arrays.binarySearch(rows, (int) (cells[i] >> 32));
            ends[2 * i + 1] = rows.length + Arrays.binarySearch(columns, (int) cells[i]);
            starts[ends[2 * i] + 1]++;
            starts[ends[2 * i + 1] + 1]++;
        }
        for (int v = 0; v < lines.length; v++) {
            starts[v + 1] += starts[v];
        }
        int[] free = starts.clone();
        int[] neighbours = new int[ends.length];
        for (int i = 0; i < ends.length; i++) {
            neighbours[free[ends[i]]++] = ends[i ^ 1];
        }
        return new FaultGraph(rows.length, lines, starts, neighbours);
    }

    int degree(int vertex) {
        return starts[vertex + 1] - starts[vertex];
    }

    int cells() {
        return starts[size] / 2;
    }

    /** What is left to repair when these lines are replaced. */
    FaultGraph without(boolean[] replaced) {
        int[] kept = new int[size];
        int count = 0;
        for (int v = 0; v < size; v++) {
            for (int e = starts[v]; !replaced[v] && e < starts[v + 1]; e++) {
                if (!replaced[neighbours[e]]) {
                    kept[count++] = v;
                    break;
                }
            }
        }
        return induced(kept, 0, count, new int[size]);
    }

    /** The connected parts, the largest last. */
    List<FaultGraph> parts() {
        int[] found = new int[size];
        boolean[] seen = new boolean[size];
        int[] numbers = new int[size];
        List<FaultGraph> parts = new ArrayList<>();
        int count = 0;
        for (int seed = 0; seed < rows; seed++) {
            if (seen[seed]) {
                continue;
            }
            int first = count;
            seen[seed] = true;
            found[count++] = seed;
            for (int next = first; next < count; next++) {
                for (int e = starts[found[next]]; e < starts[found[next] + 1]; e++) {
                    if (!seen[neighbours[e]]) {
                        seen[neighbours[e]] = true;
                        found[count++] = neighbours[e];
                    }
                }
            }
            if (count - first == size) {
                return List.of(this);
            }
            Arrays.sort(found, first, count);
            parts.add(induced(found, first, count, numbers));
        }
        parts.sort(Comparator.comparingInt(FaultGraph::cells));
        return parts;
    }

    /** @param numbers 0 for each neighbour that is to be left out */
    private FaultGraph induced(int[] vertices, int from, int to, int[] numbers) {
        int[] keptLines = new int[to - from];
        int keptRows = 0;
        int mostEnds = 0;
        for (int i = from; i < to; i++) {
            numbers[vertices[i]] = i - from + 1;
            keptLines[i - from] = lines[vertices[i]];
            keptRows += vertices[i] < rows ? 1 : 0;
            mostEnds += degree(vertices[i]);
        }
        int[] keptStarts = new int[to - from + 1];
        int[] keptNeighbours = new int[mostEnds];
        int ends = 0;
        for (int i = from; i < to; i++) {
            for (int e = starts[vertices[i]]; e < starts[vertices[i] + 1]; e++) {
                if (numbers[neighbours[e]] > 0) {
                    keptNeighbours[ends++] = numbers[neighbours[e]] - 1;
                }
            }
            keptStarts[i - from + 1] = ends;
        }
        return new FaultGraph(keptRows, keptLines, keptStarts, keptNeighbours);
    }

    /** Graphs that come from one map are equal when they have the same lines. */
    @Override
    public boolean equals(Object other) {
        return other instanceof FaultGraph graph && Arrays.equals(lines, graph.lines);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(lines);
    }
}
