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
            if (got.isPresent()
                    && !got.equals(right)
                    && right.isPresent()
                    && width >= USUAL_BITS
                    && width <= MAX_BITS) {
                history.outputs().stream()
                        .filter(output -> output.signal().width() == 1)
                        .forEach(line -> readings.addAll(on(line, history.of(line), time, got.get(), right.get())));
            }
        }
        return readings.stream().distinct().count() == 1 ? readings.get(0) : List.of();
    }

    /** The shortest pulse nearby is taken for as few bits as fit, and the last edge for the start of one. */
    private static List<List<WrongValue>> on(Monitor line, History.Track track, long time, Value got, Value right) {
        int last = track.changeAt(time - 1);
        long pulse = IntStream.range(Math.max(1, last - 2 * got.width()), last)
                .mapToLong(change -> track.from(change + 1) - track.from(change))
                .min()
                .orElse(0);
        List<List<WrongValue>> readings = new ArrayList<>();
        for (int bits = 1; bits <= got.width() + 1 && pulse / bits >= 2 && readings.isEmpty(); bits++) {
            long period = pulse / bits;
            long latest = time - Math.floorMod(time - track.from(last) - period / 2, period);
            for (int after = 0; after <= BITS_AFTER_WORD && readings.isEmpty(); after++) {
                long first = latest - (after + got.width() - 1L) * period;
                Optional<List<WrongValue>> lowestFirst = wrongBits(line, track, first, period, got, right);
                lowestFirst.ifPresent(readings::add);
                // A word that reads the same both ways is taken as a UART sends it, if it follows a start bit.
                if (lowestFirst.isEmpty() || !track.at(first - period).isZero()) {
                    wrongBits(line, track, first + (got.width() - 1) * period, -period, got, right)
                            .ifPresent(readings::add);
                }
            }
        }
        return readings;
    }

    /** Empty unless the line carried the word, with its lowest bit at a time and the others a step apart. */
    private static Optional<List<WrongValue>> wrongBits(
            Monitor line, History.Track track, long lowest, long step, Value got, Value right) {
        List<WrongValue> wrong = new ArrayList<>();
        for (int bit = 0; bit < got.width(); bit++) {
            long moment = lowest + bit * step;
            if (moment < 0 || !track.at(moment).equals(got.slice(bit, 1))) {
                return Optional.empty();
            }
            if (got.digit(bit) != right.digit(bit)) {
                wrong.add(
                        step > 0 ? wrong.size() : 0,
                        new WrongValue(line, moment, got.slice(bit, 1), right.slice(bit, 1)));
            }
        }
        return Optional.of(wrong);
    }
}
