package org.sonde.vhdl;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.DeepStack;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.BenchSetup;
import org.sonde.core.text.Sources;
import org.sonde.rtl.design.Design;
import org.sonde.simulation.bench.Benches;
import org.sonde.simulation.engine.Console;
import org.sonde.simulation.engine.Lowering;
import org.sonde.simulation.engine.Simulator;
import org.sonde.workspace.Project;

/** A bench in Sonde's simulator, with what it prints. */
final class BenchRun {
    final Diagnostics diagnostics = new Diagnostics();
    final StringBuilder printed = new StringBuilder();
    final Design design;
    final Simulator simulator;

    BenchRun(Sources sources) {
        this(null, sources);
    }

    /** @param given null to elaborate the sources */
    BenchRun(Design given, Sources sources) {
        design = given != null
                ? given
                : DeepStack.call(() -> new Project(sources, null, List.of()).elaborate(diagnostics, Progress.NONE));
        simulator = Benches.simulator(new Lowering(design), Benches.timingOf(design), sources.bench());
        simulator.setConsole(new Console() {
            @Override
            public void printed(String text) {
                printed.append(text);
            }
        });
    }

    /** @param top null to infer it */
    static Sources sources(List<Path> design, Path bench, String top, String... arguments) {
        return Sources.of(design, null)
                .withBench(new BenchSetup(List.of(bench), List.of(arguments), bench.getParent()), top, Map.of());
    }

    String toEnd() {
        simulator.advanceTo(Long.MAX_VALUE);
        return printed.toString();
    }
}
