package org.sonde.vhdl.parse;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds where constructs end by their keywords alone, which works on text that does not parse. */
final class Extents {
    private static final Set<String> TEMPORAL_WORDS = Set.of(
            "always",
            "never",
            "eventually",
            "until",
            "until_",
            "before",
            "before_",
            "abort",
            "sync_abort",
            "async_abort",
            "next",
            "next_a",
            "next_e",
            "next_event",
            "@",
            "{");
    private static final Set<String> SAMPLING_FUNCTIONS = Set.of("prev", "stable", "rose", "fell", "onehot", "onehot0");
    private static final Set<String> PROPERTY_STARTS =
            Set.of("assume", "cover", "restrict", "property", "sequence", "default");

    private Extents() {}

    private static boolean is(List<Lexeme> tokens, int index, String keyword) {
        return index >= 0 && index < tokens.size() && tokens.get(index).is(keyword);
    }

    static boolean beginsUnit(List<Lexeme> tokens, int at) {
        return (at == 0 || is(tokens, at - 1, ";"))
                && (is(tokens, at, "entity")
                        || is(tokens, at, "architecture")
                        || is(tokens, at, "package")
                        || is(tokens, at, "configuration"));
    }

    static int nextUnit(List<Lexeme> tokens, int from) {
        int at = from;
        while (at < tokens.size() && !beginsUnit(tokens, at) && !is(tokens, at, "library")) {
            at++;
        }
        return Math.min(at, tokens.size());
    }

    /** The end of the declaration or statement that begins at {@code start} and is broken at {@code error}; -1 if it has none. */
    static int endOf(List<Lexeme> tokens, int start, int error) {
        int head = is(tokens, start + 1, ":") ? start + 2 : start;
        String closer = closerOf(tokens, head);
        int depth = 0;
        boolean continues = false;
        for (int i = head; i < tokens.size(); i++) {
            if (closer == null) {
                if (i >= error && (is(tokens, i, "end") || is(tokens, i, "begin"))) {
                    return i;
                }
                if (i >= error && is(tokens, i, ";")) {
                    return i + 1;
                }
            } else if (closer.isEmpty()) {
                if (i >= error
                        && is(tokens, i, "end")
                        && !is(tokens, i + 1, "if")
                        && !is(tokens, i + 1, "case")
                        && !is(tokens, i + 1, "loop")) {
                    return afterSemicolon(tokens, i);
                }
            } else if (is(tokens, i, closer)) {
                depth += is(tokens, i - 1, "end") ? -1 : continues && closer.equals("generate") ? 0 : 1;
                if (depth <= 0) {
                    return afterSemicolon(tokens, i);
                }
            }
            continues = is(tokens, i, "elsif")
                    || is(tokens, i, "else")
                    || continues && !is(tokens, i, ";") && !is(tokens, i, "generate");
        }
        return -1;
    }

    /** The keyword after the construct's {@code end}: empty for a subprogram's body, null if it has no {@code end}. */
    private static String closerOf(List<Lexeme> tokens, int head) {
        boolean subprogram =
                Stream.of("function", "procedure", "pure", "impure").anyMatch(word -> is(tokens, head, word));
        int depth = 0;
        for (int i = head; i < tokens.size() && (depth > 0 || !is(tokens, i, ";")); i++) {
            depth += !subprogram ? 0 : is(tokens, i, "(") ? 1 : is(tokens, i, ")") ? -1 : 0;
            if (subprogram && is(tokens, i, "is")) {
                return "";
            }
            for (String word : List.of("generate", "loop", "record", "then", "is")) {
                if (is(tokens, i, word)
                        && !is(tokens, head, "process")
                        && (!word.equals("is") || is(tokens, head, "case"))) {
                    return word.equals("then") ? "if" : word.equals("is") ? "case" : word;
                }
            }
        }
        return Stream.of("if", "case", "process", "block", "component")
                .filter(word -> is(tokens, head, word))
                .findFirst()
                .orElse(null);
    }

    private static int afterSemicolon(List<Lexeme> tokens, int from) {
        int at = from;
        while (at < tokens.size() && !is(tokens, at, ";")) {
            at++;
        }
        return Math.min(tokens.size(), at + 1);
    }

    /** Drops the directives and declarations of PSL, and tells of each assertion among them. */
    static List<Lexeme> withoutProperties(List<Lexeme> tokens, Consumer<Lexeme> assertions) {
        List<Lexeme> kept = new ArrayList<>(tokens.size());
        Set<String> declared = new HashSet<>();
        boolean hasClock = false;
        for (int i = 0; i < tokens.size(); ) {
            boolean begins = is(tokens, i - 1, ";")
                    || is(tokens, i - 1, "begin")
                    || is(tokens, i - 1, "generate")
                    || is(tokens, i - 1, "is");
            int head = is(tokens, i + 1, ":") ? i + 2 : i;
            if (!begins || head + 1 >= tokens.size() || !isProperty(tokens, head, declared, hasClock)) {
                kept.add(tokens.get(i++));
                continue;
            }
            if (is(tokens, head, "assert")) {
                assertions.accept(tokens.get(head));
            } else if (tokens.get(head).getText().equalsIgnoreCase("default")) {
                hasClock = true;
                SAMPLING_FUNCTIONS.stream()
                        .filter(name -> !isDeclared(name, tokens))
                        .forEach(declared::add);
            } else if (tokens.get(head).getText().matches("(?i)property|sequence")) {
                declared.add(Tokenizer.key(tokens.get(head + 1).getText()));
            }
            // The parameters of a declaration are parted by semicolons too.
            for (int braces = 0; i < tokens.size() && (braces > 0 || !is(tokens, i, ";")); i++) {
                braces += is(tokens, i, "{") || is(tokens, i, "(")
                        ? 1
                        : is(tokens, i, "}") || is(tokens, i, ")") ? -1 : 0;
            }
            i++;
        }
        return kept;
    }

    private static boolean isDeclared(String name, List<Lexeme> tokens) {
        return IntStream.range(0, tokens.size())
                .anyMatch(i -> tokens.get(i).getText().equalsIgnoreCase(name)
                        && (is(tokens, i - 1, "function") || is(tokens, i + 1, ":") || is(tokens, i + 1, ",")));
    }

    private static boolean isProperty(List<Lexeme> tokens, int head, Set<String> declared, boolean hasClock) {
        Lexeme second = tokens.get(head + 1);
        if (!is(tokens, head, "assert")) {
            return tokens.get(head).isName()
                    && PROPERTY_STARTS.contains(Tokenizer.key(tokens.get(head).getText()))
                    && (second.isName()
                            || second.is("{")
                            || second.is("not")
                            || second.is("(")
                                    && hasClock
                                    && tokens.get(head).getText().matches("(?i)assume|cover")
                                    && !isDeclared(tokens.get(head).getText(), tokens));
        }
        for (int i = head + 1; i + 1 < tokens.size() && !is(tokens, i, ";") && !is(tokens, i, "report"); i++) {
            Lexeme token = tokens.get(i);
            Lexeme next = tokens.get(i + 1);
            String word = token.getText().isEmpty() ? "" : Tokenizer.key(token.getText());
            // In VHDL, no name is followed by another.
            boolean operator = TEMPORAL_WORDS.contains(word)
                    && (!token.isName()
                            || next.isName()
                            || next.is("not")
                            || next.is("(") && (i == head + 1 || hasClock));
            if (operator
                    || token.is("-") && next.getText().startsWith(">")
                    || token.isName() && declared.contains(word) && !is(tokens, i - 1, "'")) {
                return true;
            }
        }
        return false;
    }
}
