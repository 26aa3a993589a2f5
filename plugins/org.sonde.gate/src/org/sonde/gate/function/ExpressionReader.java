package org.sonde.gate.function;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.SourceRange;

/**
 * Reads a Boolean expression, such as {@code f = !a b + (c ^ d)}. From the tightest: NOT (! ~ or a ' after), AND (a space,
 * &amp; or *), XOR (^), OR (+ or |). The inputs are ordered by name, with x2 before x10.
 */
final class ExpressionReader {
    private static final int DEEPEST = 200;
    private static final Pattern TOKEN =
            Pattern.compile("(?s)#[^\\n]*+|[\\p{L}_][\\p{L}\\w.$]*+(?:\\[\\d{1,9}])?|\\d++|&&|\\|\\||[^\\s\\u00A0]");
    private static final Pattern NUMBER = Pattern.compile("\\d+");
    private static final Set<String> NOT = Set.of("!", "~", "¬", "not");
    private static final Set<String> AND = Set.of("&", "&&", "*", "·", "∧", "and");
    private static final Set<String> XOR = Set.of("^", "⊕", "xor");
    private static final Set<String> OR = Set.of("+", "|", "||", "∨", "or");
    private static final Set<String> WORDS = Set.of("not", "and", "xor", "or");

    private final SourceFile file;
    private final Deque<SourceRange> tokens = new ArrayDeque<>();
    private List<String> inputs;

    private ExpressionReader(SourceFile file) {
        this.file = file;
        TOKEN.matcher(file.text())
                .results()
                .filter(token -> !token.group().startsWith("#"))
                .forEach(token -> tokens.add(file.range(token.start(), token.end())));
    }

    static LogicFunction read(SourceFile file) {
        return new ExpressionReader(file).function();
    }

    private LogicFunction function() {
        String output = null;
        if (tokens.stream()
                        .skip(1)
                        .findFirst()
                        .filter(token -> token.text().equals("="))
                        .isPresent()
                && isName(next())) {
            output = tokens.pop().text();
            tokens.pop();
        }
        inputs = tokens.stream()
                .map(SourceRange::text)
                .filter(ExpressionReader::isName)
                .distinct()
                .sorted(Comparator.comparing(name -> NUMBER.matcher(name)
                        .replaceAll(digits ->
                                "0".repeat(Math.max(0, 10 - digits.group().length())) + digits.group())))
                .toList();
        if (inputs.size() > TruthVector.MOST_INPUTS) {
            throw Problem.LIMIT
                    .at(tokens.peek(), "a function of " + inputs.size() + " inputs", TruthVector.MOST_INPUTS)
                    .refusal();
        }
        if (inputs.contains(output)) {
            throw Problem.BAD_FUNCTION
                    .at(tokens.peek(), "'" + output + "' is both the output and an input")
                    .refusal();
        }
        TruthVector vector = sum(0);
        accept(Set.of(";"));
        if (!tokens.isEmpty()) {
            throw expected("an operator");
        }
        return new LogicFunction(inputs, output != null ? output : inputs.contains("y") ? "(output)" : "y", vector);
    }

    private static boolean isName(String token) {
        return !token.isEmpty()
                && (Character.isLetter(token.charAt(0)) || token.charAt(0) == '_')
                && !WORDS.contains(token.toLowerCase(Locale.ROOT));
    }

    private TruthVector sum(int depth) {
        TruthVector sum = parity(depth);
        while (accept(OR)) {
            sum = sum.or(parity(depth));
        }
        return sum;
    }

    private TruthVector parity(int depth) {
        TruthVector parity = product(depth);
        while (accept(XOR)) {
            parity = parity.xor(product(depth));
        }
        return parity;
    }

    private TruthVector product(int depth) {
        TruthVector product = factor(depth);
        while (accept(AND) || isName(next()) || next().equals("(") || NOT.contains(next().toLowerCase(Locale.ROOT))) {
            product = product.and(factor(depth));
        }
        return product;
    }

    private TruthVector factor(int depth) {
        if (depth > DEEPEST && !tokens.isEmpty()) {
            throw Problem.LIMIT
                    .at(tokens.peek(), "the nesting of the expression", DEEPEST)
                    .refusal();
        }
        if (accept(NOT)) {
            return factor(depth + 1).not();
        }
        TruthVector value;
        if (accept(Set.of("("))) {
            value = sum(depth + 1);
            if (!accept(Set.of(")"))) {
                throw expected("')'");
            }
        } else if (isName(next())) {
            value = TruthVector.input(inputs.size(), inputs.indexOf(tokens.pop().text()));
        } else if (next().matches("[01]")) {
            value = TruthVector.constant(inputs.size(), tokens.pop().text().equals("1"));
        } else {
            throw expected("a name, 0, 1, '!' or '('");
        }
        while (accept(Set.of("'", "’"))) {
            value = value.not();
        }
        return value;
    }

    private String next() {
        return tokens.isEmpty() ? "" : tokens.peek().text();
    }

    private boolean accept(Set<String> spellings) {
        return spellings.contains(next().toLowerCase(Locale.ROOT)) && tokens.pop() != null;
    }

    private BadInputException expected(String what) {
        int end = file.text().stripTrailing().length();
        return (tokens.isEmpty()
                        ? Problem.BAD_FUNCTION.at(
                                file.range(end, end), "expected " + what + ", but the expression ends")
                        : Problem.BAD_FUNCTION.at(tokens.peek(), "expected " + what + ", but found '" + next() + "'"))
                .refusal();
    }
}
