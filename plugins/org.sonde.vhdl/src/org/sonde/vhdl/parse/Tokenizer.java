package org.sonde.vhdl.parse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.sonde.vhdl.parser.antlr.internal.InternalVhdlParser;

/** Cuts text into the grammar's tokens. It stands in for the generated lexer, which cannot tell a tick from a character. */
public final class Tokenizer {
    private static final Map<String, Integer> TYPES = types();

    /** The reserved words. */
    public static final Set<String> KEYWORDS = TYPES.keySet().stream()
            .filter(word -> Character.isLetter(word.charAt(0)))
            .collect(Collectors.toUnmodifiableSet());

    private static final Pattern BASE = Pattern.compile("(?i)[us]?[box]|d");
    private static final int LONGEST_SYMBOL = 3;

    private final String text;
    private final boolean keepsComments;
    private final List<Lexeme> tokens = new ArrayList<>();
    private Lexeme last;
    private int position;

    private Tokenizer(String text, boolean keepsComments) {
        this.text = text;
        this.keepsComments = keepsComments;
    }

    private static Map<String, Integer> types() {
        Map<String, Integer> types = new HashMap<>();
        String[] names = InternalVhdlParser.tokenNames;
        for (int type = 0; type < names.length; type++) {
            if (names[type].startsWith("'")) {
                types.put(names[type].substring(1, names[type].length() - 1), type);
            }
        }
        return types;
    }

    static int typeOf(String keyword) {
        return TYPES.get(keyword);
    }

    /** The spelling by which names are compared: characters and extended identifiers keep their case. */
    public static String key(String name) {
        return name.charAt(0) == '\'' || name.charAt(0) == '\\' ? name : name.toLowerCase(Locale.ROOT);
    }

    public static List<Lexeme> tokens(String text, boolean keepsComments) {
        return tokens(text, 0, text.length(), keepsComments);
    }

    /** Those that begin in a stretch of the text. */
    public static List<Lexeme> tokens(String text, int from, int to, boolean keepsComments) {
        Tokenizer tokenizer = new Tokenizer(text, keepsComments);
        tokenizer.position = from;
        while (tokenizer.position < to) {
            tokenizer.next();
        }
        return tokenizer.tokens;
    }

    private char at(int index) {
        return index < text.length() ? text.charAt(index) : '\n';
    }

    private void next() {
        int start = position;
        char first = at(start);
        if (Character.isWhitespace(first) || first == '\u00A0' || first == '\u001A') {
            position++;
        } else if (text.startsWith("--", start)) {
            comment(start, text.indexOf('\n', start) < 0 ? text.length() : text.indexOf('\n', start));
        } else if (text.startsWith("/*", start)) {
            int end = text.indexOf("*/", start + 2);
            if (end < 0) {
                position = text.length();
                add(InternalVhdlParser.RULE_ANY_OTHER, "/*", start);
            } else {
                comment(start, end + 2);
            }
        } else if (Character.isLetter(first)) {
            word(start);
        } else if (isDigit(first)) {
            number(start);
        } else if (first == '"' || first == '\\') {
            quoted(first == '"' ? InternalVhdlParser.RULE_STRING : InternalVhdlParser.RULE_ID, start);
        } else if (first == '\'') {
            boolean character = at(start + 2) == '\'' && (last == null || !last.isName() && !last.is(")"));
            position += character ? 3 : 1;
            add(character ? InternalVhdlParser.RULE_CHARACTER : InternalVhdlParser.RULE_TICK, start);
        } else {
            symbol(start);
        }
    }

    private void comment(int start, int end) {
        position = end;
        if (keepsComments) {
            tokens.add(new Lexeme(InternalVhdlParser.RULE_SL_COMMENT, "--", start, end));
        }
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    private void skipWord() {
        while (Character.isLetterOrDigit(at(position)) || at(position) == '_') {
            position++;
        }
    }

    private void skipDigits() {
        while (isDigit(at(position)) || at(position) == '_') {
            position++;
        }
    }

    /** Reads the rest of a bit string if its base stands here. */
    private boolean bitString(int start) {
        int base = position;
        skipWord();
        if (at(position) == '"' && BASE.matcher(text.substring(base, position)).matches()) {
            quoted(InternalVhdlParser.RULE_BIT_STRING, start);
            return true;
        }
        position = base;
        return false;
    }

    private void word(int start) {
        if (bitString(start)) {
            return;
        }
        skipWord();
        String word = key(text.substring(start, position));
        Integer type = TYPES.get(word);
        if (type == null || isNameHere(word)) {
            add(InternalVhdlParser.RULE_ID, start);
        } else {
            add(type, word, start);
        }
    }

    /** Attributes may be spelt as keywords, and VHDL-93 may use later keywords as names. */
    private boolean isNameHere(String word) {
        if (last != null && last.getType() == InternalVhdlParser.RULE_TICK) {
            return true;
        }
        if (word.equals("protected")) {
            return last == null || !last.is("is") && !last.is("end");
        }
        int next = position;
        while (next < text.length() && Character.isWhitespace(at(next))) {
            next++;
        }
        return word.equals("context")
                && !(last != null && last.is("end"))
                && !((last == null || last.is(";") || last.is("is")) && Character.isLetter(at(next)));
    }

    private void number(int start) {
        skipDigits();
        if (bitString(start)) {
            return;
        }
        if (at(position) == '#') {
            do {
                position++;
                skipWord();
            } while (at(position) == '.');
            position += at(position) == '#' ? 1 : 0;
        } else if (at(position) == '.' && isDigit(at(position + 1))) {
            position++;
            skipDigits();
        }
        int exponent = position + (at(position + 1) == '+' || at(position + 1) == '-' ? 2 : 1);
        if (Character.toLowerCase(at(position)) == 'e' && isDigit(at(exponent))) {
            position = exponent;
            skipDigits();
        }
        add(InternalVhdlParser.RULE_NUMBER, start);
    }

    private void quoted(int type, int start) {
        char quote = at(position++);
        for (; at(position) != '\n'; position++) {
            if (at(position) == quote && at(++position) != quote) {
                add(position - start == 2 && quote == '\\' ? InternalVhdlParser.RULE_ANY_OTHER : type, start);
                return;
            }
        }
        add(InternalVhdlParser.RULE_ANY_OTHER, start);
    }

    private void symbol(int start) {
        for (int end = Math.min(text.length(), start + LONGEST_SYMBOL); end > start; end--) {
            Integer type = TYPES.get(text.substring(start, end));
            if (type != null) {
                position = end;
                add(type, start);
                return;
            }
        }
        position += Character.charCount(text.codePointAt(start));
        add(InternalVhdlParser.RULE_ANY_OTHER, start);
    }

    private void add(int type, int start) {
        add(type, text.substring(start, position), start);
    }

    private void add(int type, String spelling, int start) {
        last = new Lexeme(type, spelling, start, position);
        tokens.add(last);
    }
}
