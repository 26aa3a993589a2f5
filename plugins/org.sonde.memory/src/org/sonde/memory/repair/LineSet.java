package org.sonde.memory.repair;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/** Rows and columns, kept as a tree of unions so that joining two sets takes one step. */
final class LineSet {
    static final LineSet EMPTY = of();

    final int rows;
    final int columns;
    private final int[] lines;
    private final LineSet left;
    private final LineSet right;

    private LineSet(int rows, int columns, int[] lines, LineSet left, LineSet right) {
        this.rows = rows;
        this.columns = columns;
        this.lines = lines;
        this.left = left;
        this.right = right;
    }

    /** Lines are numbered as in {@link FaultGraph#lines}. */
    static LineSet of(int... lines) {
        int rows = 0;
        for (int line : lines) {
            rows += line >= 0 ? 1 : 0;
        }
        return new LineSet(rows, lines.length - rows, lines, null, null);
    }

    static LineSet of(FaultGraph graph, boolean[] chosen) {
        int[] lines = new int[graph.size];
        int count = 0;
        for (int v = 0; v < graph.size; v++) {
            if (chosen[v]) {
                lines[count++] = graph.lines[v];
            }
        }
        return of(Arrays.copyOf(lines, count));
    }

    /** The two must have no line in common. */
    LineSet plus(LineSet other) {
        return new LineSet(rows + other.rows, columns + other.columns, null, this, other);
    }

    List<Integer> rowNumbers() {
        return all().filter(line -> line >= 0).sorted().boxed().toList();
    }

    List<Integer> columnNumbers() {
        return all().filter(line -> line < 0)
                .map(line -> ~line)
                .sorted()
                .boxed()
                .toList();
    }

    private IntStream all() {
        IntStream.Builder all = IntStream.builder();
        Deque<LineSet> open = new ArrayDeque<>(List.of(this));
        while (!open.isEmpty()) {
            LineSet set = open.pop();
            if (set.lines == null) {
                open.push(set.left);
                open.push(set.right);
            } else {
                IntStream.of(set.lines).forEach(all);
            }
        }
        return all.build();
    }
}
