package org.sonde.analysis.tab;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * How well a matrix can diagnose, whatever its responses are.
 *
 * @param rows with each row as often as it counts
 * @param inactiveColumns the blocks that are in no row
 * @param equalRows groups of row numbers with the same cells, of which all but one are redundant
 * @param equalColumns groups of blocks that cannot be told apart
 */
public record MatrixProperties(
        int blocks,
        long rows,
        long tests,
        int monitors,
        List<Integer> inactiveColumns,
        List<List<Integer>> equalRows,
        List<List<Integer>> equalColumns) {
    public static MatrixProperties of(TabMatrix matrix) {
        BitSet active = new BitSet();
        Map<BitSet, List<Integer>> rowsByCells = new LinkedHashMap<>();
        Map<String, Long> testsByMonitor = new HashMap<>();
        for (int i = 0; i < matrix.rows().size(); i++) {
            TabMatrix.Row row = matrix.rows().get(i);
            active.or(row.cells());
            rowsByCells.computeIfAbsent(row.cells(), cells -> new ArrayList<>()).add(i);
            testsByMonitor.merge(row.monitor(), row.count(), Long::sum);
        }
        // Tallied rows have lost their tests' names, but a monitor has at most one row for each test.
        long tests = Math.max(
                matrix.rows().stream().map(TabMatrix.Row::test).distinct().count(),
                testsByMonitor.values().stream().max(Long::compare).orElse(0L));
        List<Integer> columns =
                IntStream.range(0, matrix.columns().size()).boxed().toList();
        return new MatrixProperties(
                columns.size(),
                matrix.rows().stream().mapToLong(TabMatrix.Row::count).sum(),
                tests,
                testsByMonitor.size(),
                columns.stream().filter(column -> !active.get(column)).toList(),
                repeated(rowsByCells.values()),
                repeated(matrix.classes(columns, row -> true)));
    }

    private static List<List<Integer>> repeated(Collection<List<Integer>> groups) {
        return groups.stream().filter(group -> group.size() > 1).toList();
    }

    /** The rows that it takes to give each block a code of its own: ceil(log2 blocks). */
    public int rowsNeeded() {
        return blocks <= 1 ? 0 : Integer.SIZE - Integer.numberOfLeadingZeros(blocks - 1);
    }

    public boolean hasEnoughRows() {
        return rows >= rowsNeeded();
    }

    /** D: the share of blocks with a column of their own. A block that is in no row has no column. */
    public double diagnosability() {
        Set<Integer> lost = new HashSet<>(inactiveColumns);
        equalColumns.forEach(lost::addAll);
        return blocks == 0 ? 0 : (double) (blocks - lost.size()) / blocks;
    }

    /** E: the rows needed, over tests times monitors. It is above 1 when there are too few. */
    public double efficiency() {
        return rows == 0 ? 0 : rowsNeeded() / ((double) tests * monitors);
    }

    /** Q. */
    public double quality() {
        return efficiency() * diagnosability();
    }
}
