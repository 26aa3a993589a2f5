package org.sonde.verilog.parse;

import java.util.List;
import java.util.Set;
import org.sonde.verilog.parser.antlr.internal.InternalVerilogParser;

/**
 * Tells the names of types from other names by their neighbours alone: a type's name stands where a declaration may
 * begin, and the declared name follows it. The parser so needs no symbol table, and files may come in any order.
 */
final class TypeNames {
    private static final Set<String> HEAD_STARTS =
            Set.of("module", "macromodule", "interface", "program", "function", "task", "property", "sequence", "for");
    private static final Set<String> BEFORE_USES = Set.of(
            "posedge",
            "negedge",
            "edge",
            "or",
            "iff",
            "assign",
            "deassign",
            "force",
            "release",
            "bind",
            "return",
            "disable",
            "default",
            "defparam",
            "module",
            "macromodule",
            "primitive",
            "interface",
            "program",
            "package");
    private static final Set<String> BEFORE_ROUTINES = Set.of("function", "automatic", "static");
    private static final Set<String> AFTER_DECLARED = Set.of(";", ",", ")", "=");

    private final List<Lexeme> tokens;

    private TypeNames(List<Lexeme> tokens) {
        this.tokens = tokens;
    }

    /** Replaces tokens of the list. */
    static void mark(List<Lexeme> tokens) {
        TypeNames names = new TypeNames(tokens);
        boolean inHead = false;
        boolean inImport = false;
        for (int i = 0; i < tokens.size(); i++) {
            Lexeme token = tokens.get(i);
            if (token.isName()) {
                if (i == 0 || names.mayPrecedeType(i - 1, inHead)) {
                    names.markAt(i);
                }
            } else if (token.is(";")) {
                inHead &= inImport;
                inImport = false;
            } else if (inHead && token.is("interface") && (names.is(i - 1, "(") || names.is(i - 1, ","))) {
                tokens.set(i, token.as(InternalVerilogParser.RULE_TYPE_ID));
            } else {
                inImport |= token.is("import");
                inHead |= token.isAny(HEAD_STARTS) && !(token.is("property") && names.is(i + 1, "("));
            }
        }
    }

    private boolean is(int index, String keyword) {
        return index >= 0 && index < tokens.size() && tokens.get(index).is(keyword);
    }

    private boolean isName(int index) {
        return index < tokens.size() && tokens.get(index).isName();
    }

    private boolean mayPrecedeType(int index, boolean inHead) {
        Lexeme token = tokens.get(index);
        if (token.isName()) {
            return index > 1 && is(index - 1, ":") && Nesting.takesLabel(tokens.get(index - 2));
        }
        return switch (token.getText()) {
            case "", ";", "{", ")" -> true;
            case "(", "," -> inHead;
            default -> token.isWord() && !token.isAny(BEFORE_USES);
        };
    }

    private void markAt(int first) {
        int name = is(first + 1, "::") && isName(first + 2) ? first + 2 : first;
        int next = afterBrackets(is(name + 1, ".") && isName(name + 2) ? name + 3 : name + 1);
        int after = isName(next) ? afterBrackets(next + 1) : tokens.size();
        boolean declares = after < tokens.size()
                && (tokens.get(after).isAny(AFTER_DECLARED)
                        || first > 0 && tokens.get(first - 1).isAny(BEFORE_ROUTINES));
        if (declares || is(first - 1, "enum") && is(next, "{")) {
            tokens.set(name, tokens.get(name).as(InternalVerilogParser.RULE_TYPE_ID));
        }
    }

    private int afterBrackets(int start) {
        int index = start;
        for (int depth = 0; index < tokens.size() && !is(index, ";"); index++) {
            if (is(index, "[") || is(index, "[*")) {
                depth++;
            } else if (depth == 0) {
                break;
            } else if (is(index, "]")) {
                depth--;
            }
        }
        return index;
    }
}
