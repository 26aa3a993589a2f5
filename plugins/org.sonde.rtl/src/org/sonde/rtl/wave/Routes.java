package org.sonde.rtl.wave;

import java.util.Map;
import org.sonde.rtl.eval.Writes;
import org.sonde.rtl.value.Value;
import org.sonde.rtl.value.Words;
import org.sonde.rtl.wave.format.ChangeReader;
import org.sonde.rtl.wave.format.Digits;
import org.sonde.rtl.wave.format.Variable;

/** Turns the values of a waveform's channels into writes at bit positions of a store. */
final class Routes {
    /**
     * @param width less than the variable's for an integer, of which the design keeps only the bits that its range needs
     * @param literals the values of the strings that may be recorded
     * @param otherwise the value of any other string, or null to refuse it
     * @param next another place for the same channel, or null
     */
    private record Route(
            Variable variable, long position, int width, Map<String, Value> literals, Value otherwise, Route next) {}

    /** One past the last slot that is written. */
    int slots;

    private final ChangeReader reader;
    private final Route[] byChannel;

    Routes(ChangeReader reader) {
        this.reader = reader;
        byChannel = new Route[reader.header().channels()];
    }

    void add(Variable variable, long position, int width, Map<String, Value> literals, Value otherwise) {
        int channel = variable.channel();
        byChannel[channel] = new Route(variable, position, width, literals, otherwise, byChannel[channel]);
        slots = Math.max(slots, (int) ((position + width + Long.SIZE - 1) / Long.SIZE));
        reader.select(channel);
    }

    void write(int channel, Digits digits, Writes target) {
        for (Route route = byChannel[channel]; route != null; route = route.next) {
            requireFit(route, digits);
            digits.extendTo(route.width);
            target.copy(digits.bits(), digits.unknown(), 0, route.position, route.width);
        }
    }

    void write(int channel, String text, Writes target) {
        for (Route route = byChannel[channel]; route != null; route = route.next) {
            Value value = route.literals.getOrDefault(text, route.otherwise);
            if (value == null) {
                throw reader.refusal("'" + route.variable.path() + "' is recorded as '" + text
                        + "', which is no value of its type in the design; is the waveform of these sources?");
            }
            target.writeValue(route.position, value);
        }
    }

    boolean knows(int channel, String text) {
        return byChannel[channel].literals.containsKey(text);
    }

    private void requireFit(Route route, Digits digits) {
        if (digits.count() <= route.width) {
            return;
        }
        boolean integer = route.variable.kind() == Variable.Kind.INTEGER;
        boolean negative =
                integer && Words.bit(digits.bits(), digits.count() - 1) && Words.bit(digits.bits(), route.width - 1);
        for (int digit = route.width; digit < digits.count(); digit++) {
            if (Words.bit(digits.bits(), digit) != negative && !Words.bit(digits.unknown(), digit)) {
                throw reader.refusal("this value of '" + route.variable.name() + "' "
                        + (route.width < route.variable.width()
                                ? "lies outside the range that the design gives it"
                                : "does not fit the " + route.width + " bits declared for it"));
            }
        }
    }
}
