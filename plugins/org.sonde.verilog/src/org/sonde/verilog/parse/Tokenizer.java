package org.sonde.verilog.parse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.verilog.parser.antlr.internal.InternalVerilogParser;
import org.sonde.verilog.preprocess.ExpandedText;

/**
 * Cuts expanded text into the grammar's tokens, in place of the generated lexer. It drops what the grammar leaves out:
 * comments, attributes, specify blocks and configurations.
 */
final class Tokenizer {
    private static final Map<String, Integer> KEYWORDS = keywords();
    private static final int LONGEST_OPERATOR = 4;

    private final ExpandedText source;
    private final String text;
    private final Diagnostics diagnostics;
    private final List<Lexeme> tokens = new ArrayList<>();
    /** Tokens with the same text share it. */
    private final Map<String, String> texts = new HashMap<>();

    private int position;
    private String openUnit = "";

    private Tokenizer(ExpandedText source, Diagnostics diagnostics) {
        this.source = source;
        this.text = source.text();
        this.diagnostics = diagnostics;
    }

    static List<Lexeme> tokens(ExpandedText source, Diagnostics diagnostics) {
        Tokenizer tokenizer = new Tokenizer(source, diagnostics);
        while (tokenizer.skipSpace()) {
            tokenizer.next();
        }
        List<Lexeme> tokens = TestBenchText.removeFrom(tokenizer.tokens, source);
        TypeNames.mark(tokens);
        return tokens;
    }

    static int typeOf(String keyword) {
        return KEYWORDS.get(keyword);
    }

    private static Map<String, Integer> keywords() {
        Map<String, Integer> types = new HashMap<>();
        String[] names = InternalVerilogParser.tokenNames;
        for (int type = 0; type < names.length; type++) {
            if (names[type].startsWith("'")) {
                types.put(names[type].substring(1, names[type].length() - 1).replace("\\'", "'"), type);
            }
        }
        return types;
    }

    private char at(int offset) {
        return offset < text.length() ? text.charAt(offset) : '\0';
    }

    private boolean skipSpace() {
        while (position < text.length()) {
            char first = text.charAt(position);
            if (first <= ' ' || first == '\u00A0') {
                position++;
            } else if (first == '/' && at(position + 1) == '/') {
                int end = text.indexOf('\n', position);
                position = end < 0 ? text.length() : end;
            } else if (first == '/' && at(position + 1) == '*') {
                int end = text.indexOf("*/", position + 2);
                if (end < 0) {
                    error(position, position + 2, "this comment is never closed");
                }
                position = end < 0 ? text.length() : end + 2;
            } else {
                return true;
            }
        }
        return false;
    }

    private void next() {
        int start = position;
        char first = text.charAt(position);
        if (isDigit(first)) {
            add(number(), start);
        } else if (isWordPart(first) && (first != '$' || isWordPart(at(start + 1)))) {
            word(start);
        } else if (first == '\\' && at(start + 1) > ' ') {
            while (at(position) > ' ') {
                position++;
            }
            tokens.add(new Lexeme(InternalVerilogParser.RULE_ID, shared(start + 1, position), start, position));
        } else if (first == '\'' && (at(start + 1) == '(' || at(start + 1) == '{')) {
            position += 2;
            add(typeOf(text.substring(start, position)), start);
        } else if (text.startsWith("[+]", start)) {
            position += 3;
            add(typeOf("[+]"), start);
        } else if (first == '\'') {
            add(based(), start);
        } else if (first == '"') {
            string(start);
        } else if (first == ExpandedText.HOLE && source.holeAt(start) != null) {
            position++;
            addHole(source.holeAt(start), start);
        } else if (first == '('
                && at(start + 1) == '*'
                && (tokens.isEmpty() || !tokens.get(tokens.size() - 1).is("@"))) {
            position += 2;
            skipThrough("*)", start);
        } else {
            operator(start);
        }
    }

    private void add(int type, int start) {
        tokens.add(new Lexeme(type, shared(start, position), start, position));
    }

    private String shared(int start, int end) {
        return texts.computeIfAbsent(text.substring(start, end), key -> key);
    }

    /** At the end of a line, a hole may stand for a whole item. Elsewhere it must not parse, so that recovery skips what follows too. */
    private void addHole(Diagnostic cause, int start) {
        Lexeme hole = Lexeme.mark(Gap.of(cause, List.of()), start, position);
        skipAll(" \t");
        if (at(position) != '\n' && !text.startsWith("//", position)) {
            hole.setType(InternalVerilogParser.RULE_ANY_OTHER);
        }
        tokens.add(hole);
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    private static boolean isWordPart(char c) {
        return c >= 'a' && c <= 'z' || c >= 'A' && c <= 'Z' || c == '_' || c == '$' || isDigit(c);
    }

    private void skipWord() {
        while (isWordPart(at(position))) {
            position++;
        }
    }

    private void skipAll(String characters) {
        while (characters.indexOf(at(position)) >= 0) {
            position++;
        }
    }

    private void word(int start) {
        skipWord();
        String word = shared(start, position);
        if (word.equals("specify") || word.equals("config") && openUnit.isEmpty()) {

            skipThrough("end" + word, start);
            return;
        }
        if (word.equals("table") && openUnit.equals("primitive")) {
            table(start);
            return;
        }
        // After a dot stands a member, as in list.unique.
        int type = word.equals("$unit")
                        || word.equals("$root")
                        || start > 0
                                && at(start - 1) == '.'
                                && !tokens.isEmpty()
                                && tokens.get(tokens.size() - 1).end() == start
                ? InternalVerilogParser.RULE_ID
                : word.charAt(0) == '$'
                        ? InternalVerilogParser.RULE_SYSTEM_ID
                        : KEYWORDS.getOrDefault(word, InternalVerilogParser.RULE_ID);
        Lexeme token = new Lexeme(type, word, start, position);
        openUnit = token.isAny(Nesting.UNITS) ? word : token.isAny(Nesting.UNIT_ENDS) ? "" : openUnit;
        tokens.add(token);
    }

    private void table(int start) {
        int rows = position;
        skipThrough("endtable", start);
        if (position > rows + 1 && text.startsWith("endtable", position - "endtable".length())) {
            String symbols = text.substring(rows, position - "endtable".length())
                    .replaceAll("(?s)/\\*.*?\\*/|//[^\\n]*|\\s", "");
            tokens.add(new Lexeme(InternalVerilogParser.RULE_TABLE_ROWS, symbols, start, position));
        }
    }

    /** Without its end, only the opening word is dropped. */
    private void skipThrough(String end, int start) {
        int afterOpening = position;
        while (skipSpace() && !text.startsWith("endmodule", position)) {
            if (text.startsWith(end, position)) {
                position += end.length();
                return;
            }
            if (isWordPart(at(position))) {
                skipWord();
            } else if (at(position) == '"') {
                skipString();
            } else {
                position++;
            }
        }
        position = afterOpening;
        addHole(error(start, position, "expected '" + end + "' to close this"), start);
    }

    private int number() {
        int type = InternalVerilogParser.RULE_INT;
        skipAll("0123456789_");
        if (at(position) == '.' && isDigit(at(position + 1))) {
            position++;
            skipAll("0123456789_");
            type = InternalVerilogParser.RULE_REAL;
        }
        int exponent = position + (at(position + 1) == '+' || at(position + 1) == '-' ? 2 : 1);
        if ((at(position) == 'e' || at(position) == 'E') && isDigit(at(exponent))) {
            position = exponent;
            skipAll("0123456789_");
            return InternalVerilogParser.RULE_REAL;
        }
        int second = position + ("munpf".indexOf(at(position)) >= 0 ? 1 : 0);
        if (at(second) == 's' && !isWordPart(at(second + 1))) {
            position = second + 1;
            return InternalVerilogParser.RULE_TIME_VALUE;
        }
        return type;
    }

    private int based() {
        position++;
        if ("01xXzZ".indexOf(at(position)) >= 0) {
            position++;
            return InternalVerilogParser.RULE_FILL;
        }
        position += Character.toLowerCase(at(position)) == 's' ? 1 : 0;
        char base = Character.toLowerCase(at(position));
        if ("bodh".indexOf(base) < 0) {
            return InternalVerilogParser.RULE_ANY_OTHER;
        }
        position++;
        skipAll(" \t\n");
        int digits = position;
        // A wrong digit stays in the token, so that the message can name it.
        skipAll(base == 'd' && isDigit(at(position)) ? "0123456789_abcdefABCDEF" : "0123456789_abcdefABCDEFxXzZ?");
        return position > digits ? InternalVerilogParser.RULE_BASED : InternalVerilogParser.RULE_ANY_OTHER;
    }

    private boolean skipString() {
        position++;
        while (position < text.length() && at(position) != '\n') {
            char next = at(position);
            position = Math.min(text.length(), position + (next == '\\' ? 2 : 1));
            if (next == '"') {
                return true;
            }
        }
        return false;
    }

    private void string(int start) {
        if (skipString()) {
            add(InternalVerilogParser.RULE_STRING, start);
        } else {
            addHole(error(start, position, "this string is not closed on its line"), start);
        }
    }

    private void operator(int start) {
        int end = start + 1;
        while (end < start + LONGEST_OPERATOR && "=<>&|^~*+-:#?".indexOf(at(end)) >= 0) {
            end++;
        }
        for (; end > start; end--) {
            String symbol = shared(start, end);
            Integer type = KEYWORDS.get(symbol);
            if (type != null) {
                position = end;
                tokens.add(new Lexeme(type, symbol, start, end));
                return;
            }
        }
        position += Character.charCount(text.codePointAt(start));
        add(InternalVerilogParser.RULE_ANY_OTHER, start);
    }

    private Diagnostic error(int start, int end, String message) {
        Diagnostic diagnostic = Problem.SYNTAX.at(source.rangeOf(start, end), message);
        diagnostics.report(diagnostic);
        return diagnostic;
    }
}
