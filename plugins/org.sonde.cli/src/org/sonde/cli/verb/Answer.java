package org.sonde.cli.verb;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A result that is put together piece by piece, in both forms at once. */
public final class Answer implements Result {
    private final StringWriter text = new StringWriter();
    private final JsonObject fields = new JsonObject();
    private boolean failed;
    private boolean undecided;

    /** Rows that go into a text table, and as objects into a JSON array. */
    public final class Rows {
        private final TextTable table;
        private final JsonArray array = new JsonArray();
        private final List<String> keys;
        private final int mostShown;

        private Rows(String field, int mostShown, String... headings) {
            this.mostShown = mostShown;
            table = new TextTable(Stream.of(headings)
                    .map(heading -> heading.replaceFirst(".*=", ""))
                    .toArray(String[]::new));
            keys = Stream.of(headings)
                    .map(heading -> heading.replaceFirst("=.*", "").replace(">", ""))
                    .toList();
            fields.add(field, array);
        }

        public void add(Object... cells) {
            JsonObject object = new JsonObject();
            for (int i = 0; i < cells.length; i++) {
                object.add(keys.get(i), json(cells[i]));
            }
            array.add(object);
            if (array.size() <= mostShown) {
                table.add(Stream.of(cells).map(Answer::shown).toArray());
            }
        }

        /** Prints nothing when there are no rows. */
        public void end() {
            if (!array.isEmpty()) {
                table(table);
            }
            if (array.size() > mostShown) {
                line("  ... and " + (array.size() - mostShown) + " more, which --format json lists");
            }
        }
    }

    /** A cell that reads differently in the two forms. */
    public record Shown(String text, Object value) {}

    /** @param headings as {@link TextTable} takes them, or {@code key=heading} where the JSON field has another name */
    public Rows rows(String field, int mostShown, String... headings) {
        return new Rows(field, mostShown, headings);
    }

    public Answer line(String line) {
        new PrintWriter(text).println(Text.harmless(line));
        return this;
    }

    /** A line after an empty one. */
    public Answer paragraph(String line) {
        return line("").line(line);
    }

    public void table(TextTable table) {
        line("");
        table.print(new PrintWriter(text));
    }

    /** Takes numbers, truth values, text, and lists and maps of them. */
    public Answer field(String name, Object value) {
        fields.add(name, json(value));
        return this;
    }

    public Answer wrote(Path file) {
        return paragraph("Wrote " + file).field("file", file);
    }

    public Answer failedIf(boolean condition) {
        failed |= condition;
        return this;
    }

    private static JsonElement json(Object value) {
        if (value instanceof Collection<?> items) {
            JsonArray array = new JsonArray();
            items.forEach(item -> array.add(json(item)));
            return array;
        }
        if (value instanceof Map<?, ?> entries) {
            JsonObject object = new JsonObject();
            entries.forEach((key, item) -> object.add(key.toString(), json(item)));
            return object;
        }
        return value == null
                ? JsonNull.INSTANCE
                : value instanceof Shown shown
                        ? json(shown.value)
                        : value instanceof Number number
                                ? new JsonPrimitive(number)
                                : value instanceof Boolean truth
                                        ? new JsonPrimitive(truth)
                                        : new JsonPrimitive(value.toString());
    }

    public Answer undecidedIf(boolean condition) {
        undecided |= condition;
        return this;
    }

    public static String shown(Object value) {
        return value == null
                ? ""
                : value instanceof Shown shown
                        ? shown.text
                        : value instanceof Boolean truth
                                ? truth ? "yes" : "no"
                                : value instanceof Collection<?> items
                                        ? items.stream().map(Answer::shown).collect(Collectors.joining(" "))
                                        : value.toString();
    }

    public static Shown percent(double part, double whole) {
        double percent = whole == 0 ? 100 : 100 * part / whole;
        // Only the whole reads as 100.
        return new Shown(
                String.format(Locale.ROOT, "%.1f", part < whole ? Math.min(99.9, percent) : percent)
                        .replaceFirst("\\.0$", ""),
                percent);
    }

    @Override
    public void print(PrintWriter out) {
        out.print(text);
    }

    @Override
    public void addTo(JsonObject json) {
        fields.entrySet().forEach(field -> json.add(field.getKey(), field.getValue()));
    }

    @Override
    public boolean designFailed() {
        return failed;
    }

    @Override
    public boolean undecided() {
        return undecided;
    }
}
