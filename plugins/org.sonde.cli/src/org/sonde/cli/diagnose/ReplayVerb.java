package org.sonde.cli.diagnose;

import java.util.List;
import org.sonde.cli.verb.DesignOptions;
import org.sonde.cli.verb.Result;
import org.sonde.cli.verb.RunOptions;
import org.sonde.cli.verb.Usage;
import org.sonde.cli.verb.Verb;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.Progress;
import org.sonde.workspace.Project;
import org.sonde.workspace.Run;
import org.sonde.workspace.Simulations;
import org.sonde.workspace.TopParameters;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code sonde replay}. */
@Command(
        name = "replay",
        description = "Simulate a design from a waveform's inputs, and compare every recorded signal.",
        footer = {"  sonde replay examples/dct", "  sonde replay rtl/*.v --wave run.vcd --scope tb.dut"})
public final class ReplayVerb extends Verb {
    @Mixin
    DesignOptions design;

    @Mixin
    RunOptions waves;

    @Override
    public Result run(Diagnostics diagnostics, Progress progress) {
        Usage.require(waves.wrong.isEmpty(), "--wrong is for diagnose; a replay compares with the waveform alone");
        Project project = design.open(diagnostics);
        List<Run> runs = waves.of(project, List.of());
        Project recorded = TopParameters.of(project, runs.get(0), diagnostics, progress);
        return new ReplayResult(runs, Simulations.replay(recorded, runs, diagnostics, progress));
    }
}
