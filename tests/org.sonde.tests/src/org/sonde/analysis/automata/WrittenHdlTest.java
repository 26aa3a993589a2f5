package org.sonde.analysis.automata;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.sonde.analysis.automata.experiment.Tour;
import org.sonde.analysis.automata.experiment.TourBench;
import org.sonde.analysis.automata.modify.Completions;
import org.sonde.analysis.automata.modify.MachineVerilog;
import org.sonde.analysis.automata.modify.MachineVhdl;
import org.sonde.analysis.automata.modify.Modification;
import org.sonde.core.jobs.Progress;

/** What Sonde writes, in the hands of Icarus Verilog, Yosys and GHDL. */
class WrittenHdlTest {
    @TempDir
    Path folder;

    private String run(String... command) throws Exception {
        return Machines.run(folder, command);
    }

    private void write(String name, String text) throws IOException {
        Files.writeString(folder.resolve(name), text);
    }

    private void compileAndPass() throws Exception {
        assertEquals("0 ", run("iverilog", "-g2012", "-o", "sim", "dut.v", "tb.v"));
        assertTrue(run("vvp", "-n", "sim").startsWith("0 PASS"), Files.readString(folder.resolve("tb.v")));
    }

    @ParameterizedTest
    @EnumSource(names = {"CASE", "CONDITIONAL", "CONCATENATION", "REVERSED_CASE"})
    void aBenchPassesAndKillsEveryRedirectedBranch(RandomMachine.Style style) throws Exception {
        for (int seed = 0; seed < Integer.getInteger("sonde.seeds", 1); seed++) {
            RandomMachine written = new RandomMachine(
                    "p",
                    style,
                    RandomMachine.Naming.PARAMETER,
                    (style.ordinal() + seed) % 4,
                    new Random(style.ordinal() + 8L * seed));
            write(
                    "tb.v",
                    TourBench.write(
                            new Tour(
                                    Machines.ofVerilog(RandomMachine.module(written))
                                            .machines()
                                            .get(0)
                                            .machine(),
                                    false),
                            Map.of()));
            written.mutable = true;
            write("dut.v", RandomMachine.module(written));
            compileAndPass();
            for (int state = 0; state < written.size; state++) {
                int from = state;
                for (int rule = 0; rule < written.rules.get(state).size(); rule++) {
                    Set<Integer> live = IntStream.range(0, 8)
                            .map(inputs -> written.rule(from, inputs))
                            .boxed()
                            .collect(Collectors.toSet());
                    for (int wrong = 0; wrong < written.size; wrong++) {
                        int code = style == RandomMachine.Style.REVERSED_CASE
                                ? wrong
                                : Integer.parseInt(written.codes.get(wrong), 2);
                        boolean differs = live.contains(rule)
                                && wrong != written.rules.get(state).get(rule).to();
                        assertEquals(
                                differs ? '1' : '0',
                                run("vvp", "-n", "sim", "+mutant=" + (8 * state + rule), "+wrong=" + code)
                                        .charAt(0),
                                RandomMachine.module(written));
                    }
                }
            }
        }
    }

    @Test
    void aTablesBenchKillsEveryChangedOutput() throws Exception {
        String table = ".i 2\n.o 1\n0- a a 0\n10 a b 1\n11 a b 1\n-0 b c 0\n01 b a 1\n-- c c 1\n";
        write("tb.v", TourBench.write(new Tour(Machines.table(table), false), Map.of()));
        write("dut.v", MachineVerilog.write(Modification.none(Machines.table(table), Weights.HAMMING)));
        compileAndPass();
        for (String row : table.lines().skip(2).toList()) {
            write(
                    "dut.v",
                    MachineVerilog.write(Modification.none(
                            Machines.table(table.replace(row, row.substring(0, 7) + (char) (row.charAt(7) ^ 1))),
                            Weights.HAMMING)));
            run("iverilog", "-o", "sim", "dut.v", "tb.v");
            assertTrue(run("vvp", "-n", "sim").startsWith("1 FAIL: wrong output"), row);
        }
    }

    @Test
    void internalDataIsForcedAndSaidSo() throws Exception {
        String design = """
                module top(input clk, rst_n, go, input [31:0] a, b, output done); inner u(clk, !rst_n, go, a, b, done); endmodule
                module inner(input clk, rst, go, input [31:0] a, b, output reg done); reg [1:0] s; reg [9:0] n;
                  always @(posedge clk) if (rst) begin s <= 0; done <= 0; end else case (s)
                    0: begin n <= 0; done <= 0; if (go) s <= 1; end
                    1: begin n <= n + 1; if (n == 999) s <= 2; end
                    2: begin done <= 1; if (go) s <= 0; else if (a * b == 6) s <= 1; end
                  endcase
                endmodule""";
        Tour tour = new Tour(Machines.ofVerilog(design).machines().get(0).machine(), false);
        assertEquals("[u.n]", tour.forced().toString());
        assertEquals(
                List.of("!go && (a * b) == 6", "!go && (a * b) != 6"),
                tour.missed().stream().map(tour.machine()::guardOf).toList());
        write("dut.v", design);
        write("tb.v", TourBench.write(tour, Map.of()));
        compileAndPass();
    }

    private static List<Modification> modifications(Machine machine) {
        List<Completions.Ring> rings = new Completions(machine, Weights.HAMMING, Progress.NONE).ranked();
        return List.of(
                Modification.withInput(machine, rings.get(rings.size() - 1), false, Weights.HAMMING),
                Modification.withInput(machine, rings.get(0), true, Weights.HAMMING),
                Modification.withShiftRegister(machine, Weights.HAMMING));
    }

    /** By induction from a reset, on the state and the output. */
    private boolean provesEqual(String modified, String testInputs, int reset) throws Exception {
        write("modified.v", modified);
        write(
                "miter.v",
                "module miter(input clk, r, a, b, c, any, output same); wire y, z; wire [7:0] s, t;\ntop one(.clk(clk), .r(r), .a(a), .b(b), .c(c), .p_y(y), .p(s));\ntop_p other(.clk(clk), .r(r), .p_y(z), .state(t)"
                        + Stream.of("a", "b", "c")
                                .filter(input -> modified.matches("(?s).*input\\s+" + input + "\\b.*"))
                                .map(input -> ", ." + input + "(" + input + ")")
                                .collect(Collectors.joining())
                        + testInputs + ");\nassign same = y == z && s == t; endmodule\n");
        String printed = run(
                "yosys",
                "-q",
                "-w",
                ".*",
                "-p",
                "read_verilog dut.v modified.v; proc; expose top/p top_p/state; read_verilog miter.v; hierarchy -top miter; proc; flatten; async2sync; opt_clean; "
                        + "sat -tempinduct -prove same 1 -set-at 1 r " + (1 - reset % 2)
                        + " -seq 1 -maxsteps 12 -verify");
        assertTrue(printed.equals("0 ") || printed.contains("proof did fail"), printed);
        return printed.equals("0 ");
    }

    @ParameterizedTest
    @EnumSource(names = {"SHARED_LABELS", "IF_CHAIN", "CONCATENATION", "FUNCTION"})
    void yosysProvesAModifiedMachineEqualWhileItsTestInputIsOff(RandomMachine.Style style) throws Exception {
        for (int seed = 0; seed < Integer.getInteger("sonde.seeds", 1); seed++) {
            int reset = (style.ordinal() + seed) % 4;
            String text = RandomMachine.module(new RandomMachine(
                    "p", style, RandomMachine.Naming.PARAMETER, reset, new Random(style.ordinal() + 8L * seed)));
            write("dut.v", text);
            for (Modification modification :
                    modifications(Machines.ofVerilog(text).machines().get(0).machine())) {
                String verilog = MachineVerilog.write(modification);
                String off = modification.shifts()
                        ? ", ." + verilog.replaceFirst("(?s).*input (A\\w*).*", "$1") + "(1'b1), .TDI(any)"
                        : verilog.contains("input Sh") ? ", .Sh(1'b0)" : "";
                assertTrue(provesEqual(verilog, off, reset), verilog);
                if (modification.shifts()) {
                    assertFalse(provesEqual(verilog, off.replace("1'b1", "any"), reset));
                }
            }
        }
    }

    @Test
    void theVhdlIsTheSameMachineAsTheVerilog() throws Exception {
        for (Modification modification :
                modifications(Machines.table(WorkedExamplesTest.table("000 001 011 010 110 111 100 101")))) {
            write("m.v", MachineVerilog.write(modification));
            write("m.vhd", MachineVhdl.write(modification));
            String netlist = run("ghdl", "--synth", "--out=verilog", "m.vhd", "-e", "t_fsm");
            assertTrue(netlist.startsWith("0 "), netlist);
            write("n.v", netlist.substring(2).replace("module t_fsm", "module other"));
            assertEquals(
                    "0 ",
                    run(
                            "yosys",
                            "-q",
                            "-p",
                            "read_verilog -nolatches m.v n.v; proc; miter -equiv -flatten -make_assert t_fsm other miter; hierarchy -top miter; sat -tempinduct -prove-asserts -set-at 1 in_rst 1 -seq 1 -maxsteps 12 -verify"));
        }
    }

    @Test
    void theTestInputsSetAnyState() throws Exception {
        Machine machine = Machines.table(
                WorkedExamplesTest.table("00000001 00000010 00000100 00001000 00010000 00100000 01000000 10000000"));
        String bench =
                "module tb; reg clk = 0, rst = 1; t_fsm dut(.clk(clk), .rst(rst), .x0(1'b1), .x1(1'b1), .x2(1'b0), %s);\n"
                        + "initial begin #1 clk = 1; #1 clk = 0; rst = 0; repeat (8) begin #1 clk = 1; #1 clk = 0; $write(\"%%h \", dut.state); end end endmodule";
        write(
                "dut.v",
                MachineVerilog.write(Modification.withShiftRegister(machine, Weights.HAMMING))
                        + bench.formatted(".A(1'b0), .TDI(1'b1)"));
        run("iverilog", "-o", "sim", "dut.v");
        assertEquals("0 80 c0 e0 f0 f8 fc fe ff", run("vvp", "-n", "sim"));
        write(
                "dut.v",
                MachineVerilog.write(Modification.withInput(
                                machine,
                                new Completions.Ring(List.of(0, 1, 2, 3, 5, 6, 4, 7), 1, 0),
                                true,
                                Weights.HAMMING))
                        + bench.formatted(".Sh(1'b1)"));
        run("iverilog", "-o", "sim", "dut.v");
        assertEquals("0 02 04 08 20 40 10 80 01", run("vvp", "-n", "sim"));
    }
}
