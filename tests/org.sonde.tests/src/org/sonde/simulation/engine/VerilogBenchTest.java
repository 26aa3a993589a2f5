package org.sonde.simulation.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.SourceFile;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.edit.Edit;
import org.sonde.rtl.edit.Editor;
import org.sonde.verilog.VerilogReader;

/** The control side of Verilog benches, held to what Icarus Verilog prints. */
class VerilogBenchTest {
    @TempDir
    Path folder;

    private void assertAsIcarus(String extension, String design, String text) throws Exception {
        SmallBench bench = SmallBench.of(folder, extension, design, text);
        String expected = bench.printedByIcarus();
        assertFalse(expected.isEmpty());
        assertEquals(expected, bench.printed(bench.design()), text);
    }

    private String printed(String items) throws IOException {
        SmallBench bench = SmallBench.of(folder, "sv", "", "module tb;\n" + items + "\nendmodule\n");
        return bench.printed(bench.design());
    }

    @Test
    void randomBenchesPrintWhatIcarusPrints() throws Exception {
        for (int seed = 0; seed < Integer.getInteger("sonde.randomBenches", 40); seed++) {
            assertAsIcarus("v", RandomBench.DESIGN, new RandomBench(seed).text());
        }
    }

    @Test
    void anotherSimulatorGoesOnFromEveryCheckpointAsAStraightRunDoes() throws Exception {
        for (int seed = 0; seed < 10; seed++) {
            SmallBench bench = SmallBench.of(folder, "v", RandomBench.DESIGN, new RandomBench(seed).text());
            Design design = bench.design();
            StringBuilder printed = new StringBuilder();
            Simulator[] simulators = {bench.simulator(design, printed), bench.simulator(design, printed)};
            for (int turn = 0; SmallBench.step(simulators[turn]); turn = 1 - turn) {
                simulators[1 - turn].restore(simulators[turn].checkpoint());
            }
            assertEquals(bench.printed(design), printed.toString());
        }
    }

    @Test
    void forksAndWhatEndsThem() throws Exception {
        assertAsIcarus("sv", "", """
                module tb;
                  task watch(input int limit);
                    fork
                      #10 $display("%0t done", $time);
                      #(limit) $display("%0t timeout", $time);
                    join_any
                    disable fork;
                  endtask
                  initial begin
                    for (int i = 4; i < 20; i += 5) watch(i);
                    repeat (3) begin
                      fork #7 $display("%0t late", $time); #1; join_none
                      #2;
                    end
                    wait fork;
                    $display("%0t all", $time);
                    fork : both
                      forever #3 $display("%0t tick", $time);
                      #10 disable both;
                    join
                    #9 $display("%0t end", $time);
                  end
                  final $display("final");
                endmodule
                """);
    }

    @Test
    void overlappingBranchesKeepTheirOwnVariables() throws Exception {
        assertEquals("1 k=2\n2 k=1\n3 k=0\n15 id=5\n16 id=6\n", printed("""
                task automatic later(int id); fork #(id) $display("%0t id=%0d", $time, id); join_none endtask
                initial begin
                  for (int i = 0; i < 3; i++) fork automatic int k = i; #(3 - k) $display("%0t k=%0d", $time, k); join_none
                  #10 for (int i = 5; i < 7; i++) later(i);
                end
                """));
    }

    @Test
    void tasksNamesAndRoots() throws Exception {
        assertAsIcarus("v", "", """
                module model;
                  task send(input [3:0] value, output [3:0] previous);
                    reg [3:0] last;
                    begin previous = last; last = value; #2 report; end
                  endtask
                endmodule
                module globals; reg reset = 1; initial #3 reset = 0; endmodule
                module tb;
                  model u0(), u1();
                  reg [3:0] got;
                  integer n = 5;
                  task report; $display("%m %0t %b", $time, globals.reset); endtask
                  function automatic integer fib(input integer i); fib = i < 2 ? i : fib(i - 1) + fib(i - 2); endfunction
                  initial begin : main
                    u0.send(1, got); u1.send(2, got); u0.send(3, got);
                    $display("%m %0d %0d %0d", got, tb.u1.send.last, fib(n));
                    fork u0.send(4, got); #1 disable u0.send; join
                    $display("%0t", $time);
                  end
                endmodule
                """);
    }

    @Test
    void staticVariablesOfAutomaticRoutinesLast() throws Exception {
        assertEquals("1 2 1\n", printed("""
                function automatic int next(int step = 1, int unused = 0); static int count = 0; count += step; return count; endfunction
                initial $display("%0d %0d %0d", next(), next(, 3), next(-1));
                """));
    }

    @Test
    void automaticVariablesStartAfreshAndReferencesAreTheCallers() throws Exception {
        assertEquals("2 2 1\n2 2 1\n15 2\n", printed("""
                logic clk = 0; int edges;
                initial repeat (4) #5 clk = ~clk;
                task automatic count(ref logic clock, ref int total);
                  int sums[2];
                  begin int inner; inner += 2; sums[1] += 2; @(posedge clock) total++; $write("%0d %0d ", inner, sums[1]); end
                endtask
                initial begin
                  repeat (2) begin automatic int once; count(clk, edges); once++; $display("%0d", once); end
                  $display("%0t %0d", $time, $root.tb.edges);
                end
                """));
    }

    @Test
    void aClockedProcedureMayLookBack() throws Exception {
        assertEquals("25 0\n35 1\n", printed("""
                logic clk = 0; int n = 0;
                initial repeat (8) #5 clk = ~clk;
                always @(posedge clk) begin n <= n + 1; if (n > 1 && $changed(n)) $display("%0t %0d", $time, $past(n, 2)); end
                """));
    }

    @Test
    void aLabelNamesItsBlock() throws Exception {
        assertEquals(
                "3\n",
                printed("initial begin slow: begin #9; end $display(\"%0t\", $time); end initial #3 disable slow;"));
    }

    @Test
    void netsWithADelayOrACharge() throws Exception {
        assertEquals("0 1\n1 1\n", printed("""
                reg a = 0; wire #3 late; trireg kept;
                assign late = a, kept = a ? 1'bz : 1'b1;
                initial begin #5 a = 1; repeat (2) #2 $display("%b %b", late, kept); end
                """));
    }

    @Test
    void aDrivenInputIsAnInoutAndAnOpenOneFloats() throws Exception {
        assertAsIcarus(
                "v",
                "module dut(input a); assign a = 1; endmodule\n",
                "module tb(input open); wire w; dut dut(w); initial #1 $display(w, open); endmodule\n");
    }

    @Test
    void aForceFollowsItsExpressionAndTheLastProgramEndsTheRun() throws Exception {
        assertEquals("4\n", printed("""
                int a = 1, b; test test(b);
                initial begin force b = a + 1; #1 a = 3; #9 $display("too late"); end
                endmodule
                program test(input int b); initial #1; initial #2 $display("%0d", b); endprogram
                module other;
                """));
    }

    @Test
    void forceAndProceduralAssign() throws Exception {
        assertAsIcarus(
                "v",
                "module dut(input clk, output reg [3:0] q); initial q = 0; always @(posedge clk) q <= q + 1; endmodule\n",
                """
                module tb;
                  reg clk; reg [3:0] r = 1, v = 2; wire [3:0] q; wire [3:0] w = r;
                  dut dut(clk, q);
                  initial begin #1 clk = 0; repeat (12) #5 clk = ~clk; end
                  always @(negedge clk) $strobe("%0t q=%h", $time, q);
                  initial begin
                    #12 force dut.q = 9; force w[2:1] = 2'b10; #1 $display("%b", w);
                    v = 1; r = 9; #1 $display("%b", w);
                    #20 release dut.q; release w[2:1]; $display("%b", w);
                    assign r = v; r = 7; #1 $display(r);
                    force r = 3; v = 5; #1 $display(r);
                    release r; #1 $display(r);
                    deassign r; v = 0; #1 $display(r);
                  end
                endmodule
                """);
    }

    @Test
    void controlsInsideAssignmentsAndDelayLines() throws Exception {
        assertAsIcarus("v", "", """
                `timescale 1ns / 1ps
                module tb;
                  reg clk = 0; reg [3:0] a = 0, b, c;
                  wire first, second;
                  assign #5 first = clk;
                  assign #5 second = first;
                  initial repeat (14) #5 clk = ~clk;
                  always @(posedge clk) begin a <= a + 1; b <= repeat (2) @(negedge clk) a; end
                  initial c = repeat (3) @(posedge clk) a + 7;
                  initial #2 repeat (15) #5 $display("%0t %h %h %h %b%b", $time, a, b, c, first, second);
                endmodule
                """);
    }

    @Test
    void primitivesStrengthsAndSwitches() throws Exception {
        assertAsIcarus("v", "", """
                primitive flop(q, d, c);
                  output q; reg q; input d, c;
                  initial q = 0;
                  table 0 r : ? : 0; 1 r : ? : 1; ? n : ? : -; * ? : ? : -; endtable
                endprimitive
                module tb;
                  reg a, b, on, clk; integer i;
                  wire x, y, z, q1, q2;
                  assign (weak0, pull1) x = a;
                  assign (strong0, highz1) y = b;
                  rtranif1 (x, y, on);
                  pullup (z); nmos (z, y, a);
                  flop (q1, a, clk), (q2, q1, clk);
                  initial for (i = 0; i < 16; i = i + 1) begin
                    clk = 0; {a, b, on} = i * 3; #1 clk = 1;
                    #1 $display("%b%b%b %b%b%b %b%b", a, b, on, x, y, z, q1, q2);
                  end
                endmodule
                """);
    }

    @Test
    void anInputSetAtTheClockEdgePassesOneGate() throws Exception {
        assertAsIcarus("v", """
                module dut(input clk, input s, input [3:0] a, output reg [3:0] near, far);
                  wire [3:0] one = ~a;
                  wire [3:0] two = (s & a[3]) ? 4'hf : a;
                  always @(posedge clk) begin near <= one; far <= two; end
                endmodule
                """, """
                module tb;
                  reg clk = 0, s = 0; reg [3:0] a = 0; wire [3:0] near, far;
                  dut dut(clk, s, a, near, far);
                  initial repeat (20) #5 clk = ~clk;
                  initial begin #15 repeat (8) begin a = a + 7; s = a[0]; #10 $display("%h %h", near, far); end end
                endmodule
                """);
    }

    @Test
    void aDesignWithoutATimeScaleTakesThatOfTheBenchWhichMayIncludeIt() throws Exception {
        String design = "module dut(output reg q); initial #3 q = 1; endmodule\n";
        for (String include : List.of("", "`include \"dut.v\"\n")) {
            SmallBench bench = SmallBench.of(
                    folder,
                    "v",
                    design,
                    "`timescale 1ns / 1ps\n" + include
                            + "module tb; wire q; dut dut(q); always @(posedge q) $display(\"%0t\", $time); endmodule\n");
            assertEquals("3000\n", bench.printed(bench.design()));
        }
    }

    @Test
    void whatCannotBeRunIsNamedWithItsLine() throws Exception {
        Diagnostics diagnostics = new Diagnostics();
        Design design = SmallBench.of(
                        folder, "sv", "", "module tb;\nclass Packet; endclass\nPacket packet = new;\nendmodule\n")
                .design(diagnostics);
        assertEquals(2, diagnostics.all().get(0).line());
        assertTrue(diagnostics.all().get(0).message().startsWith("a class"));
        assertEquals(1, design.statements(Stmt.Opaque.class).size());
        for (String past : List.of(
                "initial repeat (33) fork #1; join_none",
                "int n = 200; function automatic int sum(int i); return i == 0 ? 0 : i + sum(i - 1); endfunction initial n = sum(n);")) {
            Diagnostic cause =
                    assertThrows(BadInputException.class, () -> printed(past)).diagnostic();
            assertEquals(Problem.UNSUPPORTED, cause.problem());
            assertEquals(2, cause.line());
        }
    }

    @Test
    void anEditOfTheDesignIsLoweredAloneUnderItsBench() throws Exception {
        SmallBench bench = SmallBench.of(folder, "v", RandomBench.DESIGN, new RandomBench(1).text());
        Editor editor = VerilogReader.editor(bench.sources());
        SourceFile file = editor.design().find("dut.n").orElseThrow().range().file();
        int plus = file.text().indexOf('+');
        Edit edit = new Edit(file.range(plus, plus + 1), "-", Edit.Kind.OPERATOR, 1, true);
        List<Process> processes = new ArrayList<>(editor.design().processes());
        editor.lower(edit).orElseThrow().forEach(processes::set);
        String edited = bench.printed(editor.design().withProcesses(processes));
        assertEquals(bench.printed(editor.elaborate(edit).orElseThrow()), edited);
        assertFalse(edited.equals(bench.printed(editor.design())));
    }
}
