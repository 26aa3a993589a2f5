package org.sonde.vhdl.parse;

import org.antlr.runtime.CommonToken;
import org.sonde.vhdl.parser.antlr.internal.InternalVhdlParser;

/** A token, with its offsets in the file. A keyword's text is in lower case. */
public final class Lexeme extends CommonToken {
    private static final long serialVersionUID = 1L;

    /** What an editor tells apart. */
    public enum Kind {
        KEYWORD,
        NAME,
        NUMBER,
        TEXT,
        COMMENT,
        SYMBOL
    }

    Lexeme(int type, String text, int start, int end) {
        super(type, text);
        this.start = start;
        this.stop = end - 1;
    }

    public int start() {
        return start;
    }

    public int end() {
        return stop + 1;
    }

    public boolean isName() {
        return type == InternalVhdlParser.RULE_ID;
    }

    /** Whether this is a keyword or symbol. */
    public boolean is(String keyword) {
        return !isName() && text.equals(keyword);
    }

    public Kind kind() {
        return switch (type) {
            case InternalVhdlParser.RULE_ID -> Kind.NAME;
            case InternalVhdlParser.RULE_NUMBER,
                    InternalVhdlParser.RULE_BIT_STRING,
                    InternalVhdlParser.RULE_CHARACTER -> Kind.NUMBER;
            case InternalVhdlParser.RULE_STRING -> Kind.TEXT;
            case InternalVhdlParser.RULE_SL_COMMENT -> Kind.COMMENT;
            default -> Tokenizer.KEYWORDS.contains(text) ? Kind.KEYWORD : Kind.SYMBOL;
        };
    }
}
