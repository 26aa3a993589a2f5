package org.sonde.simulation.oracle;

import org.sonde.rtl.value.Value;
import org.sonde.rtl.wave.SignalNames;

/**
 * Bits that were wrong at a time, in the run's ticks.
 *
 * @param right null if all that is known is that they should have been otherwise; wider than the part if that
 *     is too narrow to hold it
 */
record WrongValue(SignalNames.Part part, long time, Value actual, Value right) {
    /** A single bit that is wrong has only one right value. */
    WrongValue {
        if (right == null && actual.width() == 1 && actual.isKnown()) {
            right = Value.of(1, actual.isTrue() ? 0 : 1);
        }
    }

    WrongValue(Monitor monitor, long time, Value actual, Value right) {
        this(
                new SignalNames.Part(
                        monitor.signal(), monitor.word(), 0, monitor.signal().width()),
                time,
                actual,
                right);
    }

    /** Whether an edit can be held to the right value. */
    boolean isExact() {
        return right != null && right.width() == part.width();
    }

    Monitor monitor() {
        return new Monitor(part.signal(), part.word());
    }
}
