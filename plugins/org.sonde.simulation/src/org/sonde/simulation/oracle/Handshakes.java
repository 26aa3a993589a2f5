package org.sonde.simulation.oracle;

import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds the output that says when another one counts, by the names that designers give such signals. */
final class Handshakes {
    private static final Pattern VALID = Pattern.compile("(?i)(?<!in)valid|vld");

    private Handshakes() {}

    /** Of several, the one whose name begins most like the data's. */
    static Optional<History.Track> validOf(Monitor data, History history) {
        String name = data.signal().name().toLowerCase(Locale.ROOT);
        return history.outputs().stream()
                .filter(output -> data.signal().width() > 1
                        && output.signal().width() == 1
                        && VALID.matcher(output.signal().name()).find())
                .max(Comparator.comparingLong(output -> IntStream.rangeClosed(1, name.length())
                        .filter(length -> output.signal().name().regionMatches(true, 0, name, 0, length))
                        .count()))
                .map(history::of);
    }
}
