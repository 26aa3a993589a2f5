package org.sonde.verilog.preprocess;

import java.util.ArrayList;
import java.util.List;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.SourceRange;

/** A position in a file or in the text of a macro, and the lexical rules that the preprocessor needs. */
final class Cursor {
    final String text;
    int position;
    private final SourceFile file;
    private final SourceRange use;

    Cursor(SourceFile file) {
        this.text = file.text();
        this.file = file;
        this.use = null;
    }

    Cursor(String expansion, SourceRange use) {
        this.text = expansion;
        this.file = null;
        this.use = use;
    }

    boolean inFile() {
        return file != null;
    }

    boolean atEnd() {
        return position >= text.length();
    }

    char peek() {
        return atEnd() ? '\0' : text.charAt(position);
    }

    boolean take(String expected) {
        boolean found = text.startsWith(expected, position);
        position += found ? expected.length() : 0;
        return found;
    }

    SourceRange range(int start, int end) {
        return inFile() ? file.range(start, end) : use;
    }

    SourceRange since(int start) {
        return range(start, position);
    }

    /** Stops at the next back-tick outside comments, strings and escaped names, or at the end. */
    void skipToDirective() {
        while (!atEnd() && peek() != '`') {
            skipOne();
        }
    }

    /** Passes a whole comment, string or escaped name, or else one character. */
    void skipOne() {
        char first = text.charAt(position++);
        if (first == '/' && peek() == '/') {
            skipLine();
        } else if (first == '/' && peek() == '*') {
            int end = text.indexOf("*/", position + 1);
            position = end < 0 ? text.length() : end + 2;
        } else if (first == '"') {
            while (!atEnd() && peek() != '\n' && !take("\"")) {
                position = Math.min(text.length(), position + (peek() == '\\' ? 2 : 1));
            }
        } else if (first == '\\') {
            while (peek() > ' ') {
                position++;
            }
        }
    }

    void skipLine() {
        int end = text.indexOf('\n', position);
        position = end < 0 ? text.length() : end;
    }

    void skipBlanks() {
        while (peek() == ' ' || peek() == '\t') {
            position++;
        }
    }

    private boolean atComment() {
        return text.startsWith("//", position) || text.startsWith("/*", position);
    }

    void skipSpaceAndComments() {
        while (Character.isWhitespace(peek()) || atComment()) {
            skipOne();
        }
    }

    /** Empty where no name follows. */
    String word() {
        int start = position;
        while (peek() < 128 && Character.isLetterOrDigit(peek()) || peek() == '_' || peek() == '$') {
            position++;
        }
        return text.substring(start, position);
    }

    /** The rest of the line and of those that a backslash joins to it, without comments. */
    String restOfLine() {
        StringBuilder line = new StringBuilder();
        while (!atEnd() && peek() != '\n') {
            int start = position;
            if (takeContinuation()) {
                line.append('\n');
            } else if (atComment()) {
                skipOne();
                line.append(text.charAt(position - 1) == '\\' && take("\n") ? '\n' : ' ');
            } else {
                if (!take("`\\`\"") && !take("`\"")) {
                    skipOne();
                }
                line.append(text, start, position);
            }
        }
        return line.toString().strip();
    }

    private boolean takeContinuation() {
        int start = position;
        if (take("\\")) {
            skipBlanks();
            if (take("\n")) {
                return true;
            }
        }
        position = start;
        return false;
    }

    /** The list in the parentheses that follow; null, with nothing passed, if there is none or it is never closed. */
    List<String> arguments() {
        int before = position;
        skipSpaceAndComments();
        List<String> arguments = new ArrayList<>();
        StringBuilder argument = new StringBuilder();
        int depth = take("(") ? 1 : 0;
        while (depth > 0 && !atEnd()) {
            int start = position;
            char first = peek();
            boolean comment = atComment();
            skipOne();
            depth += "([{".indexOf(first) >= 0 ? 1 : ")]}".indexOf(first) >= 0 ? -1 : 0;
            if (depth == 0 || depth == 1 && first == ',') {
                String given = argument.toString().strip();
                // An escaped name ends only at a blank.
                arguments.add(given.indexOf('\\') >= 0 && !given.endsWith("\"") ? given + " " : given);
                argument.setLength(0);
            } else {
                argument.append(comment ? " " : text.substring(start, position));
            }
        }
        if (depth > 0 || arguments.isEmpty()) {
            position = before;
            return null;
        }
        return arguments;
    }
}
