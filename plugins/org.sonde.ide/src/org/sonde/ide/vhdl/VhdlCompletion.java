package org.sonde.ide.vhdl;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.ide.Language;
import org.sonde.ide.SourceIndex;
import org.sonde.ide.Symbol;
import org.sonde.ide.verilog.VerilogCompletion.Proposal;
import org.sonde.vhdl.parse.Lexeme;
import org.sonde.vhdl.parse.Tokenizer;

/** Proposes names. The place is judged from the text, since a line that is being typed does not parse. */
public final class VhdlCompletion {
    private static final List<String> ATTRIBUTES = List.of(
            "event",
            "high",
            "image",
            "left",
            "length",
            "low",
            "pos",
            "pred",
            "range",
            "reverse_range",
            "right",
            "succ",
            "val");
    private static final List<String> STANDARD_NAMES = List.of(
            "boolean",
            "falling_edge",
            "integer",
            "natural",
            "positive",
            "resize",
            "rising_edge",
            "shift_left",
            "shift_right",
            "signed",
            "std_logic",
            "std_logic_vector",
            "std_ulogic",
            "std_ulogic_vector",
            "to_integer",
            "to_signed",
            "to_unsigned",
            "unsigned");

    private final Lookup lookup;
    private final Symbol scope;
    /** Those before the word that is being typed. */
    private final List<Lexeme> tokens;

    private VhdlCompletion(SourceIndex index, int start) {
        lookup = new Lookup(index.globals());
        scope = index.around(start).orElse(null);
        tokens = Tokenizer.tokens(index.file().text().substring(0, start), false);
    }

    /** The nearest scope's names come first. Nothing is proposed in a comment or a string. */
    public static List<Proposal> at(SourceIndex index, int offset) {
        String before = index.file().text().substring(0, offset);
        if (Language.VHDL.code(before + "x").endsWith(" ")) {
            return List.of();
        }
        int start = offset;
        while (start > 0 && (Character.isLetterOrDigit(before.charAt(start - 1)) || before.charAt(start - 1) == '_')) {
            start--;
        }
        return new VhdlCompletion(index, start).proposals(before.substring(start), start);
    }

    private boolean is(int token, String symbol) {
        return token >= 0 && tokens.get(token).is(symbol);
    }

    private List<Proposal> proposals(String prefix, int start) {
        int last = tokens.size() - 1;
        Stream<Symbol> symbols = Stream.empty();
        Stream<String> words = Stream.empty();
        if (is(last, "'")) {
            words = ATTRIBUTES.stream();
        } else if (is(last, ".")) {
            Symbol named = nameEndingAt(last - 1);
            symbols = named == null
                    ? lookup.units()
                    : Stream.ofNullable(lookup.ownerOfMembers(named)).flatMap(Lookup::declaredIn);
        } else {
            symbols = Stream.concat(
                    openFormals(),
                    Stream.ofNullable(scope)
                            .flatMap(inner -> lookup.regionsAround(inner).stream())
                            .flatMap(Lookup::declaredIn));
            words = prefix.isEmpty()
                    ? words
                    : Stream.concat(Tokenizer.KEYWORDS.stream(), STANDARD_NAMES.stream())
                            .sorted();
        }
        Set<String> seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        return Stream.concat(
                        symbols.map(symbol -> new Proposal(symbol.name(), start, symbol)),
                        words.map(word -> new Proposal(word, start, null)))
                .filter(proposal ->
                        proposal.text().regionMatches(true, 0, prefix, 0, prefix.length()) && seen.add(proposal.text()))
                .toList();
    }

    /** The parenthesis that is open after a token, or -1. */
    private int openingAround(int token) {
        int at = token;
        for (int depth = 0; at >= 0 && !is(at, ";"); at--) {
            depth += is(at, ")") ? 1 : is(at, "(") ? -1 : 0;
            if (depth < 0) {
                return at;
            }
        }
        return -1;
    }

    private Symbol nameEndingAt(int token) {
        if (is(token, ")")) {
            return nameEndingAt(openingAround(token - 1) - 1);
        }
        if (token < 0 || !tokens.get(token).isName()) {
            return null;
        }
        String name = tokens.get(token).getText();
        Symbol outer = is(token - 1, ".") ? nameEndingAt(token - 2) : null;
        return outer != null
                ? lookup.member(lookup.ownerOfMembers(outer), name)
                : Optional.ofNullable(lookup.find(scope, name)).orElseGet(() -> lookup.unit(name));
    }

    /** The ports or generics that the map at hand has not named yet. */
    private Stream<Symbol> openFormals() {
        int last = tokens.size() - 1;
        int opening = openingAround(last);
        if (!is(last, "(") && !is(last, ",") || !is(opening - 1, "map")) {
            return Stream.empty();
        }
        int unit = opening - 3;
        while (is(unit, ")")) {
            int inner = openingAround(unit - 1);
            unit = inner - (is(inner - 1, "map") ? 3 : 1);
        }
        Symbol module = nameEndingAt(unit);
        Set<String> named = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        IntStream.range(opening, last)
                .filter(token -> is(token + 1, "=>"))
                .forEach(token -> named.add(tokens.get(token).getText()));
        Symbol.Kind kind = is(opening - 2, "port") ? Symbol.Kind.PORT : Symbol.Kind.PARAMETER;
        return Stream.ofNullable(module)
                .flatMap(Lookup::declaredIn)
                .filter(formal -> formal.kind() == kind && !named.contains(formal.name()));
    }
}
