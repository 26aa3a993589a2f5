package org.sonde.workspace;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonde.analysis.findings.Thresholds;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.DeepStack;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.Sources;
import org.sonde.gate.fault.StuckAt;
import org.sonde.gate.netlist.Circuits;
import org.sonde.gate.netlist.Netlist;
import org.sonde.gate.pattern.PatternSet;
import org.sonde.gate.sim.ScalarMachine;
import org.sonde.rtl.Bench;

class CellNetlistTest {
    private static final String LIBERTY = """
            /* a small library */
            library (small) {
              time_unit : "1ns" ; capacitive_load_unit (1, pf);
              cell (AOI) { pin (A, B, C) { direction : input; }
                pin (Y) { direction : output; function : "(A B + \\
                  C)'"; timing () { related_pin : "A"; values ("1, 2", "3, 4"); } } }
              cell ("MUX") { pin (A, B, S) { direction : input } pin (Y) { direction : output; function : "A&!S | B*S^0"; } }
              cell (FF) { ff (IQ, IQN) { next_state : "D"; clocked_on : "CK"; clear : "!RN"; }
                pin (D, CK, RN) { direction : input; }
                pin (Q) { direction : output; function : "IQ"; } pin (QN) { direction : output; function : "IQN"; } }
              cell (LAT) { latch (IQ, IQN) { enable : "G"; data_in : "D"; } }
            }
            """;
    private static final String MODELS = """
            `timescale 1ns / 1ps
            module AOI (A, B, C, Y); input A, B, C; output Y; and #1 (t, A, B); nor (Y, t, C);
              specify (A => Y) = (0.1, 0.1); endspecify endmodule
            primitive pick (y, a, b, s); output y; input a, b, s;
              table 0 ? 0 : 0; 1 ? 0 : 1; ? 0 1 : 0; ? 1 1 : 1; 0 0 x : 0; 1 1 x : 1; endtable endprimitive
            module MUX (input A, B, S, output Y); pick (Y, A, B, S); endmodule
            primitive hold (q, d, ck, rn, n); output q; reg q; input d, ck, rn, n;
              table 0 (01) ? ? : ? : 0; 1 r 1 ? : ? : 1; ? f ? ? : ? : -; * ? ? ? : ? : -; ? ? 0 ? : ? : 0;
                ? ? r ? : ? : -; ? ? ? * : ? : x; endtable endprimitive
            module FF (D, CK, RN, Q, QN); input D, CK, RN; output Q, QN; reg n; hold (Q, D, CK, RN, n); not (QN, Q); endmodule
            """;
    private static final String BEHAVIOUR = """
            module AOI (input A, B, C, output Y); assign Y = ~(A & B | C); endmodule
            module MUX (input A, B, S, output Y); assign Y = S ? B : A; endmodule
            module FF (D, CK, RN, Q, QN); output reg Q; output QN; input RN, CK, D;
              always @(posedge CK or negedge RN) if (!RN) Q <= 0; else Q <= D;
              assign QN = ~Q; endmodule
            """;
    private static final String TOP = """
            (* top = 1 *) module top (y, clk, rn, a);
              input clk, rn; input [2:0] a;
              output [2:0] y; wire [1:0] \\n.1 ;
              buf (ck, clk);
              AOI g1 (.A(a[2]), .B(a[1]), .C(q), .Y(\\n.1 [0]));
              MUX g2 (.A(\\n.1 [0]), .B(1'b1), .S(a[0]), .Y(\\n.1 [1]));
              FF f (\\n.1 [1], ck, rn, q, qn);
              FF unread (.D(q), .CK(ck), .RN(1'h1), .Q(), .QN());
              assign y = {qn, \\n.1 [1:0]};
            endmodule
            """;

    private final Diagnostics diagnostics = new Diagnostics();

    private Netlist read(String top, String libraryName, String library) {
        Sources sources = Sources.of(List.of(Path.of("top.v"), Path.of(libraryName)), null)
                .withLoader(path -> new SourceFile(path, path.endsWith("top.v") ? top : library));
        return DeepStack.call(() ->
                GateLevel.netlist(new Project(sources, Thresholds.DEFAULT, List.of()), diagnostics, Progress.NONE));
    }

    private String refusal(String top, String libraryName, String library) {
        Diagnostic found = assertThrows(
                        BadInputException.class, () -> new CellNetlistTest().read(top, libraryName, library))
                .diagnostic();
        return found.file() + ":" + found.line() + " " + found.problem().code();
    }

    @Test
    void everyKindOfDefinitionGivesTheSameMachine() {
        for (Netlist netlist :
                List.of(read(TOP, "c.lib", LIBERTY), read(TOP, "c.v", MODELS), read(TOP, "c.v", BEHAVIOUR))) {
            assertEquals(
                    List.of("rn", "a[2]", "a[1]", "a[0]"),
                    IntStream.range(0, netlist.inputCount())
                            .mapToObj(netlist::name)
                            .toList());
            assertEquals(2, netlist.flipFlopCount());
            assertEquals(5, netlist.sourceLine(netlist.output(2)));
            ScalarMachine machine = new ScalarMachine(netlist);
            PatternSet patterns = PatternSet.random(4, 200, 1);
            for (int i = 0, q = 0; i < patterns.size(); i++) {
                byte[] in = i == 0 ? new byte[4] : patterns.get(i);
                q &= in[0];
                int aoi = 1 - (in[1] & in[2] | q);
                machine.apply(in);
                assertArrayEquals(new byte[] {(byte) (1 - q), (byte) (aoi | in[3]), (byte) aoi}, machine.outputs());
                q = (aoi | in[3]) & in[0];
            }
        }
        assertEquals(List.of(), diagnostics.all());
    }

    @Test
    void primitivesMapOneToOneWhateverTheFlipFlopIs() {
        String top =
                "module t(GND,CK,z,b,a); input GND,CK,a,b; output z;\ndff F(CK,q,d); nand(d,a,b,q); buf(e,d); xor(z,e,q); not(w,a); endmodule";
        Netlist twin = Circuits.of("a b", "z", "q=DFF(d) d=NAND(a,b,q) e=BUF(d) z=XOR(e,q) w=NOT(a)");
        for (String dff : List.of(
                "",
                "module dff(CK,Q,D); input CK,D; output Q; reg Q; always @(posedge CK) Q <= D; endmodule",
                "module dff(CK,Q,D); input CK,D; output Q; trireg M; nmos (M,D,CK); not (Q,M); endmodule")) {
            assertEquals(faults(twin), faults(read(top, "dff.v", dff)));
        }
        assertEquals(faults(twin), faults(read(top.replace("F(CK,", "F("), "none.v", "")));
    }

    private static Set<String> faults(Netlist netlist) {
        return IntStream.of(StuckAt.all(netlist))
                .mapToObj(fault -> StuckAt.name(netlist, fault))
                .collect(Collectors.toSet());
    }

    @Test
    void faultsOfTheInputAreNamedWithTheirLines() {
        assertEquals("top.v:6 unknown-cell", refusal(TOP.replace("MUX", "MUX9"), "c.lib", LIBERTY));
        assertEquals("top.v:6 not-lowered", refusal(TOP.replace("MUX", "LAT"), "c.lib", LIBERTY));
        assertEquals("top.v:6 bad-netlist", refusal(TOP.replace(".S(", ".T("), "c.v", MODELS));
        assertEquals("top.v:6 bad-netlist", refusal(TOP.replace(".S(a[0]),", ""), "c.v", MODELS));
        assertEquals("top.v:6 bad-netlist", refusal(TOP.replace(".Y(\\n.1 [1])", ".Y(\\n.1 [0])"), "c.v", MODELS));
        assertEquals("top.v:9 bad-netlist", refusal(TOP.replace("{qn,", "{qn + 1,"), "c.lib", LIBERTY));
        assertEquals("c.lib:7 bad-library", refusal(TOP, "c.lib", LIBERTY.replace("B*S", "B*T")));
        assertEquals("c.v:5 bad-library", refusal(TOP, "c.v", MODELS.replace("1 ? 0 : 1", "1 0 : 1")));
    }

    @Test
    void aSecondClockIsNamed() {
        read(TOP.replace(".CK(ck)", ".CK(a[0])"), "c.lib", LIBERTY);
        assertEquals(
                List.of("8 scan-rule"),
                diagnostics.all().stream()
                        .map(found -> found.line() + " " + found.problem().code())
                        .toList());
    }

    @Test
    void damagedFilesAreReadOrRefused() {
        Random random = new Random(1);
        int refused = 0;
        for (int round = 0; round < 450; round++) {
            int victim = round % 3;
            StringBuilder text = new StringBuilder(List.of(TOP, LIBERTY, MODELS).get(victim));
            int at = random.nextInt(text.length());
            text.replace(
                    at,
                    random.nextInt(20) == 0 ? text.length() : at + random.nextInt(4),
                    "" + "(){};:,.\\\"'[]01x ".charAt(random.nextInt(17)));
            try {
                new CellNetlistTest()
                        .read(
                                victim == 0 ? text.toString() : TOP,
                                victim == 2 ? "c.v" : "c.lib",
                                victim == 0 ? LIBERTY : text.toString());
            } catch (BadInputException refusal) {
                refused++;
            }
        }
        assertTrue(refused > 100 && refused < 450, refused + " were refused");
    }

    /** Yosys maps the example to the cells of a Liberty file, so the two netlists share no code but the simulator. */
    @Test
    void aSynthesisedNetlistEqualsTheLoweredDesign(@TempDir Path folder) throws IOException, InterruptedException {
        Bench.assumeInstalled("yosys");
        Bench bench = new Bench(folder);
        Path examples = Path.of(System.getProperty("sonde.root"), "examples");
        String rtl = Files.readString(examples.resolve("vending/vending.v"));
        String cells = Files.readString(examples.resolve("netlist/cells.lib"));
        bench.write("rtl.v", rtl);
        bench.write("c.lib", cells);
        bench.run(
                "yosys",
                "-q",
                "-p",
                "read_verilog rtl.v; synth -nofsm; dfflibmap -liberty c.lib; abc -liberty c.lib; clean; write_verilog gates.v");
        Netlist mapped = read(Files.readString(folder.resolve("gates.v")), "c.lib", cells);
        Netlist lowered = read(rtl, "none.v", "");
        List<ScalarMachine> machines =
                List.of(new ScalarMachine(mapped.startingAt(0)), new ScalarMachine(lowered.startingAt(0)));
        Random random = new Random(1);
        Set<Map<String, Byte>> seen = new HashSet<>();
        for (int cycle = 0; cycle < 2000; cycle++) {
            Map<String, Byte> inputs = new HashMap<>(Map.of("rst_n", (byte) (cycle % 40 == 0 ? 0 : 1)));
            Map<String, Byte> outputs = step(machines.get(0), mapped, inputs, random);
            assertEquals(outputs, step(machines.get(1), lowered, inputs, random));
            seen.add(outputs);
        }
        assertTrue(seen.size() > 2);
    }

    private static Map<String, Byte> step(
            ScalarMachine machine, Netlist netlist, Map<String, Byte> inputs, Random random) {
        byte[] pattern = new byte[netlist.inputCount()];
        for (int i = 0; i < pattern.length; i++) {
            pattern[i] = inputs.computeIfAbsent(netlist.name(i), name -> (byte) random.nextInt(2));
        }
        machine.apply(pattern);
        return IntStream.range(0, netlist.outputCount())
                .boxed()
                .collect(Collectors.toMap(netlist::sinkName, k -> machine.outputs()[k]));
    }
}
