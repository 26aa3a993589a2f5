package org.sonde.simulation.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.BenchSetup;
import org.sonde.core.text.Sources;
import org.sonde.rtl.Bench;
import org.sonde.rtl.design.Design;
import org.sonde.simulation.bench.Benches;
import org.sonde.verilog.VerilogReader;

/** A design and its bench, which are simulated by Sonde and by Icarus Verilog. */
record SmallBench(Path folder, Sources sources) {
    /** @param extension "v" or "sv" */
    static SmallBench of(Path folder, String extension, String design, String bench) throws IOException {
        Path dut = Files.writeString(folder.resolve("dut." + extension), design);
        Path tb = Files.writeString(folder.resolve("tb." + extension), bench);
        return new SmallBench(
                folder,
                Sources.of(List.of(dut), null)
                        .withBench(new BenchSetup(List.of(tb), List.of(), folder), null, Map.of()));
    }

    Design design(Diagnostics diagnostics) {
        return VerilogReader.read(sources, diagnostics, Progress.NONE);
    }

    Design design() {
        Diagnostics diagnostics = new Diagnostics();
        Design design = design(diagnostics);
        assertEquals(
                List.of(),
                diagnostics.all().stream()
                        .map(found -> found.line() + ": " + found.message())
                        .toList());
        return design;
    }

    Simulator simulator(Design design, StringBuilder printed) {
        Simulator simulator = Benches.simulator(new Lowering(design), Benches.timingOf(design), sources.bench());
        simulator.setConsole(new Console() {
            @Override
            public void printed(String text) {
                printed.append(text);
            }
        });
        return simulator;
    }

    /** Returns whether there was a time step left. */
    static boolean step(Simulator simulator) {
        if (simulator.nextEventTime() == Long.MAX_VALUE) {
            return false;
        }
        simulator.advanceTo(simulator.nextEventTime());
        simulator.settle();
        return true;
    }

    String printed(Design design) {
        StringBuilder printed = new StringBuilder();
        Simulator simulator = simulator(design, printed);
        while (step(simulator)) {
            assertTrue(simulator.work() < 10_000_000, "the bench does not end");
        }
        return printed.toString();
    }

    String printedByIcarus() throws IOException, InterruptedException {
        Bench.assumeInstalled("iverilog");
        String extension = sources.files().get(0).toString().endsWith(".sv") ? "sv" : "v";
        Bench tools = new Bench(folder);
        tools.run(
                "iverilog",
                extension.equals("sv") ? "-g2012" : "-g2005",
                "-o",
                "run.vvp",
                "dut." + extension,
                "tb." + extension);
        tools.run("vvp", "-n", "run.vvp");
        return Files.readString(folder.resolve("log"));
    }
}
