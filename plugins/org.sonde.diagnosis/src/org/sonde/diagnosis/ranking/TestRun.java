package org.sonde.diagnosis.ranking;

import java.nio.file.Path;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import org.sonde.rtl.design.Assertion;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Signal;
import org.sonde.simulation.oracle.AssertedValues;
import org.sonde.simulation.oracle.Expectation;
import org.sonde.simulation.oracle.Expected;
import org.sonde.simulation.oracle.LoggedFailures;
import org.sonde.simulation.oracle.Monitor;
import org.sonde.simulation.oracle.ReplayVerdict;
import org.sonde.simulation.oracle.Verdict;
import org.sonde.simulation.replay.Replay;

/** One replayed run, judged against what was expected of it. */
public record TestRun(String name, Expectation expectation, Verdict verdict) {
    /**
     * @param expect null to judge the run by the design's assertions alone
     * @param log what the simulator printed in this run, or null
     */
    public static TestRun of(
            Design design,
            Path wave,
            Expected expect,
            Path log,
            String scope,
            Diagnostics diagnostics,
            Progress progress) {
        LoggedFailures logged = log == null ? null : new LoggedFailures(design, log, diagnostics);
        if (expect == null
                && (logged == null || logged.isEmpty())
                && design.assertions().stream().noneMatch(Assertion::evaluated)) {
            throw Problem.USAGE
                    .nowhere(
                            "nothing says what is right, and no assertion judges the run; give a good waveform, a table or, for a test bench, a working copy of the sources with --expect")
                    .refusal();
        }
        BiFunction<Design, Function<Replay.Result, SortedMap<Long, Set<Signal>>>, TestRun> judge =
                (monitored, moments) -> {
                    Replay.Result replay = Replay.run(monitored, wave, scope, true, diagnostics, progress);
                    Expectation values =
                            expect == null ? null : Expectation.read(expect, replay, diagnostics, progress);
                    Expectation all = AssertedValues.addTo(values, wave, replay, moments.apply(replay));
                    return new TestRun(wave.toString(), all, ReplayVerdict.of(replay, all, diagnostics, progress));
                };
        TestRun run = logged == null
                ? judge.apply(design, replay -> new TreeMap<>())
                : judge.apply(
                        logged.areAllEvaluated() ? design : logged.design(), replay -> logged.moments(replay, false));
        if (logged == null || logged.isEmpty() || run.failed()) {
            return run;
        }
        diagnostics.report(
                Problem.PARTIAL_RESULT.in(
                        log,
                        0,
                        "the assertions that fail in this log hold in the replay, so the diagnosis takes the log's word; are the sources, the waveform and the log of the same run?"));
        return judge.apply(logged.design(), replay -> logged.moments(replay, true));
    }

    public TestRun named(String other) {
        return new TestRun(other, expectation, verdict);
    }

    /** False if some failure is known only from a log, which cannot say whether an edit would mend it. */
    public boolean canJudgeEdits() {
        Set<Signal> evaluated =
                verdict.design().assertions().stream().map(Assertion::failed).collect(Collectors.toSet());
        return expectation.monitors().stream()
                .map(Monitor::signal)
                .allMatch(signal -> !signal.isTemporary() || evaluated.contains(signal));
    }

    public boolean failed() {
        return verdict.failed() || !expectation.otherWidths().isEmpty();
    }

    public String describe(long time) {
        return verdict.timing().describe(time);
    }
}
