package org.sonde.verilog.edit;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** How one name differs from another, so that a statement about the first can be rewritten for the second. */
record Analogy(String from, String to) {
    private static final Pattern NAME = Pattern.compile("(?<![\\w'$])[A-Za-z_][\\w$]*");
    private static final Pattern NUMBER = Pattern.compile("\\d*'\\w+|\\d+");

    /** Empty unless the names begin or end alike. */
    static Optional<Analogy> between(String first, String second) {
        int shorter = Math.min(first.length(), second.length());
        int prefix = 0;
        while (prefix < shorter && first.charAt(prefix) == second.charAt(prefix)) {
            prefix++;
        }
        while (prefix > 0 && Character.isDigit(first.charAt(prefix - 1))) {
            prefix--;
        }
        int suffix = 0;
        while (prefix + suffix < shorter
                && first.charAt(first.length() - 1 - suffix) == second.charAt(second.length() - 1 - suffix)) {
            suffix++;
        }
        while (suffix > 0 && Character.isDigit(first.charAt(first.length() - suffix))) {
            suffix--;
        }
        String from = first.substring(prefix, first.length() - suffix);
        return prefix + suffix < 2 || from.isEmpty()
                ? Optional.empty()
                : Optional.of(new Analogy(from, second.substring(prefix, second.length() - suffix)));
    }

    private boolean counts() {
        return from.matches("\\d{1,6}") && to.matches("\\d{1,6}");
    }

    /** Smaller for a closer likeness. */
    int distance() {
        return counts() ? Math.abs(Integer.parseInt(from) - Integer.parseInt(to)) : from.length() + to.length();
    }

    /** The text with the names changed likewise and, where the names are numbered, with every number or only theirs moved. */
    List<String> rewrite(String text) {
        if (!counts()) {
            return List.of(NAME.matcher(text)
                    .replaceAll(name -> Matcher.quoteReplacement(name.group()
                            .replace(from, to)
                            .replace(from.toUpperCase(Locale.ROOT), to.toUpperCase(Locale.ROOT)))));
        }
        int own = Integer.parseInt(from);
        int step = Integer.parseInt(to) - own;
        return Stream.<IntPredicate>of(number -> true, number -> number == own)
                .map(moves -> NUMBER.matcher(text).replaceAll(digits -> {
                    if (!digits.group().matches("\\d{1,6}")) {
                        return digits.group();
                    }
                    int number = Integer.parseInt(digits.group());
                    int least = digits.group().startsWith("0") || from.startsWith("0")
                            ? digits.group().length()
                            : 1;
                    return moves.test(number) && number + step >= 0
                            ? String.format(Locale.ROOT, "%0" + least + "d", number + step)
                            : digits.group();
                }))
                .distinct()
                .toList();
    }
}
