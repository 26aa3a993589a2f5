package org.sonde.simulation.bench;

import java.util.Optional;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Stmt;

/** What a run comes to in which no check failed. A pass must be earned. */
final class Conclusion {
    Status status = Status.UNDECIDED;
    String summary;
    SourceRange place;

    /** The wait that never ended, or null. */
    Wait hung;

    private final CheckedBench bench;
    private final Tally tally;
    private final String now;

    Conclusion(CheckedBench bench, BenchPlayer player, Ending ending, long lastActivity) {
        this.bench = bench;
        tally = player.tally();
        now = bench.settings
                .timing()
                .describe(
                        ending == Ending.UNTIL
                                ? bench.settings.until()
                                : player.simulator().time());
        Standstill standstill = player.standstill(lastActivity);
        Optional<Wait> stuck = standstill.stuck();
        long earned = bench.checks().stream()
                .filter(Check::earnsPass)
                .mapToLong(check -> tally.runs(check) - tally.unknowns(check))
                .sum();
        boolean compares = bench.checks().stream().anyMatch(check -> check.role() == Check.Role.COMPARISON);
        boolean vouched = tally.passLineSeen
                || tally.praised && (!compares || bench.tested().instances().isEmpty());
        boolean stopped = ending == Ending.STALL || ending == Ending.LIMIT;
        boolean early = standstill.unfinished != null
                && !standstill.concluded
                && !tally.passLineSeen
                && !(tally.praised && bench.tested().instances().isEmpty());
        if (stuck.isPresent() && (early || earned == 0 && compares && !vouched || lacksPassLine())) {
            hang(stuck.get(), ending, player.simulator().ending());
        } else if (stopped) {
            summary = "the bench " + (ending == Ending.STALL ? "never ends" : "had not ended")
                    + ", and Sonde stopped it at " + now + " with " + passes(earned)
                    + "; give the time at which it is done with --until";
        } else if (lacksPassLine()) {
            status = Status.FAILED;
            summary = "the run ended at " + now + " without a line that matches '"
                    + bench.patterns().pass() + "'";
        } else if (early) {
            place = standstill.unfinished;
            summary = "the run was cut short at " + now + ", before the bench came to " + Excerpts.where(place)
                    + (ending == Ending.UNTIL ? "; give a later time with --until" : "");
        } else if (earned > 0 || vouched || knowsFailingLines() && !compares) {
            status = Status.PASSED;
            summary = (earned > 0 ? passes(earned) : "the bench reported no failure") + ", and the run ended at " + now;
        } else {
            summary = compares
                    ? "none of the bench's checks ran before it ended at " + now
                    : "Sonde finds no check in the bench; say what it prints with --fail-pattern or --pass-pattern, or give the right values with --expect";
        }
    }

    /** From the user, or from a run that printed one. */
    private boolean knowsFailingLines() {
        return bench.patterns().fail() != null
                || bench.checks().stream().anyMatch(check -> check.role() == Check.Role.MESSAGE);
    }

    private boolean lacksPassLine() {
        return bench.patterns().pass() != null && !tally.passLineSeen;
    }

    private static String passes(long count) {
        return count == 1 ? "1 check passed" : count + " checks passed";
    }

    private void hang(Wait wait, Ending ending, Stmt.Effect last) {
        status = Status.FAILED;
        hung = wait;
        place = wait.place();
        summary = describe(wait, bench, tally)
                + switch (ending) {
                    case BY_BENCH ->
                        ", until " + (last.range() == null ? "the bench" : Excerpts.where(last.range()))
                                + " ended the run at " + now;
                    case NO_EVENTS -> ", and nothing happens after " + now;
                    case UNTIL -> ", and still did at " + now;
                    case STALL -> "; nothing new happened, so Sonde stopped it at " + now;
                    case LIMIT -> "; Sonde stopped it at " + now + ", and --until allows a longer run";
                };
    }

    static String describe(Wait wait, CheckedBench bench, Tally tally) {
        return "the bench waited in vain at '" + Excerpts.of(wait.place()) + "'"
                + (tally.since(wait) == 0
                        ? ""
                        : " from " + bench.settings.timing().describe(tally.since(wait)));
    }
}
