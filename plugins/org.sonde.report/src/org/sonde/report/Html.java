package org.sonde.report;

import java.util.Locale;
import java.util.stream.Stream;

/** HTML or XML in the making. Every value that goes into a template is escaped, so users' text stays text. */
final class Html {
    private final StringBuilder markup = new StringBuilder();

    Html add(String template, Object... values) {
        markup.append(String.format(
                Locale.ROOT,
                template,
                Stream.of(values)
                        .map(value -> value instanceof Number ? value : escaped(String.valueOf(value)))
                        .toArray()));
        return this;
    }

    /** For markup that Sonde wrote itself. */
    Html trusted(String text) {
        markup.append(text);
        return this;
    }

    private static String escaped(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;")
                .replaceAll("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF&&[^\\t\\n]]", "\uFFFD");
    }

    @Override
    public String toString() {
        return markup.toString();
    }
}
