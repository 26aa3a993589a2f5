package org.sonde.benchmarks.gate;

import java.nio.file.Path;
import java.util.List;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.DeepStack;
import org.sonde.core.jobs.Progress;
import org.sonde.gate.lower.Cycles;
import org.sonde.gate.lower.Lowered;
import org.sonde.rtl.design.Design;
import org.sonde.simulation.replay.Replay;
import org.sonde.workspace.DesignArguments;
import org.sonde.workspace.Project;

/** Compares lowered gates with the RTL simulator on recorded runs. Arguments: triples of design, top module and waveform. */
public final class LoweringEquality {
    private LoweringEquality() {}

    public static void main(String[] arguments) {
        for (int i = 0; i + 2 < arguments.length; i += 3) {
            DesignArguments named = new DesignArguments(
                    List.of(arguments[i]), List.of(), arguments[i + 1], List.of(), List.of(), List.of());
            Path wave = Path.of(arguments[i + 2]);
            System.out.println(DeepStack.call(() -> compare(named, wave)));
        }
    }

    private static String compare(DesignArguments named, Path wave) {
        Diagnostics diagnostics = new Diagnostics();
        Design design = Project.open(named, diagnostics).elaborate(diagnostics, Progress.NONE);
        Lowered lowered = Lowered.of(design, diagnostics, Progress.NONE);
        Cycles cycles = Cycles.of(
                lowered,
                lowered.netlist(),
                Replay.run(design, wave, null, true, diagnostics, Progress.NONE),
                Progress.NONE);
        return "%s: %d gates, %d flip-flops, %d cycles, %d values compared, %d unknown output values, first difference: %s"
                .formatted(
                        design.name(),
                        lowered.netlist().gateCount() - lowered.netlist().sourceCount(),
                        lowered.netlist().flipFlopCount(),
                        cycles.patterns().size(),
                        cycles.compared(),
                        cycles.unknownOutputs(),
                        cycles.firstDifference().map(Object::toString).orElse("none"));
    }
}
