package org.sonde.analysis.graph;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sonde.analysis.testability.PathModel;
import org.sonde.analysis.testability.Testability;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.Sources;
import org.sonde.model.Block;
import org.sonde.model.Graph;
import org.sonde.model.Location;
import org.sonde.model.Report;
import org.sonde.model.Vertex;
import org.sonde.rtl.design.Design;
import org.sonde.verilog.VerilogReader;

class DesignGraphsTest {
    private static Design design(String text) {
        Diagnostics diagnostics = new Diagnostics();
        Design design = VerilogReader.read(
                Sources.of(List.of(Path.of("top.v")), "top").withLoader(path -> new SourceFile(path, text)),
                diagnostics,
                Progress.NONE);
        assertFalse(diagnostics.hasErrors(), () -> diagnostics.all().toString());
        return design;
    }

    private static Graph transactions(String text) {
        return TransactionGraph.of(design(text), Progress.NONE);
    }

    /** A clock is marked with ^, and a weight above 1 follows a star. */
    private static String sources(Graph graph, String target) {
        return graph.getArcs().stream()
                .filter(arc -> arc.getTarget().getName().equals(target))
                .map(arc -> arc.getSource().getName()
                        + (arc.isClock() ? "^" : arc.getWeight() > 1 ? "*" + arc.getWeight() : ""))
                .sorted()
                .collect(Collectors.joining(" "));
    }

    private static List<Integer> lines(List<Block> blocks) {
        return blocks.stream()
                .map(block -> block.getLocation().getLine())
                .sorted()
                .toList();
    }

    @Test
    void valuesConditionsIndicesAndClocksAreSources() {
        Graph graph = transactions("""
                module top(input clk, rst, en, input [1:0] at, input [7:0] d, output reg [7:0] q);
                  reg [7:0] mem [0:3];
                  always @(posedge clk or posedge rst)
                    if (rst) q <= 0;
                    else if (en)
                      q <= mem[0] + mem[1];
                  always @(posedge clk) mem[at] <= d;
                endmodule
                """);
        assertEquals("clk^ en mem rst*2", sources(graph, "q"));
        assertEquals("at clk^ d", sources(graph, "mem"));
        assertEquals(List.of(4, 4, 5, 6, 7), lines(graph.getBlocks()));
        assertEquals(
                List.of(5, 6),
                lines(graph.getArcs().stream()
                        .filter(arc -> arc.getSource().getName().equals("en"))
                        .findAny()
                        .orElseThrow()
                        .getBlocks()));
        Location declared = SampleGraphs.vertex(graph, "mem").getLocation();
        assertEquals(List.of(2, 13, 16), List.of(declared.getLine(), declared.getColumn(), declared.getEndColumn()));
    }

    @Test
    void flowsPassThroughFunctionsWithoutMixingTheirCalls() {
        Graph graph = transactions("""
                module top(input a, b, c, d, output x, y);
                  function f(input s, input v); if (s) f = v; else f = 0; endfunction
                  assign x = f(a, b);
                  assign y = f(c, d);
                endmodule
                """);
        assertEquals(
                List.of("a", "b", "c", "d", "x", "y"),
                graph.getVertices().stream().map(Vertex::getName).toList());
        assertEquals("a b", sources(graph, "x"));
        assertEquals("c d", sources(graph, "y"));
    }

    @Test
    void anArmDependsOnTheLabelsAboveIt() {
        Graph graph = transactions("""
                module top(input a, b, output reg x, y, z);
                  always @* case (1'b1) a: x = 1; b: y = 1; default: z = 1; endcase
                endmodule
                """);
        assertEquals(
                List.of("a", "a b", "a b"),
                Stream.of("x", "y", "z").map(name -> sources(graph, name)).toList());
    }

    @Test
    void anEarlyExitGuardsWhatItSkips() {
        Graph graph = transactions("""
                module top(input a, b, output reg w, x, y, z);
                  integer i;
                  always @* begin
                    begin : first w = 0; if (a) disable first; x = 1; end
                    begin : second for (i = 0; i < 4; i = i + 1) begin y = 1; if (b) disable second; end end
                    z = 1;
                  end
                endmodule
                """);
        assertEquals(
                List.of("", "a", "b i", ""),
                Stream.of("w", "x", "y", "z").map(name -> sources(graph, name)).toList());
    }

    @Test
    void aLoopIsOneBlock() {
        Graph graph = transactions("""
                module top(input [3:0] a, output reg [2:0] n);
                  integer i, j;
                  always @* begin
                    n = 0;
                    for (i = 0; i < 2; i = i + 1)
                      for (j = 0; j < 2; j = j + 1)
                        if (a[2 * i + j]) n = n + 1;
                  end
                endmodule
                """);
        assertEquals(List.of(4, 5), lines(graph.getBlocks()));
        assertEquals(7, graph.getBlocks().get(1).getLocation().getEndLine());
    }

    @Test
    void instancesHaveDottedNamesAndABlackBoxIsOpaque() {
        Graph graph = transactions("""
                module top(input a, output y, z);
                  inverter u(.i(a), .o(y));
                  missing box(a, z);
                endmodule
                module inverter(input i, output o); assign o = ~i; endmodule
                """);
        assertEquals(
                List.of("a", "u.i", "u.o", "a"),
                Stream.of("u.i", "u.o", "y", "z")
                        .map(name -> sources(graph, name))
                        .toList());
        assertFalse(SampleGraphs.vertex(graph, "u.i").isInput());
        assertEquals(
                List.of(3),
                lines(graph.getBlocks().stream().filter(Block::isOpaque).toList()));
    }

    @Test
    void verticesHaveKinds() {
        Graph graph = transactions("""
                module top(input clk, d);
                  reg [3:0] up, down, later, next, held, mem [0:1];
                  wire [3:0] sum = held + 1;
                  always @* next = later + 1;
                  always @(posedge clk) begin up <= up + 1; down <= d ? 9 : down - 1'b1; later <= next; held <= up + 1; mem[0] <= sum; end
                endmodule
                """);
        assertEquals(
                "port counter counter counter net register memory net",
                Stream.of("d", "up", "down", "later", "next", "held", "mem", "sum")
                        .map(name -> SampleGraphs.vertex(graph, name).getKind().getLiteral())
                        .collect(Collectors.joining(" ")));
    }

    @Test
    void aClockIsObservableButControlsNothing() {
        Graph graph =
                Testability.report(design("""
                module top(input clk, output reg [3:0] free);
                  always @(posedge clk) free <= free + 1;
                endmodule
                """), PathModel.UNIT, Progress.NONE).getTransactionGraph();
        assertEquals(0, SampleGraphs.vertex(graph, "free").getControllability());
        assertEquals(1, SampleGraphs.vertex(graph, "clk").getObservability());
    }

    private static String flow(Graph graph) {
        return graph.getArcs().stream()
                .map(arc -> arc.getSource().getName() + " > " + arc.getTarget().getName()
                        + (arc.getCondition() == null ? "" : ": " + arc.getCondition()) + "\n")
                .collect(Collectors.joining());
    }

    @Test
    void theControlGraphFollowsTheBranches() {
        Graph graph =
                Testability.report(design("""
                module top(input clk, en, input [1:0] op, output reg x, y, output z);
                  always @(posedge clk) begin
                    x <= 0;
                    y <= 0;
                    if (en)
                      case (op)
                        0, 1: x <= 1;
                      endcase
                    y <= x;
                  end
                  assign z = x;
                endmodule
                """), PathModel.UNIT, Progress.NONE).getControlGraph();
        assertEquals("""
                entry@2 > operation@3: @(posedge clk)
                operation@3 > decision@5
                decision@5 > decision@6: en
                decision@6 > operation@7: 0, 1
                operation@7 > operation@9
                decision@6 > operation@9: default
                decision@5 > operation@9: not (en)
                operation@9 > exit@2
                """, flow(graph));
        assertEquals(
                List.of(3, 4), lines(SampleGraphs.vertex(graph, "operation@3").getBlocks()));
        assertEquals(
                (5 - 4 + 1) / 5.0, SampleGraphs.vertex(graph, "operation@9").getControllability(), 1e-12);
    }

    @Test
    void anExitLeadsPastItsBlock() {
        assertEquals("""
                entry@2 > decision@4: @*
                decision@4 > operation@5: a
                decision@4 > operation@6: not (a)
                operation@6 > operation@8
                operation@5 > operation@8
                operation@8 > exit@2
                """, flow(ControlGraph.of(design("""
                module top(input a, output reg x, y);
                  always @* begin
                    begin : inner
                      if (a)
                        disable inner;
                      x = 1;
                    end
                    y = 1;
                  end
                endmodule
                """), Progress.NONE)));
    }

    /** Writes a random statement, and notes the sources of each assignment as it goes. */
    private static String statement(
            Random random, int depth, Set<String> guards, Map<String, Map<String, Integer>> expected) {
        String read = "r" + random.nextInt(6);
        Set<String> inner = new HashSet<>(guards);
        inner.add(read);
        int kind = depth == 0 ? 0 : random.nextInt(4);
        if (kind == 0) {
            String target = "r" + random.nextInt(6);
            inner.forEach(source ->
                    expected.computeIfAbsent(target, unused -> new TreeMap<>()).merge(source, 1, Integer::sum));
            return target + " = ~" + read + ";\n";
        }
        String first = statement(random, depth - 1, kind == 1 ? guards : inner, expected);
        String second = statement(random, depth - 1, kind == 1 ? guards : inner, expected);
        return kind == 1
                ? "begin " + first + second + "end\n"
                : kind == 2
                        ? "if (" + read + ") " + first + "else " + second
                        : "case (" + read + ") 0: " + first + "default: " + second + "endcase\n";
    }

    @Test
    void randomProceduresGiveTheArcsThatWereWrittenIntoThem() {
        Random random = new Random(1);
        for (int round = 0; round < 40; round++) {
            Map<String, Map<String, Integer>> expected = new TreeMap<>();
            String body = statement(random, 5, Set.of(), expected);
            Report report = Testability.report(
                    design("module top; reg r0, r1, r2, r3, r4, r5; always @* " + body + "endmodule"),
                    PathModel.UNIT,
                    Progress.NONE);
            Map<String, Map<String, Integer>> found = new TreeMap<>();
            report.getTransactionGraph()
                    .getArcs()
                    .forEach(arc -> found.computeIfAbsent(arc.getTarget().getName(), unused -> new TreeMap<>())
                            .put(arc.getSource().getName(), arc.getWeight()));
            assertEquals(expected, found);
            long statements =
                    Pattern.compile("=|if \\(|case \\(").matcher(body).results().count();
            assertEquals(statements, report.getTransactionGraph().getBlocks().size());
            assertEquals(
                    statements,
                    report.getControlGraph().getVertices().stream()
                            .mapToInt(vertex -> vertex.getBlocks().size())
                            .sum());
            assertTrue(report.getControlGraph().getVertices().stream().allMatch(vertex -> vertex.getTestability() > 0));
        }
    }
}
