package org.sonde.simulation.slice;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Signal;

/** Notes, for one branch, the variables of its process that were demanded while it ran. */
final class Omissions {
    private static final int RUNS_LOOKED_AT = 300;

    private final SourceRange place;
    private final int branch;
    private final Signal[] variables;
    private long[] rows;
    private long[] times;
    private int runs;

    Omissions(SourceRange place, int branch, Signal[] variables) {
        this.place = place;
        this.branch = branch;
        this.variables = variables;
    }

    void ran(Pass pass) {
        if (pass.mode == Pass.Mode.ROWS || place == null || runs == RUNS_LOOKED_AT) {
            return;
        }
        if (runs++ == 0) {
            rows = new long[variables.length];
            times = new long[variables.length];
            pass.omissions.add(this);
        }
        for (int i = 0; i < variables.length; i++) {
            Demands.Word word = pass.demands.onAnyWordOf(variables[i]) ? pass.demands.on(variables[i], 0) : null;
            if (word != null && (word.union() & ~rows[i]) != 0) {
                rows[i] |= word.union();
                times[i] = pass.time;
            }
        }
    }

    Stream<Omission> found(Pass pass) {
        return IntStream.range(0, variables.length)
                .filter(i -> rows[i] != 0)
                .mapToObj(i -> new Omission(
                        place,
                        branch,
                        variables[i],
                        Long.numberOfTrailingZeros(rows[i]),
                        times[i],
                        pass.unassigned.contains(variables[i]),
                        runs));
    }

    void forget() {
        runs = 0;
    }
}
