package org.sonde.verilog.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds where constructs end by their keywords alone, which works on text that does not parse. */
final class Nesting {
    static final Set<String> UNITS = Set.of("module", "macromodule", "primitive", "interface", "program", "package");
    static final Set<String> UNIT_ENDS =
            Set.of("endmodule", "endprimitive", "endinterface", "endprogram", "endpackage");
    private static final Map<String, String> CLOSER_OF = Map.ofEntries(
            Map.entry("begin", "end"),
            Map.entry("fork", "join"),
            Map.entry("case", "endcase"),
            Map.entry("casez", "endcase"),
            Map.entry("casex", "endcase"),
            Map.entry("function", "endfunction"),
            Map.entry("task", "endtask"),
            Map.entry("generate", "endgenerate"),
            Map.entry("module", "endmodule"),
            Map.entry("macromodule", "endmodule"),
            Map.entry("primitive", "endprimitive"),
            Map.entry("interface", "endinterface"),
            Map.entry("program", "endprogram"),
            Map.entry("package", "endpackage"));
    private static final Set<String> CLOSERS = Set.copyOf(CLOSER_OF.values());
    private static final Set<String> ITEM_STARTS = Set.of(
            "always", "always_ff", "always_comb", "always_latch", "initial", "assign", "function", "task", "generate");
    private static final Set<String> DECLARED_PROPERTIES = Set.of("property", "sequence");
    private static final Set<String> BEFORE_FIELDS =
            Set.of("struct", "union", "packed", "tagged", "soft", "signed", "unsigned", "with");

    private Nesting() {}

    /** Cuts a file into its modules and the stretches between them. */
    static List<List<Lexeme>> units(List<Lexeme> tokens) {
        List<List<Lexeme>> units = new ArrayList<>();
        int start = 0;
        for (int i = 1; i <= tokens.size(); i++) {
            boolean ended = i < tokens.size()
                    && (tokens.get(i - 1).isAny(UNIT_ENDS) && !tokens.get(i).is(":")
                            || i > 2
                                    && tokens.get(i - 3).isAny(UNIT_ENDS)
                                    && tokens.get(i - 2).is(":"));
            if (i == tokens.size()
                    || ended
                    || tokens.get(i).isAny(UNITS)
                            && !tokens.get(i - 1).getText().equals("virtual")) {
                units.add(tokens.subList(start, i));
                start = i;
            }
        }
        return units;
    }

    /** The keyword that closes what a token opens, or null. */
    static String closerOf(Lexeme token) {
        return token.isName() ? null : CLOSER_OF.get(token.getText());
    }

    /** Whether a colon and a name may follow a token. */
    static boolean takesLabel(Lexeme token) {
        return token.is("begin")
                || token.is("fork")
                || !token.isName()
                        && (token.getText().startsWith("end") || token.getText().startsWith("join"));
    }

    /** Whether a token cannot be part of a simple statement. */
    static boolean isBoundary(Lexeme token) {
        return token.isAny(CLOSERS) || token.isAny(ITEM_STARTS);
    }

    static boolean lacks(List<Lexeme> tokens, String closer) {
        return tokens.stream()
                        .mapToInt(token -> closer.equals(closerOf(token)) ? 1 : token.is(closer) ? -1 : 0)
                        .sum()
                > 0;
    }

    /** The end of the item or statement that begins at {@code start} and is broken at {@code error}. */
    static int endOf(List<Lexeme> tokens, int start, int error) {
        if (start < tokens.size()
                && DECLARED_PROPERTIES.contains(tokens.get(start).getText())) {
            String closer = "end" + tokens.get(start).getText();
            for (int i = start; i < tokens.size(); i++) {
                if (tokens.get(i).getText().equals(closer)) {
                    return afterLabel(tokens, i + 1);
                }
            }
        }
        int depth = 0;
        int openIfs = 0;
        int innerSemicolons = 0;
        int braces = 0;
        for (int i = start; i < tokens.size(); i++) {
            Lexeme token = tokens.get(i);
            if (token.isAny(UNIT_ENDS)
                    || depth == 0 && i >= error && (i > start ? isBoundary(token) : token.isAny(CLOSERS))) {
                return i;
            }
            // A keyword that was meant as a name opens nothing.
            boolean opens = closerOf(token) != null && (i != error || !lacks(tokens, closerOf(token)));
            depth += opens ? 1 : token.isAny(CLOSERS) ? -1 : 0;
            if (depth > 0) {
                continue;
            }
            openIfs += token.is("if") ? 1 : token.is("else") ? -1 : 0;
            // The semicolons in the head of a loop, or among the members of a structure, end nothing.
            innerSemicolons = token.is("for") ? 2 : innerSemicolons;
            braces += token.is("{")
                            && (braces > 0
                                    || i > 0
                                            && BEFORE_FIELDS.contains(
                                                    tokens.get(i - 1).getText()))
                    ? 1
                    : token.is("}") && braces > 0 ? -1 : 0;
            boolean complete = token.isAny(CLOSERS) || token.is(";") && innerSemicolons-- <= 0 && braces == 0;
            int next = token.isAny(CLOSERS) ? afterLabel(tokens, i + 1) : i + 1;
            if (complete
                    && i >= error
                    && !(openIfs > 0 && next < tokens.size() && tokens.get(next).is("else"))) {
                return next;
            }
        }
        return tokens.size();
    }

    private static int afterLabel(List<Lexeme> tokens, int index) {
        return index + 1 < tokens.size() && tokens.get(index).is(":") ? index + 2 : index;
    }
}
