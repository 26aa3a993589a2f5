package org.sonde.simulation.bench;

import java.util.List;
import org.sonde.rtl.design.Action;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Host;
import org.sonde.rtl.value.Value;

/**
 * A statement that Sonde puts into a bench, so that the {@link Tally} hears of a check or a wait.
 *
 * @param number that of the check or the wait
 * @param condition the check's; null if an unknown value cannot slip through it
 */
record Probe(Event event, int number, Expr condition, List<Comparison> comparisons) implements Action {
    /** What has happened. */
    enum Event {
        PASSED,
        FAILED,
        /** The next statement prints, and its text decides. */
        MESSAGE,
        WAIT_BEGINS,
        WAIT_ENDS,
        /** The run has come to something that Sonde cannot simulate. */
        OPAQUE
    }

    Probe(Event event, int number) {
        this(event, number, null, List.of());
    }

    @Override
    public Kind kind() {
        return Kind.QUIET;
    }

    @Override
    public void run(List<Value> operands, Host host) {
        // The tally, as the simulator's console, has already been told of this statement.
    }
}
