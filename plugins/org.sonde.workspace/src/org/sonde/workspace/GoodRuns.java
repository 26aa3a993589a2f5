package org.sonde.workspace;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import org.sonde.analysis.assertions.GoodRun;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import org.sonde.rtl.design.Assertion;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Timing;
import org.sonde.simulation.oracle.AssertedValues;
import org.sonde.simulation.oracle.Expectation;
import org.sonde.simulation.oracle.ReplayVerdict;
import org.sonde.simulation.oracle.Verdict;
import org.sonde.simulation.replay.Replay;

/** Gathers the runs, or the parts of them, from which properties may be learnt. */
final class GoodRuns {
    /** An error is inside the design before it shows, so these many samples, half a clock each, are not trusted. */
    private static final int MARGIN = 32;

    private final Design design;
    private final List<String> notes;
    private final Diagnostics diagnostics;
    private final Progress progress;
    private final List<GoodRun> runs = new ArrayList<>();
    private String instance = "tb.dut";

    GoodRuns(Design design, List<String> notes, Diagnostics diagnostics, Progress progress) {
        this.design = design;
        this.notes = notes;
        this.diagnostics = diagnostics;
        this.progress = progress;
    }

    List<GoodRun> all() {
        return runs;
    }

    String instance() {
        return instance;
    }

    void addVouched(Run run) {
        Replay.Result replay = Replay.run(design, run.wave(), run.scope(), true, diagnostics, progress);
        instance = replay.scope().replaceFirst("^TOP\\.", "");
        if (replay.mismatches() > 0) {
            throw Problem.WRONG_WAVEFORM
                    .in(
                            run.wave(),
                            0,
                            "the design does not do what this run recorded, so nothing can be learnt from it; record a good run of these sources")
                    .refusal();
        }
        if (run.expect() == null && !hasAssertions()) {
            runs.add(GoodRun.of(replay.setup(), replay.stimulus(), Long.MAX_VALUE, progress));
            return;
        }
        Expectation values =
                run.expect() == null ? null : Expectation.read(run.expected(), replay, diagnostics, progress);
        Verdict verdict = ReplayVerdict.of(
                replay, AssertedValues.addTo(values, run.wave(), replay, new TreeMap<>()), diagnostics, progress);
        long end = verdict.failed() ? verdict.timeOf(Math.max(0, verdict.firstFailure() - MARGIN)) : Long.MAX_VALUE;
        boolean usable = !verdict.failed() || verdict.firstFailure() > 2 * MARGIN;
        if (verdict.failed()) {
            Timing timing = replay.setup().timing();
            notes.add(run.wave().getFileName() + " fails at "
                    + timing.describe(verdict.firstFailures().get(0).time())
                    + (usable
                            ? ", so only its part before " + timing.describe(end + 1) + " counts as good"
                            : ", too early to learn from"));
        }
        if (usable) {
            runs.add(GoodRun.of(replay.setup(), replay.stimulus(), end, progress));
        }
    }

    /** The placement needs no run, so a project's run that cannot be used is only noted. */
    void addPassingPart(Run run) {
        if (run.expect() == null && !hasAssertions()) {
            notes.add("nothing says that " + run.wave().getFileName() + " is a good run; name it with --wave if it is");
            return;
        }
        try {
            addVouched(run);
        } catch (BadInputException e) {
            notes.add(
                    run.wave().getFileName() + " is not used: " + e.diagnostic().message());
        }
    }

    private boolean hasAssertions() {
        return design.assertions().stream().anyMatch(Assertion::evaluated);
    }
}
