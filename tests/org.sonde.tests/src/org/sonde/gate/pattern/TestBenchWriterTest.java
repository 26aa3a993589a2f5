package org.sonde.gate.pattern;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.gate.diagnosis.FailureLog;
import org.sonde.gate.formats.VerilogWriter;
import org.sonde.gate.netlist.Circuits;
import org.sonde.gate.netlist.GateType;
import org.sonde.gate.netlist.Netlist;
import org.sonde.gate.netlist.NetlistBuilder;
import org.sonde.gate.netlist.NetlistBuilder.Net;
import org.sonde.rtl.Bench;

/** Icarus Verilog runs the written netlists under the written test benches. */
class TestBenchWriterTest {
    @TempDir
    Path folder;

    /** Runs the patterns of a good netlist on a module, and returns what failed. */
    private FailureLog simulate(Netlist netlist, PatternSet patterns, String module)
            throws IOException, InterruptedException {
        Bench.assumeInstalled("iverilog");
        Bench bench = new Bench(folder);
        bench.write("dut.v", module);
        bench.write("tb.v", TestBenchWriter.text(netlist, patterns));
        bench.run("iverilog", "-g2012", "-o", "run.vvp", "tb.v", "dut.v");
        bench.run("vvp", "-n", "run.vvp", "+failures=log.csv");
        return FailureLog.read(folder.resolve("log.csv"), netlist.fullScan(), patterns.size());
    }

    @Test
    void randomNetlistsPass() throws IOException, InterruptedException {
        for (int seed = 0; seed < 4; seed++) {
            Netlist netlist = Circuits.random(seed, seed == 3 ? 600 : 6, 3 * seed, 150);
            assertEquals(
                    0,
                    simulate(netlist, PatternSet.random(netlist.sourceCount(), 70, seed), VerilogWriter.text(netlist))
                            .count());
        }
    }

    private static Netlist awkward(GateType type) {
        NetlistBuilder builder = new NetlistBuilder("odd name");
        List<Net> inputs = Stream.of("a[1]", "a[0]", "a", "gap[0]", "gap[2]", "clock", "module", "1`x\"//y", "dut")
                .map(name -> builder.input(builder.net(name)))
                .toList();
        Net q = builder.net("q");
        Net sum = builder.gate(
                builder.net("q_ff"),
                type,
                Stream.concat(inputs.stream(), Stream.of(q)).toArray(Net[]::new));
        builder.flipFlop(q, sum, 1);
        Stream.of("z[0]", "z[1]", "%d,\"\\\u00e9`b", "a[2]").forEach(name -> builder.output(name, sum));
        builder.output("a", inputs.get(2));
        builder.output("q", q);
        builder.output("q", q);
        return builder.build(new Diagnostics());
    }

    @Test
    void awkwardNamesStayApartAndComeBackInTheLog() throws IOException, InterruptedException {
        Netlist netlist = awkward(GateType.XOR);
        PatternSet patterns = PatternSet.random(netlist.sourceCount(), 20, 1);
        assertTrue(VerilogWriter.text(netlist).contains("input [1:0] a,"));
        assertEquals(0, simulate(netlist, patterns, VerilogWriter.text(netlist)).count());
        FailureLog log = simulate(netlist, patterns, VerilogWriter.text(awkward(GateType.XNOR)));
        assertEquals(
                Collections.nCopies(20, "{0, 1, 2, 3, 7}"),
                log.failures().values().stream().map(BitSet::toString).toList());
    }

    @Test
    void stilHasAVectorForEachPattern() {
        String stil = StilWriter.text(Circuits.K6, PatternSet.of("010", "100"));
        assertTrue(
                stil.contains("\"R\" In;\n    \"7\" Pseudo;\n    \"8\" Pseudo;\n    \"5\" Out;\n    \"7/D\" Pseudo;\n"),
                stil);
        assertTrue(
                stil.endsWith(
                        "pattern_1: V { stimulus = 010; response = HHH; }\n    pattern_2: V { stimulus = 100; response = LLL; }\n}\n"),
                stil);
    }
}
