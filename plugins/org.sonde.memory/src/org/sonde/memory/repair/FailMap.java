package org.sonde.memory.repair;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * The faulty cells of an array, in the order in which a test found them. A cell may occur more than once.
 *
 * @param reads for each cell, the read that found it: neighbours in the list with the same row and read failed together
 */
public record FailMap(int rows, int columns, int[] cellRows, int[] cellColumns, long[] reads) {
    /** The most rows or columns. */
    public static final int LARGEST = Integer.MAX_VALUE;

    /** A map just large enough for its cells, which are given as row and column in turn. */
    public static FailMap of(int... cells) {
        Builder builder = new Builder();
        for (int i = 0; i < cells.length; i += 2) {
            builder.add(cells[i], cells[i + 1], 0);
        }
        return builder.build(0, 0);
    }

    /** The number of entries, with repeats. */
    public int entries() {
        return cellRows.length;
    }

    /** Each cell once, in ascending order, with its row in the upper half and its column in the lower. */
    long[] distinctCells() {
        long[] cells = new long[entries()];
        for (int i = 0; i < cells.length; i++) {
            cells[i] = (long) cellRows[i] << 32 | cellColumns[i];
        }
        Arrays.sort(cells);
        int count = 0;
        for (long cell : cells) {
            if (count == 0 || cells[count - 1] != cell) {
                cells[count++] = cell;
            }
        }
        return Arrays.copyOf(cells, count);
    }

    public int faultyCells() {
        return distinctCells().length;
    }

    public int[] faultyRows() {
        return IntStream.of(cellRows).sorted().distinct().toArray();
    }

    public int[] faultyColumns() {
        return IntStream.of(cellColumns).sorted().distinct().toArray();
    }

    /** Collects cells. */
    public static final class Builder {
        private final IntStream.Builder rows = IntStream.builder();
        private final IntStream.Builder columns = IntStream.builder();
        private final LongStream.Builder reads = LongStream.builder();
        private int lastRow;
        private int lastColumn;

        public void add(int row, int column, long read) {
            rows.add(row);
            columns.add(column);
            reads.add(read);
            lastRow = Math.max(lastRow, row);
            lastColumn = Math.max(lastColumn, column);
        }

        /** The array has at least this size, and grows to hold every cell. */
        public FailMap build(int leastRows, int leastColumns) {
            return new FailMap(
                    Math.max(leastRows, lastRow + 1),
                    Math.max(leastColumns, lastColumn + 1),
                    rows.build().toArray(),
                    columns.build().toArray(),
                    reads.build().toArray());
        }
    }
}
