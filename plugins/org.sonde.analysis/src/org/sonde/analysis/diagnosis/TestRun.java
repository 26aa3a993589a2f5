package org.sonde.analysis.diagnosis;

import java.nio.file.Path;
import org.sonde.analysis.check.Expectation;
import org.sonde.analysis.check.Verdict;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.Progress;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.replay.Replay;

/** One replayed run, judged against what was expected of it. */
public record TestRun(String name, Expectation expectation, Verdict verdict) {
    public static TestRun of(
            Design design, Path wave, Path expect, String scope, Diagnostics diagnostics, Progress progress) {
        Replay.Result replay = Replay.run(design, wave, scope, true, diagnostics, progress);
        Expectation expectation = Expectation.read(expect, replay, diagnostics, progress);
        return new TestRun(wave.toString(), expectation, Verdict.of(replay, expectation, diagnostics, progress));
    }

    public boolean failed() {
        return verdict.failed() || !expectation.otherWidths().isEmpty();
    }

    public String describe(long time) {
        return verdict.bench().setup().timing().describe(time);
    }
}
