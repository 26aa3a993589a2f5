package org.sonde.syntax;

import java.util.List;

/** Where a parser stopped, and the rules that it was in. */
public final class ParseFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** A rule of the grammar, and the token at which it began. */
    public record OpenRule(String name, int start) {}

    /** The token that does not fit. */
    public final int index;
    /** The type of the one token that would fit, or 0. */
    public final int expected;
    /** Innermost first. */
    public final transient List<OpenRule> rules;

    ParseFailure(int index, int expected, List<OpenRule> rules) {
        super(null, null, false, false);
        this.index = index;
        this.expected = expected;
        this.rules = rules;
    }
}
