package org.sonde.cli;

import java.io.PrintWriter;
import org.sonde.cli.verb.Text;
import org.sonde.core.text.SourceRange;

/** The source lines of a range, with the range underlined. */
final class Excerpt {
    private static final int TAB_STOP = 4;
    private static final int MAX_LINES = 4;
    private static final int MAX_CHARACTERS = 110;
    private static final int CONTEXT = 30;
    private static final String CUT = "...";

    private Excerpt() {}

    static void print(SourceRange range, PrintWriter out) {
        int first = range.line();
        // A range that takes in a line's end does not reach into the next line.
        int last = range.file().lineAt(Math.max(range.start(), range.end() - 1));
        String gutter = " %" + Math.max(4, String.valueOf(last).length()) + "s | %s";
        for (int line = first; line <= last; line++) {
            if (line == first + MAX_LINES - 2 && last - first >= MAX_LINES) {
                out.println(gutter.formatted("", CUT));
                line = last;
            }
            SourceRange whole = range.file().lineRange(line);
            String text = whole.text();
            int from = line == first
                    ? range.start() - whole.start()
                    : text.length() - text.stripLeading().length();
            int to = Math.max(
                    from,
                    Math.min(range.end() - whole.start(), text.stripTrailing().length()));
            int left = text.length() <= MAX_CHARACTERS
                    ? 0
                    : Math.max(0, Math.min(from - CONTEXT, text.length() - MAX_CHARACTERS));
            int right = Math.min(text.length(), left + MAX_CHARACTERS);

            StringBuilder shown = new StringBuilder(left > 0 ? CUT : "");
            int start = append(shown, text.substring(left, from));
            int end = append(shown, text.substring(from, Math.min(to, right)));
            append(shown, text.substring(Math.min(to, right), right) + (right < text.length() ? CUT : ""));
            out.println(gutter.formatted(line, shown).stripTrailing());
            String underline = line == first ? "^" + "~".repeat(Math.max(0, end - start - 1)) : "~".repeat(end - start);
            if (!underline.isEmpty()) {
                out.println(gutter.formatted("", " ".repeat(start) + underline));
            }
        }
    }

    /** Returns the column that follows the text. */
    private static int append(StringBuilder shown, String text) {
        String[] pieces = text.split("\t", -1);
        for (int i = 0; i < pieces.length; i++) {
            if (i > 0) {
                shown.append(" ".repeat(TAB_STOP - Text.width(shown.toString()) % TAB_STOP));
            }
            shown.append(Text.harmless(pieces[i]));
        }
        return Text.width(shown.toString());
    }
}
