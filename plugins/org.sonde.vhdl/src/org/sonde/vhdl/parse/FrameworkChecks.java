package org.sonde.vhdl.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.SourceFile;

/**
 * Leaves out the checks that a design makes with a verification framework, whose packages Sonde cannot read. Their
 * author has fenced them off from synthesis, so the hardware is whole without them.
 */
public final class FrameworkChecks {
    private static final Pattern FRAMEWORK = Pattern.compile("(?i)\\blibrary\\s+(?:vunit_lib|osvvm|uvvm_\\w+)\\b");
    private static final Pattern OFF = pragma("off");
    private static final Pattern ON = pragma("on");

    private FrameworkChecks() {}

    private static Pattern pragma(String state) {
        return Pattern.compile("(?i)--\\s*\\w+\\s+(?:translate|synthesis)[_ ]" + state + "\\s*");
    }

    /** The file's tokens; without all that is fenced off, if some of that names a framework's library. */
    public static List<Lexeme> tokensOf(SourceFile file, Diagnostics diagnostics) {
        String text = file.text();
        List<Lexeme> tokens = Tokenizer.tokens(text, false);
        if (!FRAMEWORK.matcher(text).find()) {
            return tokens;
        }
        List<Lexeme> kept = new ArrayList<>(tokens);
        Lexeme off = null;
        Lexeme first = null;
        for (Lexeme token : Tokenizer.tokens(text, true)) {
            String spelling = text.substring(token.start(), token.end());
            if (off == null && OFF.matcher(spelling).matches()) {
                off = token;
            } else if (off != null && ON.matcher(spelling).matches()) {
                int start = off.start();
                kept.removeIf(fenced -> fenced.start() > start && fenced.start() < token.start());
                first = first == null
                                && FRAMEWORK
                                        .matcher(text.substring(start, token.start()))
                                        .find()
                        ? off
                        : first;
                off = null;
            }
        }
        if (first == null) {
            return tokens;
        }
        diagnostics.report(Problem.PARTIAL_RESULT.at(
                file.range(first.start(), first.end()),
                "what this file hides from synthesis uses a verification framework, so it is left out"));
        return kept;
    }
}
