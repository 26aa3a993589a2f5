package org.sonde.workspace.project;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Decides a Bender target expression, such as {@code all(rtl, not(fpga))}. */
final class BenderTargets {
    /** The plain RTL with its behavioural cells, for no particular technology or tool. */
    private static final Set<String> ACTIVE = Set.of("*", "rtl", "simulation");

    private static final Pattern TOKEN = Pattern.compile("[(),]|[^(),\\s]+");
    private static final int MAX_TOKENS = 1000;

    private final Yaml place;
    private final List<String> tokens;
    private int next;

    private BenderTargets(Yaml expression) {
        place = expression;
        tokens = TOKEN.matcher(expression.text().toLowerCase(Locale.ROOT))
                .results()
                .map(MatchResult::group)
                .toList();
    }

    /** No expression at all holds too. */
    static boolean holds(Yaml expression) {
        BenderTargets parser = new BenderTargets(expression);
        boolean holds = parser.tokens.isEmpty() || parser.term();
        parser.require(parser.next == parser.tokens.size());
        return holds;
    }

    private boolean term() {
        require(next < tokens.size() && tokens.size() <= MAX_TOKENS);
        String word = tokens.get(next++);
        if (!word.equals("(") && !accept("(")) {
            require(!word.equals(")") && !word.equals(","));
            return ACTIVE.contains(word);
        }
        List<Boolean> operands = new ArrayList<>();
        while (!accept(")")) {
            operands.add(term());
            accept(",");
        }
        require(word.equals("all") || word.equals("any") || operands.size() == 1 && word.matches("not|\\("));
        return word.equals("not")
                ? !operands.get(0)
                : word.equals("any") ? operands.contains(true) : !operands.contains(false);
    }

    private boolean accept(String token) {
        boolean found = next < tokens.size() && tokens.get(next).equals(token);
        next += found ? 1 : 0;
        return found;
    }

    private void require(boolean wellFormed) {
        if (!wellFormed) {
            throw place.refusal("a target is a name, or all(...), any(...) or not(...) of targets");
        }
    }
}
