package org.sonde.ide;

/** A stretch of text that has a colour; the end is exclusive. */
public record Span(int start, int end, Style style) {
    /** What a stretch is. */
    public enum Style {
        KEYWORD,
        TYPE,
        COMMENT,
        STRING,
        NUMBER,
        DIRECTIVE
    }
}
