package org.sonde.verilog.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.SourceRange;
import org.sonde.syntax.ParseFailure;
import org.sonde.verilog.parser.antlr.internal.InternalVerilogParser;
import org.sonde.verilog.preprocess.ExpandedText;
import org.sonde.verilog.syntax.SourceText;

/**
 * Parses one module, or one stretch between modules. At an error it tries repairs, from the smallest to the largest,
 * and keeps the first that takes the parser past the error.
 */
final class Recovery {
    private static final int MAX_ERRORS = 50;
    private static final long MAX_REPARSED_TOKENS = 10_000_000;
    private static final int TOKENS_THAT_CONFIRM = 3;

    /** How far from an error the keyword that caused it may stand, the likeliest first. */
    private static final int[] SUSPECTS = {0, -1, 1, -2};

    private static final Set<String> SKIPPABLE_RULES = Set.of(
            "Statement", "Item", "CaseArm", "GenerateArm", "BlockDeclaration", "ParameterDeclaration", "Subroutine");
    private static final Set<String> LIST_RULES = Set.of(
            "Block", "Case", "Subroutine", "GenerateBlock", "GenerateRegion", "GenerateCase", "ModuleDeclaration");
    private static final Set<String> SYSTEMVERILOG_WORDS = Set.of(
            "logic",
            "bit",
            "byte",
            "shortint",
            "int",
            "longint",
            "void",
            "var",
            "static",
            "final",
            "unique",
            "priority",
            "do",
            "return",
            "break",
            "continue",
            "assert",
            "assume",
            "cover",
            "restrict",
            "property",
            "iff",
            "join_any",
            "join_none",
            "always_ff",
            "always_comb",
            "always_latch",
            "typedef",
            "struct",
            "union",
            "enum",
            "packed",
            "type",
            "const",
            "ref",
            "import",
            "export",
            "modport",
            "inside",
            "foreach",
            "unique0",
            "string",
            "chandle",
            "shortreal",
            "interconnect",
            "timeunit",
            "timeprecision",
            "bind",
            "implies",
            "intersect",
            "throughout",
            "within",
            "until",
            "s_until",
            "until_with",
            "s_until_with",
            "nexttime",
            "s_nexttime",
            "s_eventually");

    /** One run of the parser, which gives a tree or a failure. */
    private record Attempt(List<Lexeme> tokens, SourceText tree, Places places, ParseFailure failure) {
        boolean reaches(int index) {
            return failure == null || failure.index >= index;
        }
    }

    private final ExpandedText source;
    private final Diagnostics diagnostics;
    private final Progress progress;
    private Attempt current;
    private Diagnostic firstError;
    private long parsedTokens;

    Recovery(ExpandedText source, Diagnostics diagnostics, Progress progress) {
        this.source = source;
        this.diagnostics = diagnostics;
        this.progress = progress;
    }

    /** Null if no repair helps. */
    SourceText parse(List<Lexeme> tokens, Places places) {
        current = attempt(tokens);
        int errors = 0;
        while (current.failure != null) {
            if (readKeywordAsName() || parsedTokens <= MAX_REPARSED_TOKENS && skipUnread()) {
                continue;
            }
            if (errors++ == MAX_ERRORS || errors > 1 && parsedTokens > MAX_REPARSED_TOKENS) {
                report(Problem.SYNTAX.at(
                        rangeOf(current.failure.index), "there are too many errors, so this module is not read"));
                return null;
            }
            if (!insertSeparator() && !insertCloser() && !skipStrayText() && !skipConstruct()) {
                report(messages().describe(current.failure, 0));
                return null;
            }
        }
        places.absorb(current.places);
        return current.tree;
    }

    Diagnostic firstError() {
        return firstError;
    }

    private Attempt attempt(List<Lexeme> tokens) {
        progress.working("Parsing");
        Places places = new Places();
        try {
            return new Attempt(tokens, new TreeBuilder(source, tokens, places).build(), places, null);
        } catch (ParseFailure failure) {
            parsedTokens += failure.index;
            return new Attempt(tokens, null, null, failure);
        }
    }

    /** Verilog may use SystemVerilog's keywords as names: {@code do} and {@code byte} are common. */
    private boolean readKeywordAsName() {
        int error = current.failure.index;
        if (source.isSystemVerilogAt(
                current.tokens.get(Math.min(error, current.tokens.size() - 1)).start())) {
            return false;
        }
        for (int distance : SUSPECTS) {
            int index = error + distance;
            if (index >= 0
                    && index < current.tokens.size()
                    && current.tokens.get(index).isAny(SYSTEMVERILOG_WORDS)) {
                String word = current.tokens.get(index).getText();
                List<Lexeme> tokens = new ArrayList<>(current.tokens);
                tokens.replaceAll(token -> token.is(word) ? token.as(InternalVerilogParser.RULE_ID) : token);
                TypeNames.mark(tokens);
                Attempt renamed = attempt(tokens);
                if (renamed.reaches(Math.max(error, index) + 1)) {
                    current = renamed;
                    return true;
                }
            }
        }
        return false;
    }

    /** Its warning waits until the text is elaborated. */
    private boolean skipUnread() {
        ParseFailure failure = current.failure;
        int error = failure.index;
        int start = failsInList()
                ? error
                : failure.rules.stream()
                        .filter(rule -> SKIPPABLE_RULES.contains(rule.name())
                                || rule.name().equals("PropertyDeclaration"))
                        .findFirst()
                        .map(ParseFailure.OpenRule::start)
                        .orElse(-1);
        Diagnostic cause =
                start < 0 || error >= current.tokens.size() ? null : messages().unread(failure, start);
        if (cause == null) {
            return false;
        }
        int end = Math.max(start + 1, Nesting.endOf(current.tokens, start, error));
        Gap gap = Gap.of(cause, current.tokens.subList(start, end));
        boolean inert = cause.problem() == Problem.ASSERTION_NOT_CHECKED
                || current.tokens.get(start).is("typedef");
        return replace(
                start,
                end,
                Lexeme.mark(
                        new Gap(cause, gap.names(), gap.assigned(), inert),
                        current.tokens.get(start).start(),
                        current.tokens.get(end - 1).end()),
                0,
                null);
    }

    /** Only at the end of a line, where there is little doubt about what was meant. */
    private boolean insertSeparator() {
        int error = current.failure.index;
        if (error == 0
                || error >= current.tokens.size()
                || current.tokens.get(error - 1).gap != null
                || current.tokens.get(error).gap != null
                || rangeOf(error - 1).startsOnSameLine(rangeOf(error))) {
            return false;
        }
        return Stream.of(";", ",")
                .anyMatch(separator ->
                        insert(separator, TOKENS_THAT_CONFIRM, messages().missing("'" + separator + "'", error)));
    }

    private boolean insertCloser() {
        int error = current.failure.index;
        if (!failsInList()
                || current.failure.rules.isEmpty()
                || error < current.tokens.size() && !Nesting.isBoundary(current.tokens.get(error))) {
            return false;
        }
        int opener = current.failure.rules.get(0).start();
        String closer = Nesting.closerOf(current.tokens.get(opener));
        return closer != null
                && Nesting.lacks(current.tokens, closer)
                && insert(closer, 0, messages().unclosed(opener, closer));
    }

    private boolean insert(String keyword, int confirmation, Diagnostic message) {
        int error = current.failure.index;
        int offset = current.tokens.get(error - 1).end();
        return replace(
                error, error, new Lexeme(Tokenizer.typeOf(keyword), keyword, offset, offset), confirmation, message);
    }

    private boolean failsInList() {
        return current.failure.rules.isEmpty()
                || LIST_RULES.contains(current.failure.rules.get(0).name());
    }

    /** Text that begins no member of the list in which it stands. */
    private boolean skipStrayText() {
        int error = current.failure.index;
        return failsInList()
                && error < current.tokens.size()
                && skip(error, Math.max(error + 1, Nesting.endOf(current.tokens, error, error)));
    }

    private boolean skipConstruct() {
        ParseFailure failure = current.failure;
        return failure.rules.stream()
                .filter(rule -> SKIPPABLE_RULES.contains(rule.name()))
                .map(ParseFailure.OpenRule::start)
                .distinct()
                .limit(TOKENS_THAT_CONFIRM)
                .anyMatch(start -> skip(start, Nesting.endOf(current.tokens, start, failure.index)));
    }

    private boolean skip(int start, int end) {
        Diagnostic cause = messages().describe(current.failure, start);
        int last = current.tokens.get(end - 1).end();
        Lexeme mark = Lexeme.mark(
                Gap.of(cause, current.tokens.subList(start, end)),
                start < end ? current.tokens.get(start).start() : last,
                last);
        return replace(start, end, mark, 0, cause);
    }

    private boolean replace(int start, int end, Lexeme replacement, int confirmation, Diagnostic message) {
        List<Lexeme> tokens = new ArrayList<>(current.tokens.subList(0, start));
        tokens.add(replacement);
        tokens.addAll(current.tokens.subList(end, current.tokens.size()));
        Attempt repaired = attempt(tokens);
        if (!repaired.reaches(start + 1 + confirmation)) {
            return false;
        }
        current = repaired;
        if (message != null) {
            report(message);
        }
        return true;
    }

    /** As they were last parsed, with the keywords that turned out to be names. */
    List<Lexeme> tokens() {
        return current.tokens;
    }

    private void report(Diagnostic error) {
        firstError = firstError == null ? error : firstError;
        diagnostics.report(error);
    }

    private SyntaxMessages messages() {
        return new SyntaxMessages(source, current.tokens);
    }

    private SourceRange rangeOf(int index) {
        Lexeme token = current.tokens.get(Math.min(index, current.tokens.size() - 1));
        return source.rangeOf(token.start(), token.end());
    }
}
