package org.sonde.verilog.parse;

import java.util.List;
import java.util.Set;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Problem;
import org.sonde.verilog.parser.antlr.internal.InternalVerilogParser;
import org.sonde.verilog.preprocess.ExpandedText;

/** Words a parser's failure for a person. */
final class SyntaxMessages {
    private static final Set<String> LATER_SYSTEMVERILOG = Set.of(
            "typedef",
            "package",
            "import",
            "interface",
            "struct",
            "union",
            "enum",
            "class",
            "program",
            "property",
            "sequence",
            "clocking",
            "checker",
            "bind",
            "inside",
            "foreach",
            "string",
            "timeunit",
            "timeprecision");
    private static final Set<String> EXPRESSION_RULES = Set.of("Operand", "Sequence", "Expression", "DelayValue");
    private static final int LONGEST_QUOTE = 40;

    private final ExpandedText source;
    private final List<Lexeme> tokens;

    SyntaxMessages(ExpandedText source, List<Lexeme> tokens) {
        this.source = source;
        this.tokens = tokens;
    }

    /** @param start the first token of the broken item or statement */
    Diagnostic describe(ParseFailure failure, int start) {
        int index = failure.index;
        if (index >= tokens.size()) {
            return at(index - 1, "the text ends too early, after " + quote(index - 1));
        }
        if (tokens.get(index).gap != null) {
            return tokens.get(index).gap.cause();
        }

        for (int suspect : new int[] {start, index}) {
            if (LATER_SYSTEMVERILOG.contains(tokens.get(suspect).getText())) {
                return at(suspect, "SystemVerilog's " + quote(suspect) + " is not supported");
            }
        }
        String rule = failure.rules.isEmpty() ? "" : failure.rules.get(0).name();
        String expected = failure.expected == 0 ? "" : InternalVerilogParser.tokenNames[failure.expected];
        if (tokens.get(index).getType() == InternalVerilogParser.RULE_ANY_OTHER) {
            return at(index, "unexpected " + quote(index));
        }
        if (expected.equals("RULE_ID") || rule.equals("Declarator")) {
            return at(index, "expected a name, but found " + quote(index));
        }
        if (expected.startsWith("'") && !expected.startsWith("'end")) {
            return missing(expected, index);
        }
        if (EXPRESSION_RULES.contains(rule)) {
            return at(index, "expected an expression before " + quote(index));
        }
        if (failure.rules.isEmpty()) {
            return at(index, "expected a module, but found " + quote(index));
        }
        return at(
                index,
                rule.equals("Statement") && start == index
                        ? "expected a statement before " + quote(index)
                        : "unexpected " + quote(index));
    }

    Diagnostic missing(String quoted, int index) {
        return at(index - 1, "expected " + quoted + " after " + quote(index - 1));
    }

    Diagnostic unclosed(int opener, String closer) {
        return at(opener, "expected '" + closer + "' to close this " + quote(opener));
    }

    private String quote(int index) {
        String text = tokens.get(index).getText().strip();
        return text.isEmpty()
                ? "this"
                : "'" + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text) + "'";
    }

    private Diagnostic at(int index, String message) {
        return Problem.SYNTAX.at(
                source.rangeOf(tokens.get(index).start(), tokens.get(index).end()), message);
    }
}
