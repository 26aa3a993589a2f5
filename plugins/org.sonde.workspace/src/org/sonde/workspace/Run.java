package org.sonde.workspace;

import java.nio.file.Path;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import org.sonde.diagnosis.ranking.RunJudging;
import org.sonde.diagnosis.ranking.TestRun;
import org.sonde.rtl.design.Design;
import org.sonde.simulation.oracle.Expected;
import org.sonde.simulation.oracle.Hints;

/**
 * One recorded simulation.
 *
 * @param expect what the run should have shown, or null
 * @param scope the design's instance in the waveform, or null to find it
 * @param log what the simulator printed, or null
 * @param portsOnly of the expected values, only the ports count
 * @param name what reports call it
 */
public record Run(Path wave, Path expect, String scope, Path log, boolean portsOnly, String name, Hints hints) {
    public Run(Path wave, Path expect, String scope, Path log, boolean portsOnly, String name) {
        this(wave, expect, scope, log, portsOnly, name, Hints.NONE);
    }

    public Run(Path wave, Path expect, String scope) {
        this(wave, expect, scope, null, false, wave.toString());
    }

    public Run withLog(Path printed) {
        return new Run(wave, expect, scope, printed, portsOnly, name, hints);
    }

    public Run withHints(Hints others) {
        return new Run(wave, expect, scope, log, portsOnly, name, others);
    }

    /** Replays the run, and finds what in it was wrong. */
    public TestRun judge(Design design, Diagnostics diagnostics, Progress progress) {
        return new RunJudging(design, wave, scope, diagnostics, progress)
                .judge(expected(), log, hints)
                .named(name);
    }

    Expected expected() {
        if (WorkingVersion.isNamedBy(expect)) {
            throw Problem.USAGE
                    .in(
                            expect,
                            0,
                            "sources give the right values only when Sonde runs the test bench; name it with --testbench")
                    .refusal();
        }
        return expect == null ? null : new Expected(expect, portsOnly);
    }
}
