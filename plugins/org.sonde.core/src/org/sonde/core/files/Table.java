package org.sonde.core.files;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.SourceRange;

/** A table as spreadsheets save it: any common separator, quoted cells, a title above the header, empty rows. */
public record Table(SourceFile file, Row header, List<Row> rows) {
    private static final String SEPARATORS = ",;\t| ";

    /** These begin like a comment, and would lose their row in silence. */
    private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#N/[AD]|#NV|#[\\p{Lu}/0]+[!?]|#{4,20}");

    /** The trimmed cells of one line, without the empty ones at its end. */
    public record Row(SourceRange range, List<String> cells) {
        public String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }

        public BadInputException refusal(String message) {
            return Problem.BAD_TABLE.at(range, message).refusal();
        }
    }

    /**
     * @param isHeader tells the header from the lines above it
     * @param expectedHeader describes the header, for the message when there is none
     */
    public static Table read(Path path, Predicate<List<String>> isHeader, String expectedHeader) {
        SourceFile file = TextFiles.read(path);
        int lines = file.lineAt(file.text().length());
        for (int line = 1; line <= lines; line++) {
            for (char separator : SEPARATORS.toCharArray()) {
                Row header = split(file.lineRange(line), separator);
                if (header.cells.size() > 1 && isHeader.test(header.cells)) {
                    return new Table(file, header, body(header, separator, lines));
                }
            }
        }
        throw Problem.BAD_TABLE
                .in(path, 1, "no header row; expected " + expectedHeader)
                .refusal();
    }

    private static List<Row> body(Row header, char separator, int lines) {
        List<Row> rows = new ArrayList<>();
        for (int line = header.range.line() + 1; line <= lines; line++) {
            Row row = split(header.range.file().lineRange(line), separator);
            // A rule of hashes is a comment, unless it stands beside other cells.
            if (SPREADSHEET_ERROR.matcher(row.cell(0)).matches()
                    && (row.cells.size() > 1 || !row.cell(0).startsWith("##"))) {
                throw row.refusal(
                        "'" + row.cell(0) + "' is a spreadsheet's error; mend the cell, and save the table again");
            }
            if (row.cells.isEmpty() || row.cell(0).startsWith("#") || row.cells.equals(header.cells)) {
                continue;
            }
            if (row.cells.size() > header.cells.size()) {
                throw row.refusal(
                        "this row has " + row.cells.size() + " cells, but the header has " + header.cells.size());
            }
            rows.add(row);
        }
        return rows;
    }

    private static Row split(SourceRange range, char separator) {
        String line = range.text().replace('\u00A0', ' ');
        if (separator == ' ') {
            line = line.strip().replaceAll("\\s+", " ");
        }
        List<String> cells = new ArrayList<>();
        StringBuilder cell = new StringBuilder();
        boolean quoted = false;
        for (int i = 0; i < line.length(); i++) {
            char c = line.charAt(i);
            if (c == '"') {
                quoted = !quoted;
                if (quoted && i > 0 && line.charAt(i - 1) == '"') {
                    cell.append(c);
                }
            } else if (c == separator && !quoted) {
                cells.add(cell.toString().strip());
                cell.setLength(0);
            } else {
                cell.append(c);
            }
        }
        cells.add(cell.toString().strip());
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return new Row(range, cells);
    }
}
