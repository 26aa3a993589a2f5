package org.sonde.verilog;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Severity;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.Sources;
import org.sonde.rtl.Bench;
import org.sonde.rtl.design.Design;
import org.sonde.simulation.replay.Replay;

class VerilatorAgreementTest {
    /** One build holds all designs, since building is what takes the time. */
    @Test
    void replayEqualsVerilator(@TempDir Path folder) throws Exception {
        Bench.assumeInstalled("verilator");
        Bench.assumeInstalled("g++");
        Path example = Path.of(System.getProperty("sonde.root"), "examples/cache/rtl");
        Map<String, List<Path>> designs = Map.of(
                "types", List.of(Snippet.sample("types")),
                "interfaces", List.of(Snippet.sample("interfaces")),
                "cache",
                        Stream.of("cache_pkg.sv", "memory_if.sv", "cache_ways.sv", "cache_control.sv", "cache.sv")
                                .map(example::resolve)
                                .toList());
        Bench bench = new Bench(folder);
        bench.write("tb.sv", """
            module tb(input logic clk, rst, input logic [63:0] random);
              types types(.*);
              interfaces interfaces(.*);
              cache cache(.clk, .rst, .request_valid(random[0]), .request(random[57:32] & ~26'h0e40000), .request_ready(),
                .response_valid(), .response(), .memory_valid(), .memory_request(), .memory_ready(random[1]),
                .memory_data(random[31:16]));
            endmodule
            """);
        bench.write("main.cpp", """
            #include <random>
            #include "Vtb.h"
            #include "verilated_vcd_c.h"
            double sc_time_stamp() { return 0; }
            int main() {
                Verilated::traceEverOn(true);
                Vtb tb; VerilatedVcdC wave; std::mt19937_64 random(1);
                tb.trace(&wave, 9); wave.open("run.vcd");
                for (int t = 0; t < 1000; t++) {
                    tb.clk = t & 1;
                    if (!tb.clk) { tb.rst = t < 4; tb.random = random(); }
                    tb.eval(); wave.dump(t);
                }
                wave.close();
            }
            """);
        List<String> command = new ArrayList<>(List.of(
                "verilator",
                "--cc",
                "--exe",
                "--build",
                "--trace",
                "-Wno-fatal",
                "--top-module",
                "tb",
                "-MAKEFLAGS",
                "OPT_FAST=-O0 OPT_GLOBAL=-O0"));
        designs.values().forEach(files -> files.forEach(file -> command.add(file.toString())));
        command.addAll(List.of("tb.sv", "main.cpp"));
        bench.run(command.toArray(String[]::new));
        bench.run(folder.resolve("obj_dir/Vtb").toString());
        designs.forEach((top, files) -> {
            Design design = Snippet.of(Sources.of(files, top)).clean().design();
            Diagnostics diagnostics = new Diagnostics();
            Replay.Result result =
                    Replay.run(design, folder.resolve("run.vcd"), "TOP.tb." + top, true, diagnostics, Progress.NONE);
            assertEquals(
                    List.of(),
                    diagnostics.all().stream()
                            .filter(found -> found.severity() != Severity.INFO)
                            .map(Diagnostic::message)
                            .toList(),
                    top);
            assertEquals(0, result.mismatches(), top);
            assertTrue(result.compared() > 3000, top + ": " + result.compared());
        });
    }
}
