package org.sonde.cli;

import java.util.List;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.Progress;
import org.sonde.workspace.Project;
import org.sonde.workspace.Run;
import org.sonde.workspace.Simulations;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code sonde replay}. */
@Command(
        name = "replay",
        description = "Simulate a design from a waveform's inputs, and compare every recorded signal.",
        footer = {"  sonde replay examples/dct", "  sonde replay rtl/*.v --wave run.vcd --scope tb.dut"})
final class ReplayVerb extends Verb {
    @Mixin
    DesignOptions design;

    @Mixin
    RunOptions waves;

    @Override
    Result run(Diagnostics diagnostics, Progress progress) {
        Project project = design.open(diagnostics);
        List<Run> runs = waves.of(project, List.of());
        return new ReplayResult(runs, Simulations.replay(project, runs, diagnostics, progress));
    }
}
