package org.sonde.simulation.oracle;

import java.util.Arrays;
import java.util.List;
import java.util.function.LongPredicate;
import org.sonde.rtl.value.Value;

/**
 * Finds what the wrong signal showed earlier, at moments when the bench has very likely checked it too. A bench does
 * not look at every clock, and a right fix may change all that it did not look at, so other moments say nothing.
 */
final class AcceptedValues {
    /** The value that a monitor had at a time, without complaint. */
    record Accepted(Monitor monitor, long time, Value value) {}

    private AcceptedValues() {}

    /** @param wrong in the order of time */
    static List<Accepted> before(List<WrongValue> wrong, History history) {
        WrongValue first = wrong.get(0);
        History.Track track = history.of(first.monitor());
        History.Track valid = Handshakes.validOf(first.monitor(), history)
                .map(history::of)
                .filter(flag -> flag.at(first.time()).isTrue())
                .orElse(null);
        long[] moments = history.hasClocks() ? history.edges : history.samples;
        // Without a clock, each change of the inputs is a test of its own.
        LongPredicate checked = valid != null
                ? time -> valid.at(time).isTrue()
                : time -> !history.hasClocks() || checksEveryClock(wrong, history);
        // A value may stand for several clocks, and be reported only at the last.
        long since = track.from(track.changeAt(first.time()));
        long end = valid != null ? Math.max(since, valid.from(valid.changeAt(first.time()))) : first.time();
        return Arrays.stream(moments)
                .filter(time ->
                        time < end && checked.test(time) && track.at(time).isKnown())
                .mapToObj(time -> new Accepted(first.monitor(), time, track.at(time)))
                .toList();
    }

    private static boolean checksEveryClock(List<WrongValue> wrong, History history) {
        for (int i = 1; i < wrong.size(); i++) {
            if (wrong.get(i).monitor().equals(wrong.get(i - 1).monitor())
                    && History.countThrough(history.edges, wrong.get(i).time())
                            == History.countThrough(
                                            history.edges, wrong.get(i - 1).time())
                                    + 1) {
                return true;
            }
        }
        return false;
    }
}
