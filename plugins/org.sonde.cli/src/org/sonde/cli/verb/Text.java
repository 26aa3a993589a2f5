package org.sonde.cli.verb;

import java.util.Locale;

/** Wording and escaping for the terminal. */
public final class Text {
    private Text() {}

    /** Spells out the characters that would move the cursor, change the terminal's state or reorder the line. */
    public static String harmless(String text) {
        StringBuilder safe = new StringBuilder(text.length());
        text.codePoints().forEach(c -> {
            int type = Character.getType(c);
            if (c == '\t') {
                safe.append(' ');
            } else if (type == Character.CONTROL
                    || type == Character.FORMAT
                    || type == Character.LINE_SEPARATOR
                    || type == Character.PARAGRAPH_SEPARATOR) {
                safe.append(String.format("<U+%04X>", c));
            } else {
                safe.appendCodePoint(c);
            }
        });
        return safe.toString();
    }

    /** The terminal cells that harmless text takes. */
    public static int width(String text) {
        return text.codePoints().map(Text::cells).sum();
    }

    private static int cells(int c) {
        if (Character.getType(c) == Character.NON_SPACING_MARK) {
            return 0;
        }
        boolean wide = c >= 0x2E80 && c <= 0xA4CF
                || c >= 0xAC00 && c <= 0xD7A3
                || c >= 0xFF01 && c <= 0xFF60
                || c >= 0x1F300 && c <= 0x3FFFD;
        return wide ? 2 : 1;
    }

    /** Such as "1 signal" and "2 signals". */
    public static String count(long number, String noun) {
        return count(number, noun, noun + "s");
    }

    public static String count(long number, String one, String several) {
        return number + " " + (number == 1 ? one : several);
    }

    /** Three decimals, and never 0.000 for a score that is not zero. */
    public static String score(double value) {
        return String.format(Locale.ROOT, value > 0 && value < 0.0005 ? "%.0e" : "%.3f", value);
    }
}
