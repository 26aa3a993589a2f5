package org.sonde.verilog;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.BenchSetup;
import org.sonde.core.text.Sources;
import org.sonde.rtl.design.Action;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Stmt;
import org.sonde.simulation.bench.Benches;
import org.sonde.simulation.engine.Console;
import org.sonde.simulation.engine.Lowering;
import org.sonde.simulation.engine.Simulator;

/** What a small bench printed in Sonde's simulator, the kinds of its actions, and what the front end said. */
record BenchOutput(String text, List<Action.Kind> kinds, List<Diagnostic> diagnostics) {
    /** @param body the items of a module, which is written to tb.sv */
    static BenchOutput of(Path folder, String body, String... plusargs) throws IOException {
        Path file = Files.writeString(
                folder.resolve("tb.sv"), "`timescale 1ns / 10ps\nmodule tb;\n" + body + "\nendmodule\n");
        BenchSetup setup = new BenchSetup(List.of(file), List.of(plusargs), folder);
        Diagnostics diagnostics = new Diagnostics();
        Design design = VerilogReader.read(
                Sources.of(List.of(), null).withBench(setup, "tb", Map.of()), diagnostics, Progress.NONE);
        Simulator simulator = Benches.simulator(new Lowering(design), Benches.timingOf(design), setup);
        StringBuilder text = new StringBuilder();
        List<Action.Kind> kinds = new ArrayList<>();
        simulator.setConsole(new Console() {
            @Override
            public void acting(Stmt.Effect effect) {
                kinds.add(effect.action().kind());
            }

            @Override
            public void printed(String printed) {
                text.append(printed);
            }
        });
        while (simulator.nextEventTime() < Long.MAX_VALUE) {
            simulator.advanceTo(simulator.nextEventTime());
            simulator.settle();
        }
        return new BenchOutput(text.toString(), kinds, diagnostics.all());
    }

    List<Problem> problems() {
        return diagnostics.stream().map(Diagnostic::problem).toList();
    }
}
