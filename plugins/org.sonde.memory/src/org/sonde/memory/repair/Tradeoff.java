package org.sonde.memory.repair;

import java.util.Arrays;
import java.util.Comparator;

/** The best ways to repair some cells: each takes more rows and fewer columns than the one before. */
final class Tradeoff {
    final LineSet[] ways;

    private Tradeoff(LineSet[] ways) {
        this.ways = ways;
    }

    static Tradeoff of(LineSet only) {
        return new Tradeoff(new LineSet[] {only});
    }

    /** @param byRows in ascending order of rows, with gaps */
    static Tradeoff best(LineSet[] byRows) {
        LineSet[] ways = new LineSet[byRows.length];
        int count = 0;
        for (LineSet way : byRows) {
            if (way != null && (count == 0 || way.columns < ways[count - 1].columns)) {
                count -= count > 0 && ways[count - 1].rows == way.rows ? 1 : 0;
                ways[count++] = way;
            }
        }
        return new Tradeoff(Arrays.copyOf(ways, count));
    }

    /** The ways to repair both these cells and the other's, within the spares. */
    Tradeoff and(Tradeoff other, Spares spares) {
        if (ways.length == 0 || other.ways.length == 0) {
            return ways.length == 0 ? this : other;
        }
        int least = ways[0].rows + other.ways[0].rows;
        int span = ways[ways.length - 1].rows + other.ways[other.ways.length - 1].rows - least + 1;
        LineSet[] byRows = new LineSet[span];
        for (LineSet mine : ways) {
            for (LineSet theirs : other.ways) {
                int rows = mine.rows + theirs.rows;
                int columns = mine.columns + theirs.columns;
                LineSet known = byRows[rows - least];
                if ((known == null || columns < known.columns) && spares.suffice(rows, columns)) {
                    byRows[rows - least] = mine.plus(theirs);
                }
            }
        }
        return best(byRows);
    }

    private Tradeoff or(Tradeoff other) {
        LineSet[] both = Arrays.copyOf(ways, ways.length + other.ways.length);
        System.arraycopy(other.ways, 0, both, ways.length, other.ways.length);
        Arrays.sort(both, Comparator.comparingInt(way -> way.rows));
        return best(both);
    }

    /** Solves a connected graph without cycles, from its leaves up. */
    static Tradeoff ofTree(FaultGraph tree, Spares spares) {
        int[] order = new int[tree.size];
        int[] parents = new int[tree.size];
        Tradeoff[] replaced = new Tradeoff[tree.size];
        Tradeoff[] kept = new Tradeoff[tree.size];
        for (int next = 0, count = 1; next < count; next++) {
            int v = order[next];
            replaced[v] = of(LineSet.of(tree.lines[v]));
            kept[v] = of(LineSet.EMPTY);
            for (int e = tree.starts[v]; e < tree.starts[v + 1]; e++) {
                if (tree.neighbours[e] != parents[v]) {
                    parents[tree.neighbours[e]] = v;
                    order[count++] = tree.neighbours[e];
                }
            }
        }
        for (int i = tree.size - 1; i > 0; i--) {
            int v = order[i];
            replaced[parents[v]] = replaced[parents[v]].and(replaced[v].or(kept[v]), spares);
            kept[parents[v]] = kept[parents[v]].and(replaced[v], spares);
            replaced[v] = null;
            kept[v] = null;
        }
        return replaced[0].or(kept[0]);
    }
}
