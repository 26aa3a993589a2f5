package org.sonde.simulation.oracle;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;
import org.sonde.rtl.value.Value;
import org.sonde.simulation.oracle.LogMessages.Message;
import org.sonde.simulation.oracle.LogValues.Comparison;

/**
 * Finds the signal and the moment that a failed check's values are of. Each reading of the message gets points, on a
 * scale on which a name outweighs being an output, and that outweighs some clocks of delay.
 */
final class ValueSearch {
    private static final double NAMED = 6;
    private static final double NAMED_IN_SOURCE = 3;
    private static final double OUTPUT = 4;
    private static final double WHILE_VALID = 3;
    private static final double OTHER_PORT_AGREES = 2;
    private static final double DIGITS_FILL_WIDTH = 1.5;

    /** Most checks see the values from before their time step's clock edge, and name the design's value first. */
    private static final double AFTER_THE_EDGE = -0.5;

    private static final double SIDES_SWAPPED = -0.8;
    private static final double LESS_USUAL_RADIX = -0.3;
    private static final double EARLIER = -1;
    private static final double EACH_DOUBLING_OF_DELAY = -0.7;
    private static final double TIE = 0.01;

    /** A value with fewer bits than these turns up by chance, so it must be near in time and on a likely signal. */
    private static final int TELLING_BITS = 10;

    private static final int NEAR_SAMPLES = 32;
    private static final int MAX_STRETCHES = 256;

    private record Reading(WrongValue value, int stretch, double points) {}

    private final History history;
    private final Message message;
    private final boolean hexadecimal;
    private final Map<Monitor, Numeral> stated = new HashMap<>();
    private final List<Reading> readings = new ArrayList<>();
    private long time;
    private boolean timed;

    /** @param hexadecimal other values in the log show that bare digits are so */
    ValueSearch(History history, Message message, boolean hexadecimal) {
        this.history = history;
        this.message = message;
        this.hexadecimal = hexadecimal;
        LogValues.named(message.text())
                .forEach((name, value) -> history.monitors().stream()
                        .filter(monitor -> monitor.name().equalsIgnoreCase(name))
                        .forEach(monitor -> stated.put(monitor, value)));
    }

    /** The values that were wrong at or before a time: one, several that fit equally well, or none. */
    List<WrongValue> before(long reported) {
        return best(search(reported, true));
    }

    /** For a message without a time. It counts only if the moment is beyond doubt. */
    List<WrongValue> anywhere() {
        List<Reading> leading = search(history.end, false);
        List<Reading> atEnd = leading.stream()
                .filter(reading ->
                        reading.stretch == history.of(reading.value.monitor()).size() - 1)
                .toList();
        boolean unique =
                leading.stream().map(reading -> reading.stretch).distinct().count() == 1;
        boolean pinned = stated.keySet().stream().anyMatch(port -> port.signal().isPrimaryInput());
        if (unique || pinned || leading.stream().allMatch(reading -> isTelling(reading.value.actual()))) {
            // The same inputs give the same wrong value again, and the first time is the one that was reported first.
            return best(leading.stream()
                    .sorted(Comparator.comparingInt(Reading::stretch))
                    .toList());
        }
        return best(atEnd);
    }

    private static List<WrongValue> best(List<Reading> leading) {
        List<WrongValue> values = new ArrayList<>();
        for (Reading reading : leading) {
            if (values.stream().noneMatch(other -> other.monitor().equals(reading.value.monitor()))) {
                values.add(reading.value);
            }
        }
        return values;
    }

    private List<Reading> search(long reported, boolean known) {
        time = reported;
        timed = known;
        readings.clear();
        for (Comparison pair : LogValues.comparisons(message.text())) {
            for (Monitor monitor : history.monitors()) {
                if (!monitor.signal().isPrimaryInput() || monitor.signal().isPrimaryOutput()) {
                    read(monitor, pair.got(), pair.expected(), 0);
                    if (!pair.ordered()) {
                        read(monitor, pair.expected(), pair.got(), SIDES_SWAPPED);
                    }
                }
            }
        }
        if (readings.isEmpty()) {
            stated.forEach((monitor, value) -> {
                if (monitor.signal().isPrimaryOutput()) {
                    read(monitor, value, null, 0);
                }
            });
        }
        double most = readings.stream().mapToDouble(Reading::points).max().orElse(0);
        return readings.stream().filter(reading -> reading.points > most - TIE).toList();
    }

    private void read(Monitor monitor, Numeral got, Numeral expected, double points) {
        int width = monitor.signal().width();
        Numeral shown = got != null && (got.radix() == 0 || expected == null || expected.radix() != 0) ? got : expected;
        double named = pointsForName(monitor) + (got != null && got.equals(stated.get(monitor)) ? NAMED : 0);
        for (int radix : shown.radices()) {
            Optional<Value> actual = got != null
                    ? got.value(radix, width)
                    : Optional.of(history.of(monitor).at(time - 1)).filter(value -> named > 0 && timed);
            Optional<Value> right = expected == null ? Optional.empty() : expected.value(radix, width);
            if (actual.isPresent()
                    && expected != null
                    && right.isEmpty()
                    && monitor.signal().isPrimaryOutput()) {
                Value cut = actual.get();
                expected.value(radix, 2 * width)
                        .filter(wide -> wide.isKnown() && wide.slice(0, width).equals(cut) && (width > 2 || named > 0))
                        .map(wide -> wide.resize(wide.toInteger(false).bitLength(), false))
                        .ifPresent(wide -> place(new WrongValue(monitor, 0, cut, wide), points + named));
            }
            if (actual.isEmpty() || expected != null && (right.isEmpty() || right.equals(actual))) {
                continue;
            }
            if (monitor.signal().isPrimaryOutput() || named > 0 || isTelling(actual.get())) {
                place(
                        new WrongValue(
                                monitor,
                                0,
                                actual.get(),
                                right.filter(Value::isKnown).orElse(null)),
                        points
                                + named
                                + (monitor.signal().isPrimaryOutput() ? OUTPUT : 0)
                                + (got == null ? -NAMED : pointsForRadix(got, radix, width))
                                + (expected == null ? 0 : pointsForRadix(expected, radix, width)));
            }
        }
    }

    private double pointsForName(Monitor monitor) {
        String name = monitor.signal().name().toLowerCase(Locale.ROOT);
        return message.words().contains(name) ? NAMED : message.sourceWords().contains(name) ? NAMED_IN_SOURCE : 0;
    }

    private double pointsForRadix(Numeral numeral, int otherwise, int width) {
        int radix = numeral.radix() != 0 ? numeral.radix() : otherwise;
        int digits = numeral.digits().length();
        boolean fills = radix == 2 ? digits == width : radix == 16 && digits == (width + 3) / 4;
        if (numeral.radix() != 0 || numeral.isPadded() || radix == 2 && digits > 2) {
            return fills ? DIGITS_FILL_WIDTH : 0;
        }
        return radix == (hexadecimal ? 16 : 10) ? 0 : LESS_USUAL_RADIX;
    }

    static boolean isTelling(Value value) {
        return value.isKnown()
                && value.toInteger(true).bitLength() >= TELLING_BITS
                && value.toInteger(false).bitCount() > 1;
    }

    /** Adds a reading for the last moments of each stretch in which the signal had the value. */
    private void place(WrongValue value, double points) {
        History.Track track = history.of(value.monitor());
        History.Track valid =
                Handshakes.validOf(value.monitor(), history).map(history::of).orElse(null);
        int now = History.countThrough(history.samples, time - 1);
        int stretches = 0;
        for (int change = track.changeAt(time); change >= 0 && stretches < MAX_STRETCHES; change--) {
            long last = Math.max(track.from(change), Math.min(track.through(change), timed ? time - 1 : time));
            int through = History.countThrough(history.samples, last);
            if (timed && now - through > NEAR_SAMPLES && !isTelling(value.actual())) {
                return;
            }
            if (!track.value(change).equals(value.actual())) {
                continue;
            }
            stretches++;
            int first = History.countThrough(history.samples, track.from(change) - 1);
            LongStream moments = LongStream.range(first, through)
                    .map(i -> first + through - 1 - i)
                    .filter(sample -> sample >= through - NEAR_SAMPLES || !timed && sample < first + NEAR_SAMPLES)
                    .map(sample -> history.samples[(int) sample]);
            LongStream latest = LongStream.of(last, Math.min(track.through(change), time));
            for (long moment : LongStream.concat(latest, moments).toArray()) {
                double all = points
                        + (valid != null && valid.at(moment).isTrue() ? WHILE_VALID : 0)
                        + pointsForDelay(moment, now)
                        + pointsForOtherPorts(value.monitor(), moment);
                readings.add(
                        new Reading(new WrongValue(value.part(), moment, value.actual(), value.right()), change, all));
            }
        }
    }

    private double pointsForDelay(long moment, int now) {
        if (!timed || moment == time - 1) {
            return 0;
        }
        int samples = 1 + now - History.countThrough(history.samples, moment);
        return moment >= time ? AFTER_THE_EDGE : EARLIER + EACH_DOUBLING_OF_DELAY * Math.log(samples) / Math.log(2);
    }

    private double pointsForOtherPorts(Monitor wrong, long moment) {
        double points = 0;
        for (Map.Entry<Monitor, Numeral> other : stated.entrySet()) {
            Optional<Value> value = Optional.of(history.of(other.getKey()).at(moment));
            int width = other.getKey().signal().width();
            if (!other.getKey().equals(wrong)
                    && other.getValue().radices().stream()
                            .anyMatch(radix ->
                                    other.getValue().value(radix, width).equals(value))) {
                points += OTHER_PORT_AGREES;
            }
        }
        return points;
    }
}
