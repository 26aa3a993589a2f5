package org.sonde.verilog.parse;

import java.util.List;

/** Where the parser stopped, and the rules that it was in. */
final class ParseFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** A rule of the grammar, and the token at which it began. */
    record OpenRule(String name, int start) {}

    /** The token that does not fit. */
    final int index;

    /** The type of the one token that would fit, or 0. */
    final int expected;

    /** Innermost first. */
    final transient List<OpenRule> rules;

    ParseFailure(int index, int expected, List<OpenRule> rules) {
        super(null, null, false, false);
        this.index = index;
        this.expected = expected;
        this.rules = rules;
    }
}
