package org.sonde.memory.repair;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.DeepStack;
import org.sonde.core.jobs.Progress;

/**
 * The answer for a fail map: the fewest rows and columns whose replacement leaves no faulty cell, or why there are none.
 * The n-th row in the list is steered to the n-th spare row, and likewise for columns.
 *
 * @param rows ascending; empty when the map is not repairable
 * @param smallest false when the budget ended before a smaller repair was ruled out
 * @param reason why the map is not repairable, or empty
 */
public record Repair(
        FailMap map,
        Spares spares,
        boolean repairable,
        List<Integer> rows,
        List<Integer> columns,
        boolean smallest,
        String reason) {
    public static final int DEFAULT_SECONDS = 60;

    /** Reads a fail map and allocates the spares, within the default budget. */
    public static Repair of(Path failMap, int spareRows, int spareColumns, Progress progress) {
        return of(
                FailMapFiles.read(failMap),
                new Spares(spareRows, spareColumns),
                Duration.ofSeconds(DEFAULT_SECONDS),
                progress);
    }

    /** @throws org.sonde.core.diagnostics.BadInputException when the budget ends before the map is decided */
    public static Repair of(FailMap map, Spares spares, Duration budget, Progress progress) {
        FaultGraph graph = FaultGraph.of(map);
        long start = System.nanoTime();
        long nanoseconds = budget.toNanos();
        MustRepair forced = new MustRepair(graph, spares);
        if (forced.shortage() != null) {
            return unrepairable(map, spares, forced.shortage());
        }
        SpareSearch.Outcome outcome =
                DeepStack.call(() -> SpareSearch.fewest(forced.rest(), forced.sparesLeft(), () -> {
                    progress.working("allocating spares");
                    return System.nanoTime() - start < nanoseconds;
                }));
        if (outcome.repair() != null) {
            LineSet lines = outcome.repair().plus(forced.lines());
            return new Repair(map, spares, true, lines.rowNumbers(), lines.columnNumbers(), outcome.complete(), "");
        }
        if (!outcome.complete()) {
            throw Problem.LIMIT
                    .nowhere("the time to decide this map", budget.toSeconds() + " s; allow more with --budget")
                    .refusal();
        }
        return unrepairable(map, spares, forced.explainRest());
    }

    static Repair unrepairable(FailMap map, Spares spares, String reason) {
        return new Repair(map, spares, false, List.of(), List.of(), true, reason);
    }

    /** One line, such as "Repairable with 2 of 2 spare rows and 1 of 3 spare columns". */
    public String summary() {
        return repairable
                ? "Repairable with " + rows.size() + " of " + MustRepair.count(spares.rows(), "spare row") + " and "
                        + columns.size() + " of " + MustRepair.count(spares.columns(), "spare column")
                : "Not repairable with " + MustRepair.describe(spares);
    }
}
