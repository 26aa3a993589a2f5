package org.sonde.verilog;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sonde.core.text.Sources;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Signal;
import org.sonde.simulation.engine.Simulator;

/** Runs designs that drive themselves, here and in Icarus Verilog, and compares every signal by name at every time. */
class IcarusAgreementTest {

    @TempDir
    Path folder;

    @BeforeEach
    void needsIcarus() {
        assumeTrue(
                Stream.of(System.getenv("PATH").split(File.pathSeparator))
                        .anyMatch(place -> Files.isExecutable(Path.of(place, "iverilog"))),
                "Icarus Verilog is not installed");
    }

    static List<String> samples() {
        return Snippet.SAMPLES;
    }

    @ParameterizedTest
    @MethodSource("samples")
    void sampleAgrees(String name) throws Exception {
        compare(Snippet.sample(name), 60);
    }

    @Test
    void randomExpressionsAgree() throws Exception {
        for (int seed = 0; seed < Integer.getInteger("sonde.seeds", 8); seed++) {
            compare(
                    Files.writeString(folder.resolve("seed" + seed + ".v"), new RandomExpressions(seed).module(60, 8)),
                    9);
        }
    }

    @Test
    void memoryFilesAgree() throws Exception {
        Files.writeString(folder.resolve("words.hex"), "// head\n1f x3 /* two\nlines */ A_b\n@6 z 7\n");
        Files.writeString(folder.resolve("bits.txt"), "101 1x0\n11\n");
        compare(Files.writeString(folder.resolve("load.v"), """
                module top;
                    parameter FILE = "words.hex";
                    reg [7:0] rising [1:8], falling [8:1];
                    reg [2:0] part [0:7], backwards [0:7];
                    initial begin
                        $readmemh(FILE, rising);
                        $readmemh(FILE, falling);
                        $readmemb("bits.txt", part, 3);
                        $readmemb("bits.txt", backwards, 6, 4);
                    end
                endmodule
                """), 1);
    }

    private void compare(Path source, int steps) throws Exception {
        Design design = Snippet.of(Sources.of(List.of(source), "top")).clean().design();
        List<Signal> signals = design.signals().stream()
                .filter(signal -> !signal.isTemporary() && !isEvent(signal))
                .toList();
        Iterator<String> expected = icarus(source, signals, steps).iterator();
        Simulator simulator = new Simulator(design);
        Map<String, String> differences = new LinkedHashMap<>();
        // Which procedures wake at time 0 is a race.
        for (int time = 1; time <= steps; time++) {
            simulator.advanceTo(time);
            simulator.settle();
            for (Signal signal : signals) {
                for (int word = 0; word < signal.shape().words(); word++) {
                    String theirs = expected.next();
                    String ours = simulator.store().read(signal, word).binary();
                    if (!ours.equals(theirs)) {
                        differences.putIfAbsent(
                                signal.path(),
                                "%s at %d is %s, not %s: %s"
                                        .formatted(
                                                signal,
                                                time,
                                                ours,
                                                theirs,
                                                signal.range().lineText()));
                    }
                }
            }
        }
        assertFalse(signals.isEmpty());
        assertEquals(
                "",
                String.join("\n", differences.values()),
                source.getFileName().toString());
    }

    private static boolean isEvent(Signal signal) {
        return signal.range().lineText().strip().startsWith("event ");
    }

    private List<String> icarus(Path source, List<Signal> signals, int steps) throws Exception {
        StringBuilder probe = new StringBuilder("module probe; initial begin #1 repeat (" + steps + ") begin\n");
        for (Signal signal : signals) {
            for (int word = 0; word < signal.shape().words(); word++) {
                probe.append("$strobe(\"=%b\", top.")
                        .append(signal.scope().pathOf("\\" + signal.name() + " "))
                        .append(signal.shape().indicesOf(word))
                        .append(");\n");
            }
        }
        Files.writeString(folder.resolve("probe.v"), probe + "#1; end $finish; end endmodule\n");
        run(
                "iverilog",
                "-g2012",
                "-gstrict-expr-width",
                "-o",
                "compiled",
                "-s",
                "top",
                "-s",
                "probe",
                source.toAbsolutePath().toString(),
                "probe.v");
        return run("vvp", "-n", "compiled")
                .lines()
                .filter(line -> line.startsWith("="))
                .map(line -> line.substring(1))
                .toList();
    }

    private String run(String... command) throws Exception {
        Path log = folder.resolve("log");
        int status = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start()
                .waitFor();
        String output = Files.readString(log);
        assertEquals(0, status, output);
        return output;
    }
}
