package org.sonde.ide;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.sonde.ide.Span.Style;
import org.sonde.verilog.parse.Keywords;
import org.sonde.vhdl.parse.Lexeme;
import org.sonde.vhdl.parse.Tokenizer;

/** Colours text as it stands, before preprocessing and whether or not it parses. */
public enum Language {
    VERILOG(
            List.of(".v", ".vh", ".sv", ".svh"),
            Map.of(
                    Style.COMMENT, "//[^\\r\\n]*+|/\\*[\\s\\S]*?(?:\\*/|\\z)",
                    Style.STRING, Words.STRING,
                    Style.DIRECTIVE, "[`$][\\w$]++",
                    Style.NUMBER,
                            "(?:\\d[\\d_]*+)?'(?:[sS]?[bBoOdDhH][ \\t]*+[\\p{XDigit}xXzZ?_]*+|[01xXzZ])|\\d[\\w.]*+")),
    VHDL(
            List.of(".vhd", ".vhdl"),
            Map.of(
                    Style.COMMENT,
                    "--[^\\r\\n]*+|/\\*[\\s\\S]*?(?:\\*/|\\z)",
                    Style.STRING,
                    "\"[^\"\\r\\n]*+\"?",
                    Style.DIRECTIVE,
                    "(?<=[\\w)])'[A-Za-z]\\w*+",
                    Style.NUMBER,
                    "\\d*+(?i:[us]?[box]|d)\"[^\"\\r\\n]*+\"|(?<![\\w)])'.'|\\d[\\w.#]*+")),
    BENCH(
            List.of(".bench"),
            Map.of(
                    Style.COMMENT, Words.HASH_COMMENT,
                    Style.KEYWORD, "(?i:INPUT|OUTPUT)(?=[ \\t]*\\()",
                    Style.TYPE, "(?i:N?AND|X?N?OR|NOT|BUFF?|DFF)(?=[ \\t]*\\()")),
    BLIF(
            List.of(".blif"),
            Map.of(Style.COMMENT, Words.HASH_COMMENT, Style.KEYWORD, Words.DOTTED, Style.NUMBER, Words.CUBE)),
    KISS2(
            List.of(".kiss2", ".kiss"),
            Map.of(Style.COMMENT, Words.HASH_COMMENT, Style.KEYWORD, Words.DOTTED, Style.NUMBER, Words.CUBE)),
    JSON(
            List.of(".json"),
            Map.of(
                    Style.TYPE,
                    Words.STRING + "(?=\\s*:)",
                    Style.STRING,
                    Words.STRING,
                    Style.KEYWORD,
                    "true|false|null",
                    Style.NUMBER,
                    "-?\\d[\\w.+-]*+"));

    private static final class Words {
        static final String STRING = "\"(?:[^\"\\\\\\r\\n]++|\\\\.)*+\"?";
        static final String HASH_COMMENT = "#[^\\r\\n]*+";
        static final String DOTTED = "(?<!\\S)\\.\\w++";
        static final String CUBE = "(?<!\\S)(?:[01-]++|\\d++)(?!\\S)";
        static final Set<String> VHDL_TYPES = Set.of(
                ("in out inout buffer bit bit_vector boolean integer natural positive real time character string "
                                + "std_logic std_ulogic std_logic_vector std_ulogic_vector signed unsigned")
                        .split(" "));
        static final Set<String> TYPES =
                Set.of(("input output inout wire reg logic bit byte int shortint longint integer real realtime time "
                                + "event genvar signed unsigned var void tri tri0 tri1 wand wor triand trior trireg uwire supply0 supply1")
                        .split(" "));
    }

    private final List<String> extensions;
    private final List<Style> styles;
    private final Pattern tokens;

    Language(List<String> extensions, Map<Style, String> patterns) {
        this.extensions = extensions;
        this.styles = patterns.keySet().stream().sorted().toList();
        // The last group takes whole names, so that nothing matches in the middle of one.
        this.tokens = Pattern.compile(
                styles.stream().map(style -> "(" + patterns.get(style) + ")|").collect(Collectors.joining())
                        + "([\\w$]++|\\\\\\S++)");
    }

    public static Optional<Language> of(Path file) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        return Arrays.stream(values())
                .filter(language -> language.extensions.stream().anyMatch(name::endsWith))
                .findFirst();
    }

    /** The coloured stretches, in order, from the start of one line to the end of another. */
    public List<Span> spans(String text, int from, int to) {
        List<Span> spans = new ArrayList<>();
        int comment = commentAround(text, from);
        Matcher token = tokens.matcher(text).region(comment < 0 ? from : comment, to);
        while (token.find()) {
            Style style = styleOf(token);
            if (style != null && token.end() > from) {
                spans.add(new Span(Math.max(from, token.start()), token.end(), style));
            }
        }
        return spans;
    }

    private Style styleOf(Matcher token) {
        for (int i = 0; i < styles.size(); i++) {
            if (token.start(i + 1) >= 0) {
                return styles.get(i);
            }
        }
        if (this == VHDL) {
            String word = token.group().toLowerCase(Locale.ROOT);
            return Words.VHDL_TYPES.contains(word)
                    ? Style.TYPE
                    : Tokenizer.KEYWORDS.contains(word) ? Style.KEYWORD : null;
        }
        if (this != VERILOG) {
            return null;
        }
        String word = token.group();
        return Words.TYPES.contains(word) ? Style.TYPE : Keywords.ALL.contains(word) ? Style.KEYWORD : null;
    }

    /** The start of the block comment that is open at an offset, or -1. Nothing else reaches across lines. */
    public int commentAround(String text, int offset) {
        if (this == VHDL) {
            return blockCommentAround(text, offset);
        }
        int at = this == VERILOG ? 0 : offset;
        while (at < offset) {
            char first = text.charAt(at++);
            if (first == '/' && text.startsWith("*", at)) {
                int end = text.indexOf("*/", at + 1);
                if (end < 0 || end + 2 > offset) {
                    return at - 1;
                }
                at = end + 2;
            } else if (first == '/' && text.startsWith("/", at)) {
                at = skipUntil(text, at, "\r\n");
            } else if (first == '\\') {
                at = skipUntil(text, at, " \t\r\n");
            } else if (first == '"') {
                at = skipUntil(text, at, "\"\\\r\n");
                while (text.startsWith("\\", at)) {
                    at = skipUntil(text, at + (skipUntil(text, at, "\r\n") > at + 1 ? 2 : 1), "\"\\\r\n");
                }
                at++;
            }
        }
        return -1;
    }

    private static int blockCommentAround(String vhdl, int offset) {
        int opening = vhdl.lastIndexOf("/*", offset - 1);
        List<Lexeme> tokens = opening < 0 ? List.of() : Tokenizer.tokens(vhdl, 0, opening + 1, true);
        Lexeme last = tokens.isEmpty() ? null : tokens.get(tokens.size() - 1);
        return last != null
                        && vhdl.startsWith("/*", last.start())
                        && (last.end() > offset || last.kind() != Lexeme.Kind.COMMENT)
                ? last.start()
                : -1;
    }

    private static int skipUntil(String text, int from, String ends) {
        int at = from;
        while (at < text.length() && ends.indexOf(text.charAt(at)) < 0) {
            at++;
        }
        return at;
    }

    /** The text with blanks in place of its comments and strings. */
    public String code(String text) {
        char[] code = text.toCharArray();
        for (Span span : spans(text, 0, text.length())) {
            if (span.style() == Style.COMMENT || span.style() == Style.STRING) {
                Arrays.fill(code, span.start(), span.end(), ' ');
            }
        }
        return new String(code);
    }
}
