package org.sonde.analysis.graph;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.sonde.core.files.Table;

/** Finds the named columns of a table, in any order and any case. */
public record Headings(Table.Row header) {
    private static final Pattern ZERO_DECIMALS = Pattern.compile("(?<=[0-9])[.,]0{1,2}$");

    private static final Pattern REMARKS = Pattern.compile("(?i)(note|comment|remark)s?");

    /** Whether a column is for the reader alone. */
    public static boolean isRemark(String heading) {
        return REMARKS.matcher(heading).matches();
    }

    public static boolean has(List<String> cells, String heading) {
        return cells.stream().anyMatch(heading::equalsIgnoreCase);
    }

    /** Spreadsheets may save 1 as 1.0 or 1,00. Three zeros stay, since they may be thousands. */
    public static String withoutZeroDecimals(String cell) {
        return cell.length() < 3 ? cell : ZERO_DECIMALS.matcher(cell).replaceFirst("");
    }

    /** The column's number, or -1. */
    public int column(String heading) {
        int[] found = IntStream.range(0, header.cells().size())
                .filter(i -> header.cell(i).equalsIgnoreCase(heading))
                .toArray();
        if (found.length > 1) {
            throw header.refusal("two columns are named '" + heading + "'");
        }
        return found.length == 0 ? -1 : found[0];
    }

    /** Empty where the table has no such column. */
    public String cell(Table.Row row, String heading) {
        int column = column(heading);
        return column < 0 ? "" : row.cell(column);
    }
}
