package org.sonde.gate.formats;

import java.util.Set;
import org.sonde.core.text.SourceRange;

/** The tokens of a netlist, one at a time. Comments and attributes are passed over; the end is the empty token. */
final class VerilogScanner {
    final VerilogText source;

    private final String text;
    private int start;
    private int end;
    private String token;
    private boolean escaped;

    VerilogScanner(VerilogText source, int from) {
        this.source = source;
        text = source.text();
        end = from;
        next();
    }

    String token() {
        return token;
    }

    int offset() {
        return start;
    }

    SourceRange place() {
        return source.places().apply(Math.max(0, Math.min(start, text.length() - 1)));
    }

    boolean atEnd() {
        return start == text.length();
    }

    boolean isName() {
        return escaped || !atEnd() && (Character.isLetter(token.charAt(0)) || token.charAt(0) == '_');
    }

    boolean is(String word) {
        return !escaped && token.equals(word);
    }

    boolean isOneOf(Set<String> words) {
        return !escaped && words.contains(token);
    }

    boolean accept(String word) {
        boolean found = is(word);
        if (found) {
            next();
        }
        return found;
    }

    void expect(String word) {
        if (!accept(word)) {
            throw unexpected();
        }
    }

    String name() {
        if (!isName()) {
            throw unexpected();
        }
        return next();
    }

    void skipPast(String word) {
        while (!accept(word)) {
            if (atEnd()) {
                throw unexpected();
            }
            next();
        }
    }

    NotStructuralException unexpected() {
        return new NotStructuralException(
                place(), atEnd() ? "the file ends inside a module" : "a netlist cannot have '" + token + "' here");
    }

    /** Moves on, and returns the token that was the present one. */
    String next() {
        String last = token;
        start = afterSpace(end);
        end = Math.min(start + 1, text.length());
        char first = atEnd() ? ' ' : text.charAt(start);
        escaped = first == '\\';
        if (first == '"') {
            while (end < text.length() && text.charAt(end) != '"' && text.charAt(end) != '\n') {
                end += text.charAt(end) == '\\' ? 2 : 1;
            }
            end = Math.min(end + 1, text.length());
        } else if (escaped || isWord(first)) {
            while (end < text.length() && (escaped ? text.charAt(end) > ' ' : isWord(text.charAt(end)))) {
                end++;
            }
        }
        // An escaped name that looks like a bit of a bus is another net than that bit.
        token = text.substring(escaped && text.charAt(end - 1) != ']' && end > start + 1 ? start + 1 : start, end);
        return last;
    }

    private static boolean isWord(char c) {
        return Character.isLetterOrDigit(c) || c == '_' || c == '$' || c == '\'';
    }

    private int afterSpace(int from) {
        int at = from;
        while (at < text.length()) {
            char c = text.charAt(at);
            if (c <= ' ') {
                at++;
                continue;
            }
            String close = c != '/' && c != '('
                    ? null
                    : text.startsWith("//", at)
                            ? "\n"
                            : text.startsWith("/*", at)
                                    ? "*/"
                                    : text.startsWith("(*", at) && opensAttribute(at + 2) ? "*)" : null;
            if (close == null) {
                break;
            }
            int found = text.indexOf(close, at + 2);
            at = found < 0 ? text.length() : found + close.length();
        }
        return at;
    }

    private boolean opensAttribute(int from) {
        int at = from;
        while (at < text.length() && text.charAt(at) <= ' ') {
            at++;
        }
        return at < text.length() && text.charAt(at) != ')';
    }
}
