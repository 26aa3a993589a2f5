package org.sonde.vhdl.parse;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.SourceRange;
import org.sonde.syntax.ParseFailure;
import org.sonde.vhdl.parser.antlr.internal.InternalVhdlParser;
import org.sonde.vhdl.syntax.DesignUnit;

/** Parses a file unit by unit. At an error it supplies a semicolon, or else skips the smallest construct that it can. */
final class Recovery {
    private static final int MAX_ERRORS = 100;
    private static final long MAX_REPARSED_TOKENS = 5_000_000;
    private static final int TOKENS_THAT_CONFIRM = 3;
    private static final Set<String> SKIPPABLE_RULES = Set.of("Sequential", "Concurrent", "Declaration");

    private final ParsedFile parsed;
    private final Diagnostics diagnostics;
    private final Progress progress;
    private final Map<Lexeme, Diagnostic> causes = new IdentityHashMap<>();
    private List<Lexeme> tokens;
    private int start;
    private int errors;
    private long reparsed;

    Recovery(ParsedFile parsed, Diagnostics diagnostics, Progress progress) {
        this.parsed = parsed;
        this.diagnostics = diagnostics;
        this.progress = progress;
        tokens = Extents.withoutProperties(
                FrameworkChecks.tokensOf(parsed.file(), diagnostics),
                keyword -> parsed.properties.add(rangeOf(keyword)));
        parsed.properties.forEach(
                place -> diagnostics.report(Problem.ASSERTION_NOT_CHECKED.at(place, "PSL is not supported")));
    }

    void parseAll() {
        while (start < tokens.size()) {
            progress.working("Parsing");
            TreeBuilder builder = new TreeBuilder(parsed.file(), tokens, start);
            try {
                DesignUnit unit = builder.unit();
                parsed.units.add(unit);
                parsed.places.put(unit, builder.places);
                builder.marks.forEach((node, mark) -> parsed.causes.put(node, causes.get(mark)));
                start = builder.position();
            } catch (ParseFailure failure) {
                if (++errors > MAX_ERRORS || errors > 1 && reparsed > MAX_REPARSED_TOKENS) {
                    lose(
                            Problem.SYNTAX.at(
                                    rangeOf(token(failure.index)),
                                    "there are too many errors, so the rest of this file is not read"),
                            tokens.size());
                } else if (!insertSemicolon(failure) && !skip(failure)) {
                    lose(describe(failure), Extents.nextUnit(tokens, Math.max(start + 1, failure.index)));
                }
            }
        }
    }

    private void lose(Diagnostic cause, int end) {
        diagnostics.report(cause);
        for (int i = start; i + 1 < end; i++) {
            if (Extents.beginsUnit(tokens, i)) {
                int name = token(i).is("architecture") ? i + 3 : token(i + 1).is("body") ? i + 2 : i + 1;
                parsed.lost.putIfAbsent(Tokenizer.key(token(name).getText()), cause);
            }
        }
        start = end;
    }

    /** Only at the end of a line, where there is little doubt about what was meant. */
    private boolean insertSemicolon(ParseFailure failure) {
        // A name on the next line is taken for a unit of time or a type, so the parser may fail one token late.
        for (int at = Math.min(failure.index, tokens.size()); at > start && at >= failure.index - 1; at--) {
            Lexeme before = token(at - 1);
            if ((at == tokens.size() || !rangeOf(before).startsOnSameLine(rangeOf(token(at))))
                    && replace(
                            at,
                            at,
                            new Lexeme(Tokenizer.typeOf(";"), ";", before.end(), before.end()),
                            TOKENS_THAT_CONFIRM)) {
                diagnostics.report(Problem.SYNTAX.at(rangeOf(before), "expected ';' after this"));
                return true;
            }
        }
        return false;
    }

    private boolean skip(ParseFailure failure) {
        Diagnostic cause = describe(failure);
        for (ParseFailure.OpenRule rule : failure.rules.stream()
                .filter(open -> SKIPPABLE_RULES.contains(open.name()))
                .limit(TOKENS_THAT_CONFIRM)
                .toList()) {
            int end = Extents.endOf(tokens, rule.start(), failure.index);
            if (end > rule.start()) {
                int type = rule.name().equals("Declaration")
                        ? InternalVhdlParser.RULE_SKIPPED_DECLARATION
                        : InternalVhdlParser.RULE_SKIPPED_STATEMENT;
                Lexeme mark = new Lexeme(
                        type, "", token(rule.start()).start(), token(end - 1).end());
                if (replace(rule.start(), end, mark, 1)) {
                    causes.put(mark, cause);
                    diagnostics.report(cause);
                    return true;
                }
            }
        }
        return false;
    }

    private boolean replace(int from, int to, Lexeme replacement, int confirmation) {
        List<Lexeme> repaired = new ArrayList<>(tokens.subList(0, from));
        repaired.add(replacement);
        repaired.addAll(tokens.subList(to, tokens.size()));
        reparsed += from - start;
        try {
            new TreeBuilder(parsed.file(), repaired, start).unit();
        } catch (ParseFailure failure) {
            if (failure.index <= from + confirmation) {
                return false;
            }
        }
        tokens = repaired;
        return true;
    }

    private Diagnostic describe(ParseFailure failure) {
        Lexeme found = token(failure.index);
        String text = found.getText();
        String name = failure.expected == InternalVhdlParser.RULE_ID
                ? "a name"
                : InternalVhdlParser.tokenNames[failure.expected];
        String expected = name.startsWith("'") || name.startsWith("a ") ? name : null;
        String message;
        if (failure.index >= tokens.size()) {
            message = "the file ends inside this design unit" + (expected == null ? "" : "; expected " + expected);
        } else if (found.getType() == InternalVhdlParser.RULE_ANY_OTHER
                && (text.startsWith("\"") || text.equals("/*"))) {
            message = text.equals("/*") ? "this comment is not closed" : "this string is not closed on its line";
        } else {
            String shown = "'" + (text.length() > 40 ? text.substring(0, 40) + "..." : text) + "'";
            message = (expected == null
                            ? "did not expect " + shown + " here"
                            : "expected " + expected + ", but found " + shown)
                    + (text.equals("=") && token(failure.index - 1).is("=") || text.equals("!")
                            ? "; VHDL compares with = and /="
                            : "");
        }
        return Problem.SYNTAX.at(rangeOf(found), message);
    }

    private Lexeme token(int index) {
        return tokens.get(Math.max(0, Math.min(index, tokens.size() - 1)));
    }

    private SourceRange rangeOf(Lexeme token) {
        return parsed.file().range(token.start(), token.end());
    }
}
