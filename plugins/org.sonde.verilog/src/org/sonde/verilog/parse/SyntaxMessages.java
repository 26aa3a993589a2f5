package org.sonde.verilog.parse;

import java.util.List;
import java.util.Set;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.SourceRange;
import org.sonde.syntax.ParseFailure;
import org.sonde.verilog.parser.antlr.internal.InternalVerilogParser;
import org.sonde.verilog.preprocess.ExpandedText;

/** Words a parser's failure for a person. */
final class SyntaxMessages {
    private static final Set<String> UNREAD_WORDS = Set.of(
            "tagged", "matches", "with", "virtual", "dist", "alias", "expect", "wait_order", "soft", "new", "##");
    private static final Set<String> UNREAD_IN_PROPERTIES = Set.of(
            "if",
            "case",
            "@",
            ",",
            "[",
            "#",
            "posedge",
            "negedge",
            "eventually",
            "s_always",
            "accept_on",
            "reject_on",
            "sync_accept_on",
            "sync_reject_on",
            "dist");
    private static final Set<String> EXPRESSION_RULES = Set.of("Operand", "Sequence", "Expression", "DelayValue");
    private static final int LONGEST_QUOTE = 40;

    private final ExpandedText source;
    private final List<Lexeme> tokens;

    SyntaxMessages(ExpandedText source, List<Lexeme> tokens) {
        this.source = source;
        this.tokens = tokens;
    }

    /** A warning if the text is good SystemVerilog that the grammar leaves out; otherwise null. */
    Diagnostic unread(ParseFailure failure, int start) {
        int index = Math.min(failure.index, tokens.size() - 1);
        if (!source.isSystemVerilogAt(tokens.get(index).start())) {
            return null;
        }
        if (index > 0 && tokens.get(index - 1).is("{") && tokens.get(index).is("}")) {
            return Problem.UNSUPPORTED.at(
                    source.rangeOf(
                            tokens.get(index - 1).start(), tokens.get(index).end()),
                    "an empty queue");
        }
        boolean inProperty = failure.rules.stream()
                .map(ParseFailure.OpenRule::name)
                .anyMatch(rule -> rule.equals("Specification") || rule.equals("PropertyDeclaration"));
        for (int suspect :
                new int[] {index, Math.max(start, index - 1), Math.min(index + 1, tokens.size() - 1), start}) {
            Lexeme token = tokens.get(suspect);
            SourceRange place = source.rangeOf(token.start(), token.end());
            if (inProperty && suspect == index && UNREAD_IN_PROPERTIES.contains(token.getText())) {
                return Problem.ASSERTION_NOT_CHECKED.at(
                        place, quote(suspect) + " is not supported at this place in a property");
            }
            if (UNREAD_WORDS.contains(token.getText()) && (token.isName() || suspect == start)) {
                return Problem.UNSUPPORTED.at(place, quote(suspect));
            }
        }
        return null;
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

        String rule = failure.rules.isEmpty() ? "" : failure.rules.get(0).name();
        String expected = failure.expected == 0 ? "" : InternalVerilogParser.tokenNames[failure.expected];
        if (tokens.get(index).getType() == InternalVerilogParser.RULE_ANY_OTHER) {
            return at(index, "unexpected " + quote(index));
        }
        if (expected.equals("RULE_ID") || rule.equals("Declarator") || rule.equals("ExplicitType")) {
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
