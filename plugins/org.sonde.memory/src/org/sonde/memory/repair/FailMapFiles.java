package org.sonde.memory.repair;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.files.Table;

/** Reads and writes fail maps as CSV, with the columns {@code row}, {@code column} and optionally {@code read}. */
public final class FailMapFiles {
    private static final Pattern DECIMAL = Pattern.compile("\\+?(\\d{1,18})(?:[.,]0{1,2})?");
    private static final Pattern HEXADECIMAL = Pattern.compile("0[xX](\\p{XDigit}{1,15})");

    private FailMapFiles() {}

    /** The array is taken to end at its last faulty row and column. */
    public static FailMap read(Path path) {
        return read(path, 0, 0);
    }

    /** Refuses cells outside an array of this size; 0 is any size. */
    public static FailMap read(Path path, int rows, int columns) {
        Table table = Table.read(path, FailMapFiles::isHeader, "'row,column'");
        List<String> header = table.header().cells();
        int rowAt = find(header, "row", "rows");
        int columnAt = find(header, "column", "columns", "col");
        int readAt = find(header, "read");
        refuseCellsAbove(table);

        FailMap.Builder map = new FailMap.Builder();
        for (Table.Row line : table.rows()) {
            map.add(
                    index(line, rowAt, "row", rows),
                    index(line, columnAt, "column", columns),
                    readAt < 0 ? 0 : number(line, readAt, "read"));
        }
        return map.build(rows, columns);
    }

    static boolean isHeader(List<String> cells) {
        return find(cells, "row", "rows") >= 0
                && find(cells, "column", "columns", "col") >= 0
                && cells.stream().noneMatch(cell -> cell.startsWith("#") && cell.length() > 1);
    }

    /** A title may stand above the header, but a cell there would be left unrepaired without a word. */
    private static void refuseCellsAbove(Table table) {
        for (int line = 1; line < table.header().range().line(); line++) {
            if (table.file().lineText(line).matches("\\s*\\d+\\s*[,;\\t| ]\\s*\\d+\\s*")) {
                throw Problem.BAD_FAIL_MAP
                        .at(table.file().lineRange(line), "this cell stands above the header; move it below")
                        .refusal();
            }
        }
    }

    private static int find(List<String> header, String... names) {
        return IntStream.range(0, header.size())
                .filter(i -> List.of(names).contains(header.get(i).toLowerCase(Locale.ROOT)))
                .findFirst()
                .orElse(-1);
    }

    private static int index(Table.Row line, int at, String what, int size) {
        long index = number(line, at, what);
        int limit = size == 0 ? FailMap.LARGEST : size;
        if (index >= limit) {
            throw Problem.BAD_FAIL_MAP
                    .at(
                            line.range(),
                            what + " " + index + " is outside the array, whose " + what + "s are 0 to " + (limit - 1))
                    .refusal();
        }
        return (int) index;
    }

    private static long number(Table.Row line, int at, String what) {
        String cell = line.cell(at);
        Matcher decimal = DECIMAL.matcher(cell);
        if (decimal.matches()) {
            return Long.parseLong(decimal.group(1));
        }
        Matcher hexadecimal = HEXADECIMAL.matcher(cell);
        if (hexadecimal.matches()) {
            return Long.parseLong(hexadecimal.group(1), 16);
        }
        throw Problem.BAD_FAIL_MAP
                .at(
                        line.range(),
                        cell.isEmpty()
                                ? "this line has no " + what
                                : "'" + cell + "' is not a " + what
                                        + " number; write a whole number from 0, such as 1024 or 0x400")
                .refusal();
    }

    public static String text(FailMap map) {
        StringBuilder csv = new StringBuilder("row,column,read\n");
        for (int i = 0; i < map.entries(); i++) {
            csv.append(map.cellRows()[i])
                    .append(',')
                    .append(map.cellColumns()[i])
                    .append(',')
                    .append(map.reads()[i])
                    .append('\n');
        }
        return csv.toString();
    }
}
