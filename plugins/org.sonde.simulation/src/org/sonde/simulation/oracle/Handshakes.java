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
    static Optional<Monitor> validOf(Monitor data, History history) {
        String name = data.signal().name().toLowerCase(Locale.ROOT);
        return history.outputs().stream()
                .filter(output -> data.signal().width() > 1
                        && output.signal().width() == 1
                        && VALID.matcher(output.signal().name()).find())
                .max(Comparator.comparingLong(output -> IntStream.rangeClosed(1, name.length())
                        .filter(length -> output.signal().name().regionMatches(true, 0, name, 0, length))
                        .count()));
    }

    /** Whether data was marked valid although it had not changed since the start, or since before the last such mark ended. */
    static boolean isStale(WrongValue data, History history) {
        History.Track valid = validOf(data.monitor(), history).map(history::of).orElse(null);
        if (valid == null || !valid.at(data.time()).isTrue()) {
            return false;
        }
        History.Track track = history.of(data.monitor());
        int change = track.changeAt(data.time());
        int rise = valid.changeAt(data.time());
        return change == 0 || rise >= 2 && valid.value(rise - 2).isTrue() && track.from(change) < valid.from(rise - 1);
    }
}
