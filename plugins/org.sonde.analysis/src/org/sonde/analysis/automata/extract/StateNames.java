package org.sonde.analysis.automata.extract;

import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Expr;

/** The names and places of a register's codes, from the named constants and strings that are assigned to it or compared with it. */
final class StateNames {
    /** A macro leaves no trace in a constant, so it is told by the mark before its name in the source. */
    private static final Pattern MACRO = Pattern.compile("[\\s({]*`([A-Za-z_][\\w$]*)[\\s);:]*");

    private static final Pattern WORD = Pattern.compile("[\\s(]*[\\w$.:]+[\\s);:]*");

    private static final Pattern COMPUTED = Pattern.compile("[-+*{]");

    private static final Pattern SPELT = Pattern.compile(" *[A-Za-z_][ -~]*");

    private record Offer(BigInteger code, String name, int strength) {}

    private final List<Offer> offers = new ArrayList<>();
    private final Map<BigInteger, SourceRange> tests = new HashMap<>();
    private final Map<BigInteger, SourceRange> writes = new HashMap<>();

    /**
     * @param constant null if the code is only a part of it
     * @param text its source, or empty
     */
    void offer(BigInteger code, Expr.Const constant, String text, SourceRange range, boolean test) {
        add(code, constant, text, range, test, 4);
    }

    /** The name of a bit's index, for a one-hot code. */
    void offerBit(BigInteger code, Expr.Const index, String text, SourceRange range, boolean test) {
        add(code, index, text, range, test, 0);
    }

    private void add(BigInteger code, Expr.Const constant, String text, SourceRange range, boolean test, int strength) {
        Matcher macro = MACRO.matcher(text);
        if (macro.matches()) {
            offers.add(new Offer(code, macro.group(1), strength + 3));
        } else if (constant != null
                && constant.origins().size() == 1
                && !COMPUTED.matcher(text).find()) {
            // A sum such as IDLE + 1 has the same origin as IDLE, and must not take its name.
            offers.add(new Offer(
                    code,
                    constant.origins().get(0).name().replaceFirst(".*[.:]", ""),
                    strength + (WORD.matcher(text).matches() ? 2 : 0) + (test ? 1 : 0)));
        }
        if (range != null) {
            spelling(code, range).ifPresent(name -> offers.add(new Offer(code, name, strength + 1)));
            (test ? tests : writes).putIfAbsent(code, range);
        }
    }

    /** The word that a code spells, if the source writes it as a string. A register that is too narrow keeps its end. */
    private static Optional<String> spelling(BigInteger code, SourceRange range) {
        String characters = new String(code.toByteArray(), StandardCharsets.ISO_8859_1);
        if (!SPELT.matcher(characters).matches()) {
            return Optional.empty();
        }
        Matcher literal = Pattern.compile(
                        "([\"'])(" + (characters.length() > 2 ? "\\w*" : "") + Pattern.quote(characters) + ")\\1")
                .matcher(range.text());
        return literal.find() ? Optional.of(literal.group(2).strip().replaceAll("\\W+", "_")) : Optional.empty();
    }

    boolean isNamed(BigInteger code) {
        return offers.stream().anyMatch(offer -> offer.code.equals(code) && offer.strength >= 4);
    }

    /** Where the state is handled or, failing that, entered. */
    SourceRange place(BigInteger code, SourceRange otherwise) {
        return tests.getOrDefault(code, writes.getOrDefault(code, otherwise));
    }

    /** A name of its own for each code. One without a name is called S and its number. */
    Map<BigInteger, String> of(Collection<BigInteger> codes, boolean oneHot) {
        Map<BigInteger, String> names = new HashMap<>();
        Set<String> taken = new HashSet<>();
        offers.stream()
                .filter(offer -> oneHot || offer.strength >= 4)
                .sorted(Comparator.comparingInt(offer -> -offer.strength))
                .forEach(offer -> {
                    if (codes.contains(offer.code) && !names.containsKey(offer.code) && taken.add(offer.name)) {
                        names.put(offer.code, offer.name);
                    }
                });
        for (BigInteger code : codes) {
            for (String name = "S" + code; !names.containsKey(code); name += "_") {
                if (taken.add(name)) {
                    names.put(code, name);
                }
            }
        }
        return names;
    }
}
