package org.sonde.workspace;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.SourceRange;

/**
 * A word of a file list, without its quotes and with environment variables replaced.
 *
 * @param range null for a word of the command line
 */
record ListWord(String text, SourceRange range) {
    private static final Pattern VARIABLE = Pattern.compile("\\$(?:\\{(\\w+)}|\\((\\w+)\\)|([A-Za-z_]\\w*))");

    /** Comments start only where a word could, so that "a//b" stays a path. */
    static List<ListWord> split(SourceFile file, UnaryOperator<String> environment) {
        String text = file.text().replace('\u00A0', ' ');
        List<ListWord> words = new ArrayList<>();
        int at = 0;
        while (at < text.length()) {
            if (Character.isWhitespace(text.charAt(at)) || text.startsWith("\\\n", at)) {
                at++;
            } else if (text.startsWith("//", at) || text.startsWith("#", at)) {
                int end = text.indexOf('\n', at);
                at = end < 0 ? text.length() : end;
            } else if (text.startsWith("/*", at)) {
                int end = text.indexOf("*/", at + 2);
                if (end < 0) {
                    throw Problem.USAGE
                            .at(file.range(at, at + 2), "this comment is never closed")
                            .refusal();
                }
                at = end + 2;
            } else {
                ListWord word = wordAt(file, text, at);
                words.add(word.expanded(environment));
                at = word.range.end();
            }
        }
        return words;
    }

    private static ListWord wordAt(SourceFile file, String text, int start) {
        StringBuilder word = new StringBuilder();
        boolean quoted = false;
        // The quotes in NAME="text" belong to the Verilog string.
        boolean keepQuotes = false;
        int at = start;
        for (;
                at < text.length() && text.charAt(at) != '\n' && (quoted || !Character.isWhitespace(text.charAt(at)));
                at++) {
            char c = text.charAt(at);
            if (text.startsWith("\\\"", at) || text.startsWith("\\ ", at)) {
                word.append(text.charAt(++at));
            } else if (c == '"') {
                keepQuotes = quoted ? keepQuotes : at > start && text.charAt(at - 1) == '=';
                quoted = !quoted;
                word.append(keepQuotes ? "\"" : "");
            } else {
                word.append(c);
            }
        }
        ListWord result = new ListWord(word.toString(), file.range(start, at));
        if (quoted) {
            throw result.refusal("this quote is never closed");
        }
        return result;
    }

    private ListWord expanded(UnaryOperator<String> environment) {
        return withText(VARIABLE.matcher(text).replaceAll(match -> {
            String name = match.group().replaceAll("\\W", "");
            String value = environment.apply(name);
            // In a macro's text, an unknown bare name is a system function such as $clog2.
            if (value == null && (match.group(3) == null || text.lastIndexOf('=', match.start()) < 0)) {
                throw refusal("the environment variable " + name + " is not set");
            }
            return Matcher.quoteReplacement(value == null ? match.group() : value);
        }));
    }

    ListWord withText(String other) {
        return new ListWord(other, range);
    }

    Diagnostic report(Problem problem, Object... arguments) {
        return range == null ? problem.nowhere(arguments) : problem.at(range, arguments);
    }

    BadInputException refusal(String message) {
        return report(Problem.USAGE, message).refusal();
    }
}
