package org.sonde.analysis.tab;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.sonde.rtl.value.Response;

/**
 * Tests by assertions by blocks (Hahanov et al., 2015). A row is a test and a monitor, a column is a block, and a cell is
 * set when the test activates the block and the monitor can see its effect.
 */
public record TabMatrix(List<String> columns, List<Row> rows) {
    /**
     * @param cells packed by column; shared, so never to be changed
     * @param count how many equal rows this one stands for; the test is then the first of them
     */
    public record Row(String test, String monitor, BitSet cells, Response response, long count) {
        public boolean failed() {
            return response == Response.FAILED;
        }

        public boolean isChecked() {
            return response != Response.NOT_CHECKED;
        }

        /** The name for the user. */
        public String label() {
            return test.isEmpty() || monitor.isEmpty() ? test + monitor : test + " at " + monitor;
        }
    }

    /** Collects rows. It copies the cells, so a caller can fill one bit set again and again. */
    public static final class Builder {
        private record Kind(String monitor, BitSet cells, Response response) {}

        private final List<String> columns;
        private final List<Row> rows = new ArrayList<>();
        private final Map<Kind, Integer> tallied = new HashMap<>();
        private long[] counts = new long[16];

        public Builder(List<String> columns) {
            this.columns = List.copyOf(columns);
        }

        /** Appends a row that keeps its own name. */
        public Builder add(String test, String monitor, BitSet cells, Response response) {
            int row = append(test, monitor, cells, response);
            counts[row] = 1;
            return this;
        }

        /** Counts rows into the one with the same monitor, cells and response. Only a new row asks for the test's name. */
        public Builder tally(Supplier<String> test, String monitor, BitSet cells, Response response, long count) {
            if (count < 1) {
                throw new IllegalArgumentException("a row counts at least once");
            }
            Integer row = tallied.get(new Kind(monitor, cells, response));
            if (row == null) {
                row = append(test.get(), monitor, cells, response);
                tallied.put(new Kind(monitor, rows.get(row).cells(), response), row);
            }
            counts[row] += count;
            return this;
        }

        private int append(String test, String monitor, BitSet cells, Response response) {
            if (cells.length() > columns.size()) {
                throw new IllegalArgumentException("a cell is past the last column");
            }
            if (rows.size() == counts.length) {
                counts = Arrays.copyOf(counts, 2 * counts.length);
            }
            rows.add(new Row(test, monitor, (BitSet) cells.clone(), response, 1));
            return rows.size() - 1;
        }

        public TabMatrix build() {
            List<Row> counted = new ArrayList<>(rows.size());
            for (Row row : rows) {
                counted.add(new Row(row.test, row.monitor, row.cells, row.response, counts[counted.size()]));
            }
            return new TabMatrix(columns, List.copyOf(counted));
        }
    }

    /** The number of rows with a response, each as often as it counts. */
    public long count(Response response) {
        return rows.stream()
                .filter(row -> row.response == response)
                .mapToLong(Row::count)
                .sum();
    }

    /** Each column's cells, packed by row, with only the chosen rows set. */
    BitSet[] transposed(Predicate<Row> chosen) {
        BitSet[] transposed = new BitSet[columns.size()];
        Arrays.setAll(transposed, column -> new BitSet());
        for (int i = rows.size() - 1; i >= 0; i--) {
            if (chosen.test(rows.get(i))) {
                BitSet cells = rows.get(i).cells;
                for (int column = cells.nextSetBit(0); column >= 0; column = cells.nextSetBit(column + 1)) {
                    transposed[column].set(i);
                }
            }
        }
        return transposed;
    }

    /** Sorts some columns into classes that are equal in the chosen rows, and keeps their order. */
    List<List<Integer>> classes(List<Integer> among, Predicate<Row> chosen) {
        BitSet[] transposed = transposed(chosen);
        Map<BitSet, List<Integer>> classes = new LinkedHashMap<>();
        among.forEach(column -> classes.computeIfAbsent(transposed[column], cells -> new ArrayList<>())
                .add(column));
        return List.copyOf(classes.values());
    }
}
