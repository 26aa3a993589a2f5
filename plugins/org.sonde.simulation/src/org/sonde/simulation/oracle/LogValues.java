package org.sonde.simulation.oracle;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the values in the message of a failed check. */
final class LogValues {
    /**
     * @param got null if the message gives only the expected value
     * @param expected null if it gives only the wrong one
     * @param ordered false where either side may be the design's, as in {@code assert 5 == 7}
     */
    record Comparison(Numeral got, Numeral expected, boolean ordered) {}

    private static final String VALUE = "(" + Numeral.FORM + ")";

    /** Between a label and its value there may be a few words, such as a signal's name, and a sign. */
    private static final String GAP = "(?:(?:[ _]+[a-z][\\w.\\[\\]]*+){1,3}? *(?:[:=]+|\\bis\\b|\\bwas\\b|\\bto be\\b)"
            + "|(?: +(?:value|data|result|output|was|is|to be|back|of))*)[\\s:=(\\[<'\"]*?";

    private static final Pattern GOT =
            label("got|actual|act|received|recv|rcvd|observed|obs|found|seen|saw|read|rtl|dut"
                    + "|but (?:is|was)|(?:output|result|answer|value|data) (?:is|was)|returned|have");
    private static final Pattern EXPECTED = label("expect(?:ed|ing|s)?|exp|want(?:ed)?|should (?:be|have been|equal)"
            + "|must be|instead of|golden|gold|ref(?:erence)?|model|required|predicted|correct");
    private static final Pattern UNEQUAL = Pattern.compile("(?i)" + VALUE
            + "['\")]* *(?:!==?|/=|<>|===?|vs\\.?|is not(?: equal to)?|does not (?:equal|match)) *['\"(]*" + VALUE);
    private static final Pattern NAMED =
            Pattern.compile("(?i)(?<![\\w'])([a-z_]\\w*+(?:\\[\\d+])?)(?: *[:=] *| +(?:is|was) +)" + VALUE);
    private static final Pattern ANY = Pattern.compile("(?i)" + VALUE);

    /** How cocotb and pytest show a value. */
    private static final Pattern PYTHON_BITS =
            Pattern.compile("(?:LogicArray|Logic|BinaryValue)\\('([01xzuwlhXZUWLH-]+)'(?:, Range\\([^)]*\\))?\\)");

    /** VUnit gives bits, and then their number. */
    private static final Pattern BITS_AND_NUMBER = Pattern.compile("\\b([01UXZWLH][01UXZWLH_]*+) \\((?:-?\\d+|NaN)\\)");

    private static final Pattern LIST = Pattern.compile("\\[([^\\[\\]]*,[^\\[\\]]*)]");

    private LogValues() {}

    private static Pattern label(String words) {
        return Pattern.compile("(?i)(?<![a-z])(?:" + words + ")(?![a-z.])" + GAP + VALUE);
    }

    private static String normal(String message) {
        String text = PYTHON_BITS.matcher(message).replaceAll("0b$1");
        return BITS_AND_NUMBER.matcher(text).replaceAll("0b$1");
    }

    /** The likeliest first. */
    static List<Comparison> comparisons(String message) {
        String text = normal(message);
        List<Comparison> found = new ArrayList<>();
        List<Numeral> got = all(GOT, text);
        List<Numeral> expected = all(EXPECTED, text);
        for (int i = 0; i < Math.min(got.size(), expected.size()); i++) {
            found.add(new Comparison(got.get(i), expected.get(i), true));
        }
        found.removeIf(pair -> pair.got.equals(pair.expected));
        firstUnequalElements(text).ifPresent(found::add);
        UNEQUAL.matcher(text)
                .results()
                .map(pair -> new Comparison(Numeral.of(pair.group(1)), Numeral.of(pair.group(2)), false))
                .filter(pair -> !pair.got.equals(pair.expected))
                .forEach(found::add);
        if (found.isEmpty() && got.isEmpty() && !expected.isEmpty()) {
            // As in "sum = 5, expected 7", where the wrong value has the signal's name for a label.
            Matcher label = EXPECTED.matcher(text);
            label.find();
            NAMED.matcher(text.substring(0, label.start()))
                    .results()
                    .reduce((earlier, later) -> later)
                    .ifPresent(last -> found.add(new Comparison(Numeral.of(last.group(2)), expected.get(0), true)));
            found.add(new Comparison(null, expected.get(0), true));
        } else if (found.isEmpty() && expected.isEmpty() && !got.isEmpty()) {
            found.add(new Comparison(got.get(0), null, true));
        }
        return found.stream().distinct().toList();
    }

    private static List<Numeral> all(Pattern pattern, String text) {
        return pattern.matcher(text)
                .results()
                .map(match -> Numeral.of(match.group(1)))
                .toList();
    }

    /** Of two lists, as Python prints them. It leaves out the middle of long ones. */
    private static Optional<Comparison> firstUnequalElements(String text) {
        List<List<Numeral>> lists = LIST.matcher(text)
                .results()
                .map(list -> all(ANY, list.group(1).replaceFirst("[^,]*\\.\\.\\.(?s:.*)", "")))
                .filter(list -> !list.isEmpty())
                .limit(2)
                .toList();
        for (int i = 0;
                lists.size() == 2
                        && i < Math.min(lists.get(0).size(), lists.get(1).size());
                i++) {
            if (!lists.get(0).get(i).sameNumber(lists.get(1).get(i))) {
                return Optional.of(
                        new Comparison(lists.get(0).get(i), lists.get(1).get(i), false));
            }
        }
        return Optional.empty();
    }

    /** Each {@code name = value}, which may tell of the inputs as well as of what was wrong. */
    static Map<String, Numeral> named(String message) {
        Map<String, Numeral> values = new LinkedHashMap<>();
        for (MatchResult match : NAMED.matcher(normal(message)).results().toList()) {
            values.putIfAbsent(match.group(1), Numeral.of(match.group(2)));
        }
        return values;
    }
}
