package org.sonde.analysis.tab;

import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.sonde.analysis.graph.Headings;
import org.sonde.analysis.graph.Spellings;
import org.sonde.core.files.Table;
import org.sonde.rtl.value.Response;

/** Reads a matrix from a table with the columns test, monitor and result, and one more for each block. */
public final class MatrixFiles {
    private static final Map<String, Response> RESPONSES = Map.of(
            "1",
            Response.FAILED,
            "fail",
            Response.FAILED,
            "failed",
            Response.FAILED,
            "0",
            Response.PASSED,
            "pass",
            Response.PASSED,
            "passed",
            Response.PASSED,
            "x",
            Response.NOT_CHECKED,
            "-",
            Response.NOT_CHECKED,
            "not checked",
            Response.NOT_CHECKED);

    private final Table table;
    private final int test;
    private final int monitor;
    private final int result;
    private final int[] blocks;
    private final Spellings tests = new Spellings();
    private final Spellings monitors = new Spellings();

    private MatrixFiles(Table table) {
        this.table = table;
        Headings headings = new Headings(table.header());
        test = headings.column("test");
        monitor = headings.column("monitor");
        result = headings.column("result");
        blocks = IntStream.range(0, table.header().cells().size())
                .filter(column -> column != test && column != monitor && column != result && isUsed(column))
                .toArray();
    }

    public static TabMatrix read(Path path) {
        return new MatrixFiles(Table.read(
                        path,
                        cells -> Headings.has(cells, "result")
                                && (Headings.has(cells, "test") || Headings.has(cells, "monitor")),
                        "the columns 'test', 'monitor' and 'result', and one for each block"))
                .matrix();
    }

    private boolean isUsed(int column) {
        String heading = table.header().cell(column);
        if (Headings.isRemark(heading)) {
            // A block may have such a name too.
            return table.rows().stream()
                    .anyMatch(row ->
                            Headings.withoutZeroDecimals(row.cell(column)).equals("1"));
        }
        return !heading.isEmpty()
                || table.rows().stream().anyMatch(row -> !row.cell(column).isEmpty());
    }

    private TabMatrix matrix() {
        TabMatrix.Builder builder = new TabMatrix.Builder(blockNames());
        if (table.rows().isEmpty()) {
            throw table.header().refusal("there are no rows below this header");
        }
        Map<List<String>, Table.Row> seen = new HashMap<>();
        for (Table.Row row : table.rows()) {
            List<String> names =
                    List.of(tests.checked(name(row, test), row), monitors.checked(name(row, monitor), row));
            Table.Row earlier = seen.putIfAbsent(names, row);
            if (earlier != null) {
                throw row.refusal("line " + earlier.range().line() + " has the same test and monitor");
            }
            builder.add(names.get(0), names.get(1), cells(row), response(row));
        }
        return builder.build();
    }

    private List<String> blockNames() {
        Set<String> names = new LinkedHashSet<>();
        for (int column : blocks) {
            String name = table.header().cell(column);
            if (name.isEmpty() || !names.add(name)) {
                throw table.header()
                        .refusal(
                                name.isEmpty()
                                        ? "column " + (column + 1) + " has no name"
                                        : "two columns are named '" + name + "'");
            }
        }
        if (names.isEmpty()) {
            throw table.header().refusal("the header names no block; add a column for each");
        }
        return List.copyOf(names);
    }

    private String name(Table.Row row, int column) {
        if (column >= 0 && row.cell(column).isEmpty()) {
            throw row.refusal("this row names no " + (column == test ? "test" : "monitor"));
        }
        return column < 0 ? "" : row.cell(column);
    }

    private BitSet cells(Table.Row row) {
        BitSet cells = new BitSet();
        for (int block = 0; block < blocks.length; block++) {
            switch (Headings.withoutZeroDecimals(row.cell(blocks[block]))) {
                case "1" -> cells.set(block);
                case "0", "", "." -> cells.clear(block);
                default ->
                    throw row.refusal(
                            "the cell of '" + table.header().cell(blocks[block]) + "' is '" + row.cell(blocks[block])
                                    + "'; write 1 where the block is active, and 0 or nothing where it is not");
            }
        }
        return cells;
    }

    /** An empty result is refused, since a row that lacks one cell would look the same. */
    private Response response(Table.Row row) {
        String cell = row.cell(result);
        Response response = RESPONSES.get(Headings.withoutZeroDecimals(cell).toLowerCase(Locale.ROOT));
        if (response == null) {
            throw row.refusal((cell.isEmpty() ? "this row has no result" : "the result is '" + cell + "'")
                    + "; write fail or 1, pass or 0, or X for not checked");
        }
        return response;
    }
}
