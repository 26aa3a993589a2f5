package org.sonde.simulation.oracle;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sonde.rtl.value.Value;
import org.sonde.simulation.oracle.LogValues.Comparison;

/** Finds a wrong word that left the design bit by bit, at an even rate, just before it was reported. */
final class SerialSearch {
    /** A byte, unless the log's digits say otherwise. */
    private static final int USUAL_BITS = 8;

    private static final int MAX_BITS = 64;

    /** Parity and stop bits may pass before a receiver reports the word. */
    private static final int BITS_AFTER_WORD = 3;

    private SerialSearch() {}

    /** The bits that were wrong; empty unless exactly one reading fits. */
    static List<WrongValue> before(long time, List<Comparison> comparisons, History history) {
        List<List<WrongValue>> readings = new ArrayList<>();
        for (Comparison pair : comparisons) {
            if (pair.got() == null || pair.expected() == null) {
                continue;
            }
            int digits = pair.got().digits().length();
            int width = pair.got().radix() == 2
                    ? digits
                    : Math.max(USUAL_BITS, pair.got().radix() == 16 ? 4 * digits : 0);
            Optional<Value> got = pair.got().value(10, width).filter(Value::isKnown);
            Optional<Value> right = pair.expected().value(10, width).filter(Value::isKnown);
            if (got.isPresent() && right.isPresent() && width >= USUAL_BITS && width <= MAX_BITS) {
                history.outputs().stream()
                        .filter(output -> output.signal().width() == 1)
                        .forEach(line -> readings.addAll(on(line, history.of(line), time, got.get(), right.get())));
            }
        }
        return readings.stream().distinct().count() == 1 ? readings.get(0) : List.of();
    }

    /** The shortest pulse nearby is taken for one bit, and the last edge for the start of one. */
    private static List<List<WrongValue>> on(Monitor line, History.Track track, long time, Value got, Value right) {
        int last = track.changeAt(time - 1);
        long period = IntStream.range(Math.max(1, last - 2 * got.width()), last)
                .mapToLong(change -> track.from(change + 1) - track.from(change))
                .min()
                .orElse(0);
        List<List<WrongValue>> readings = new ArrayList<>();
        long latest = period < 2 ? 0 : time - Math.floorMod(time - track.from(last) - period / 2, period);
        for (int after = 0; period >= 2 && after <= BITS_AFTER_WORD && readings.isEmpty(); after++) {
            for (boolean lowestFirst : List.of(true, false)) {
                List<WrongValue> wrong = new ArrayList<>();
                boolean fits = true;
                for (int sent = 0; sent < got.width(); sent++) {
                    int bit = lowestFirst ? sent : got.width() - 1 - sent;
                    long moment = latest - (after + got.width() - 1L - sent) * period;
                    fits &= moment >= 0 && track.at(moment).equals(got.slice(bit, 1));
                    if (got.digit(bit) != right.digit(bit)) {
                        wrong.add(new WrongValue(line, moment, got.slice(bit, 1), right.slice(bit, 1)));
                    }
                }
                if (fits) {
                    readings.add(wrong);
                }
            }
        }
        return readings;
    }
}
