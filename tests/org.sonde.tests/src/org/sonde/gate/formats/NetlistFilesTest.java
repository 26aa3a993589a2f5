package org.sonde.gate.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import org.sonde.gate.fault.FaultClasses;
import org.sonde.gate.fault.StuckAt;
import org.sonde.gate.netlist.Circuits;
import org.sonde.gate.netlist.GateType;
import org.sonde.gate.netlist.Netlist;
import org.sonde.gate.netlist.Ternary;
import org.sonde.gate.pattern.PatternSet;
import org.sonde.gate.sim.Engine;
import org.sonde.gate.sim.Job;
import org.sonde.gate.sim.ScalarMachine;

class NetlistFilesTest {
    private static final String BENCH =
            "# tést\nINPUT(1)\nINPUT(b.0)\nOUTPUT(z)\nOUTPUT(1)\nOUTPUT(z)\n\nz = and(n, n, q) # twice\nn=BUFF( b.0 )\nq = DFF(z)\n";
    private static final String BLIF = """
            .model top
            .inputs a(0) \\
            \tb<1> c
            .outputs y z one zero q
            .wire_load_slope 0.1
            .subckt half x=a(0) y=b<1> s=y
            .names a(0) b<1> c z
            1-0 0
            01- 0
            .names one
             1
            .names zero
            .latch z q 1
            .exdc
            .names c z
            1 1
            .end
            .model half
            .inputs x y
            .outputs s
            .names x y s
            01 1
            10 1
            .end
            """;

    @TempDir
    Path folder;

    private Netlist read(String name, byte[] content) throws IOException {
        return NetlistFiles.read(Files.write(folder.resolve(name), content), new Diagnostics());
    }

    private Netlist read(String name, String text) throws IOException {
        return read(name, text.getBytes(StandardCharsets.UTF_8));
    }

    private void assertRefused(String name, String text, int line, String message) {
        Diagnostic diagnostic =
                assertThrows(BadInputException.class, () -> read(name, text)).diagnostic();
        assertTrue(diagnostic.message().contains(message), diagnostic.message());
        assertEquals(line, diagnostic.line(), diagnostic.message());
    }

    private static List<String> responses(Netlist netlist, PatternSet patterns) {
        ScalarMachine machine = new ScalarMachine(netlist);
        return IntStream.range(0, patterns.size())
                .mapToObj(pattern -> {
                    machine.apply(patterns.get(pattern));
                    return Arrays.toString(machine.outputs()).replaceAll("\\D", "");
                })
                .toList();
    }

    @Test
    void benchQuirks() throws IOException {
        Netlist netlist = read("a.bench", BENCH);
        assertEquals(List.of(2, 2, 1), List.of(netlist.inputCount(), netlist.outputCount(), netlist.flipFlopCount()));
        assertEquals(8, netlist.sourceLine(netlist.find("z")));
        assertNotEquals(Circuits.fault(netlist, "n->z#1/0"), Circuits.fault(netlist, "n->z#2/0"));
        Diagnostics diagnostics = new Diagnostics();
        NetlistFiles.read(Files.writeString(folder.resolve("b.bench"), BENCH + "dead = NOT(Phi1H)"), diagnostics);
        assertEquals(Problem.UNDRIVEN_NET, diagnostics.all().get(0).problem());
    }

    @Test
    void blifQuirks() throws IOException {
        Netlist netlist = read("a.blif", BLIF);
        assertEquals(GateType.XOR, netlist.type(netlist.find("y")));
        assertEquals(
                List.of("01101", "01101", "10101", "10100", "10100", "11100", "00101", "01100"),
                responses(netlist, Circuits.exhaustive(3)));
    }

    @Test
    void randomCoversKeepTheirFunction() throws IOException {
        Random random = new Random(1);
        for (int round = 0; round < 300; round++) {
            int width = 1 + random.nextInt(3);
            int value = random.nextInt(2);
            List<String> cubes = Stream.generate(() -> random.ints(width, 0, 3)
                            .mapToObj(i -> "01-".substring(i, i + 1))
                            .collect(Collectors.joining()))
                    .limit(1 + random.nextInt(4))
                    .toList();
            String inputs = "a b c".substring(0, 2 * width - 1);
            Netlist netlist = read(
                    "c.blif",
                    ".inputs " + inputs + "\n.outputs z\n.names " + inputs + " z\n"
                            + String.join(" " + value + "\n", cubes) + " " + value);
            PatternSet all = Circuits.exhaustive(width);
            assertEquals(
                    IntStream.range(0, all.size())
                            .mapToObj(i -> ""
                                    + (cubes.stream()
                                                    .anyMatch(
                                                            cube -> all.text(i).matches(cube.replace('-', '.')))
                                            ? value
                                            : 1 - value))
                            .toList(),
                    responses(netlist, all),
                    cubes.toString());
        }
    }

    @Test
    void everyWayOfSavingGivesTheSameNetlist() throws IOException {
        for (Map.Entry<String, String> file :
                Map.of("a b.bench", BENCH, "a b.BLIF", BLIF).entrySet()) {
            String text = "# padding that fills more than one buffer\n".repeat(2000) + file.getValue();
            Netlist clean = read(file.getKey(), text);
            for (String charset : List.of("UTF-8", "UTF-16", "UTF-16LE", "windows-1252")) {
                for (String end : List.of("\r\n", "\r", "\r\r\n")) {
                    String saved = (charset.equals("UTF-8") ? "\uFEFF" : "") + text.replace("\n", end) + "\u001A";
                    Netlist netlist = read(file.getKey(), saved.getBytes(charset));
                    assertEquals(BenchWriter.text(clean), BenchWriter.text(netlist));
                    assertEquals(clean.sourceLine(clean.find("z")), netlist.sourceLine(netlist.find("z")));
                }
            }
        }
    }

    @Test
    void mistakesAreNamedWithTheirLine() {
        assertRefused("a.bench", "INPUT(a)\nOUTPUT(z)\nz = AND(a, b)", 3, "nothing drives 'b'");
        assertRefused("a.bench", "INPUT(a)\nOUTPUT(z)\nz = AND(a, y)\ny = NOT(z)", 3, "z -> y -> z form a loop");
        assertRefused("a.bench", "INPUT(a)\nz = MUX(a, a)", 2, "unknown gate 'MUX'");
        assertRefused("a.bench", "INPUT(a)\na = NOT(b)", 2, "already an input, at line 1");
        assertRefused("a.bench", "z = NOT(a, b)", 1, "needs one");
        assertRefused("a.bench", "<html>\n404", 1, "expected INPUT");
        assertRefused("a.bench", "", 0, "no outputs");
        assertRefused("a.blif", ".model m\n.gate nand2 a=x", 2, "unknown cell 'nand2'");
        assertRefused("a.blif", ".model m\n.subckt m", 2, "contain itself");
        assertRefused("a.blif", ".names a b z\n11 1\n1 1", 3, "has 2 of");
        assertRefused("a.blif", ".latch a q ah c 0", 1, "type 'ah'");
        assertRefused("a.blif", ".inputs a c k\n.latch a p re c 0\n.latch a q re k 0", 3, "second clock");
    }

    @Test
    void whatIsWrittenReadsBack() throws IOException {
        for (int seed = 0; seed < 20; seed++) {
            Netlist netlist = seed == 0 ? read("a.blif", BLIF) : Circuits.random(seed, 3, seed % 4, 30);
            Netlist view = seed % 2 == 0 ? netlist.startingAt(Ternary.X) : netlist.fullScan();
            PatternSet patterns = PatternSet.random(view.inputCount(), 20, seed);
            assertEquals(responses(view, patterns), responses(read("w.bench", BenchWriter.text(view)), patterns));
        }
    }

    @Test
    void aVeryDeepChainNeedsNoStack() throws IOException {
        Netlist chain = read(
                "deep.bench",
                IntStream.range(0, 30_000)
                        .mapToObj(i -> "n" + i + "=NOT(n" + (i + 1) + ")\n")
                        .collect(Collectors.joining("", "OUTPUT(n0)\nINPUT(n30000)\n", "")));
        assertEquals(
                2,
                Engine.AUTO
                        .run(Job.of(
                                chain,
                                new FaultClasses(chain).collapsed(),
                                Circuits.exhaustive(1),
                                false,
                                Progress.NONE))
                        .detectedCount());
    }

    @Test
    void damagedFilesAreReadOrRefused() throws IOException {
        Random random = new Random(1);
        int refused = 0;
        for (int round = 0; round < 1000; round++) {
            byte[] bytes = (round % 2 == 0 ? BENCH : BLIF).getBytes(StandardCharsets.UTF_8);
            for (int i = random.nextInt(3); i >= 0; i--) {
                bytes[random.nextInt(bytes.length)] =
                        random.nextInt(5) == 0 ? (byte) random.nextInt() : bytes[random.nextInt(bytes.length)];
            }
            try {
                Netlist netlist = read(round % 2 == 0 ? "f.bench" : "f.blif", bytes);
                Engine.AUTO.run(Job.of(
                        netlist,
                        StuckAt.all(netlist),
                        PatternSet.random(netlist.inputCount(), 5, 1),
                        false,
                        Progress.NONE));
            } catch (BadInputException e) {
                refused++;
            }
        }
        assertTrue(refused > 100 && refused < 950, refused + " refused");
    }
}
