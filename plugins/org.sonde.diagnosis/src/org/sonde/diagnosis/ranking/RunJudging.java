package org.sonde.diagnosis.ranking;

import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import org.sonde.rtl.design.Assertion;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Signal;
import org.sonde.simulation.oracle.AssertedValues;
import org.sonde.simulation.oracle.Coverage;
import org.sonde.simulation.oracle.Expectation;
import org.sonde.simulation.oracle.Expected;
import org.sonde.simulation.oracle.Hints;
import org.sonde.simulation.oracle.LogOracle;
import org.sonde.simulation.oracle.LoggedFailures;
import org.sonde.simulation.oracle.ReplayVerdict;
import org.sonde.simulation.oracle.StatedValues;
import org.sonde.simulation.oracle.WrongValues;
import org.sonde.simulation.replay.Replay;

/**
 * Judges a recorded run by the best oracle that finds fault with it: the user's word, then expected values and
 * assertions, which can judge any edit, and last the log.
 */
public final class RunJudging {
    private final Design design;
    private final Path wave;
    private final String scope;
    private final Diagnostics diagnostics;
    private final Progress progress;
    private Replay.Result replay;

    /** @param scope the design's instance in the waveform, or null to find it */
    public RunJudging(Design design, Path wave, String scope, Diagnostics diagnostics, Progress progress) {
        this.design = design;
        this.wave = wave;
        this.scope = scope;
        this.diagnostics = diagnostics;
        this.progress = progress;
    }

    /**
     * @param expect null if there are no expected values
     * @param log what the simulator printed in this run, or null
     */
    public TestRun judge(Expected expect, Path log, Hints hints) {
        if (!hints.wrong().isEmpty()) {
            if (expect != null) {
                throw Problem.USAGE.nowhere("give either --wrong or --expect").refusal();
            }
            return judge(StatedValues.read(hints.wrong(), wave, replay(design), progress));
        }
        LoggedFailures logged = log == null ? null : new LoggedFailures(design, log);
        LogOracle messages = log == null ? null : new LogOracle(log, hints.fail());
        boolean asserted = logged != null && !logged.isEmpty();
        boolean printed = messages != null && messages.showsFailure();
        TestRun run = null;
        if (expect != null || asserted || design.assertions().stream().anyMatch(Assertion::evaluated)) {
            run = byValuesAndAssertions(expect, asserted ? logged : null, log);
        }
        if (run != null && run.failed()) {
            return run;
        }
        if (printed) {
            return judge(messages.place(replay(design), diagnostics, progress));
        }
        if (hints.failure() != null) {
            throw Problem.UNDECIDED
                    .nowhere("the test failed (" + hints.failure() + "), but "
                            + (expect != null
                                    ? "the run has all its expected values"
                                    : "nothing says which value was wrong")
                            + "; " + LogOracle.ADVICE)
                    .refusal();
        }
        if (run == null) {
            throw noOracle(log);
        }
        return run;
    }

    private static BadInputException noOracle(Path log) {
        return Problem.USAGE
                .nowhere("nothing says what is right, and no assertion judges the run"
                        + (log == null ? "" : ", and Sonde sees no failure in " + log.getFileName())
                        + "; give a good waveform, a table or, for a test bench, a working copy of the sources with"
                        + " --expect, the failing test's --log, or what was wrong with --wrong SIGNAL@TIME=RIGHT")
                .refusal();
    }

    /** Only the first replay reports, since another would say the same again. */
    private Replay.Result replay(Design monitored) {
        if (replay == null || replay.setup().design() != monitored) {
            replay = Replay.run(
                    monitored, wave, scope, true, replay == null ? diagnostics : new Diagnostics(), progress);
        }
        return replay;
    }

    private TestRun byValuesAndAssertions(Expected expect, LoggedFailures logged, Path log) {
        if (logged == null) {
            return judge(replay(design), expect, new TreeMap<>());
        }
        Replay.Result first = logged.withLastEdge(replay(logged.areAllEvaluated() ? design : logged.design()));
        TestRun run = judge(first, expect, logged.moments(first, false));
        if (run.failed()) {
            return run;
        }
        if (!logged.beginAfter(first)) {
            diagnostics.report(Problem.PARTIAL_RESULT.in(
                    log,
                    0,
                    "the assertions that fail in this log hold in the replay, so the diagnosis takes the log's word;"
                            + " are the sources, the waveform and the log of the same run?"));
        }
        Replay.Result monitored = replay(logged.design());
        return judge(monitored, expect, logged.moments(monitored, true));
    }

    private TestRun judge(Replay.Result run, Expected expect, SortedMap<Long, Set<Signal>> moments) {
        Expectation values = expect == null ? null : Expectation.read(expect, run, diagnostics, progress);
        Expectation all = AssertedValues.addTo(values, wave, run, moments);
        ReplayVerdict verdict = ReplayVerdict.of(run, all, diagnostics, progress);
        Optional<Diagnostic> doubt =
                verdict.failed() ? Optional.empty() : Coverage.gap(wave, run, values, verdict, diagnostics);
        return new TestRun(wave.toString(), all, verdict, doubt.orElse(null));
    }

    private TestRun judge(WrongValues wrong) {
        Replay.Result run = replay(wrong.monitored(design));
        Expectation all = wrong.expectation(run);
        TestRun judged = new TestRun(wave.toString(), all, ReplayVerdict.of(run, all, diagnostics, progress));
        if (!judged.failed()) {
            throw Problem.UNDECIDED
                    .in(wave, 0, "the replay does not show the failure; is this waveform of the run that failed?")
                    .refusal();
        }
        return judged;
    }
}
