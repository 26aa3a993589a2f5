package org.sonde.workspace.benches;

/**
 * Cuts Verilog text into words, strings and single marks, without its comments and attributes. Unlike the front end's
 * tokenizer it works before preprocessing, so it sees every branch of an {@code `ifdef}.
 */
final class VerilogWords {
    private final String text;
    private int start;
    private int position;

    VerilogWords(String text) {
        this.text = text;
    }

    static boolean isName(String word) {
        return !word.isEmpty() && (Character.isLetter(word.charAt(0)) || word.charAt(0) == '_');
    }

    /** Where the last word began. */
    int start() {
        return start;
    }

    /** Empty at the end. A directive keeps its tick, a string its quotes, and an escaped name loses its backslash. */
    String next() {
        skipBlanks();
        start = position;
        if (position >= text.length()) {
            return "";
        }
        char first = text.charAt(position++);
        if (first == '"') {
            while (at(position) != '"' && at(position) != '\n') {
                position += at(position) == '\\' ? 2 : 1;
            }
            position = Math.min(position + 1, text.length());
        } else if (first == '\\') {
            while (!Character.isWhitespace(at(position))) {
                position++;
            }
            return position == start + 1 ? "\\" : text.substring(start + 1, position);
        } else if (first == '`' || isWordPart(first)) {
            while (isWordPart(at(position))) {
                position++;
            }
        } else if (first == ':' && at(position) == ':') {
            position++;
        }
        return text.substring(start, position);
    }

    /** The rest of a macro's definition, with the lines that continue it. */
    String restOfLine() {
        int from = position;
        while (position < text.length() && (at(position) != '\n' || at(position - 1) == '\\')) {
            position++;
        }
        return text.substring(from, position);
    }

    private void skipBlanks() {
        while (position < text.length()) {
            char first = at(position);
            char second = at(position + 1);
            if (Character.isWhitespace(first)) {
                position++;
            } else if (first == '/' && (second == '/' || second == '*')) {
                skipPast(second == '/' ? "\n" : "*/");
            } else if (first == '(' && second == '*' && startsAttribute()) {
                skipPast("*)");
            } else {
                return;
            }
        }
    }

    /** As opposed to the event control {@code @(*)}. */
    private boolean startsAttribute() {
        int next = position + 2;
        while (next < text.length() && Character.isWhitespace(at(next))) {
            next++;
        }
        return at(next) != ')';
    }

    private void skipPast(String closer) {
        int end = text.indexOf(closer, position + 2);
        position = end < 0 ? text.length() : end + closer.length();
    }

    private char at(int index) {
        return index < text.length() ? text.charAt(index) : '\n';
    }

    private static boolean isWordPart(char c) {
        return Character.isLetterOrDigit(c) || c == '_' || c == '$';
    }
}
