package org.sonde.verilog.parse;

import java.util.Set;
import org.antlr.runtime.CommonToken;
import org.sonde.verilog.parser.antlr.internal.InternalVerilogParser;

/** A token, with its offsets in the expanded text. */
final class Lexeme extends CommonToken {
    private static final long serialVersionUID = 1L;

    /** For the mark that stands in place of skipped text. */
    transient Gap gap;

    Lexeme(int type, String text, int start, int end) {
        super(type, text);
        this.start = start;
        this.stop = end - 1;
    }

    static Lexeme mark(Gap gap, int start, int end) {
        Lexeme mark = new Lexeme(InternalVerilogParser.RULE_SKIP_MARK, "", start, end);
        mark.gap = gap;
        return mark;
    }

    int start() {
        return start;
    }

    int end() {
        return stop + 1;
    }

    boolean isName() {
        return type == InternalVerilogParser.RULE_ID || type == InternalVerilogParser.RULE_TYPE_ID;
    }

    boolean isEscaped() {
        return isName() && text.length() != end() - start;
    }

    /** A name, or a keyword that is not a symbol. */
    boolean isWord() {
        return !text.isEmpty() && Character.isLetter(text.charAt(0));
    }

    Lexeme as(int otherType) {
        return new Lexeme(otherType, text, start, end());
    }

    boolean is(String keyword) {
        return !isName() && text.equals(keyword);
    }

    boolean isAny(Set<String> keywords) {
        return !isName() && keywords.contains(text);
    }
}
