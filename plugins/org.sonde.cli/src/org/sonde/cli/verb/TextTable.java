package org.sonde.cli.verb;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Aligned columns of harmless text. A heading that starts with {@code >} aligns its column to the right. */
public final class TextTable {
    private final List<String> headings;
    private final List<List<String>> rows = new ArrayList<>();

    public TextTable(String... headings) {
        this.headings = List.of(headings);
        rows.add(this.headings.stream()
                .map(heading -> heading.replaceFirst("^>", ""))
                .toList());
    }

    public void add(Object... cells) {
        rows.add(
                Arrays.stream(cells).map(cell -> Text.harmless(cell.toString())).toList());
    }

    public void print(PrintWriter out) {
        int[] widths = new int[headings.size()];
        for (List<String> row : rows) {
            Arrays.setAll(widths, column -> Math.max(widths[column], Text.width(row.get(column))));
        }
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int column = 0; column < widths.length; column++) {
                String cell = row.get(column);
                String padding = " ".repeat(widths[column] - Text.width(cell));
                line.append("  ").append(headings.get(column).startsWith(">") ? padding + cell : cell + padding);
            }
            out.println(line.toString().stripTrailing());
        }
    }
}
