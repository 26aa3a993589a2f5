package org.sonde.analysis.placement;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonde.analysis.graph.Digraph;
import org.sonde.analysis.graph.GraphFiles;
import org.sonde.analysis.tab.TestSynthesis;
import org.sonde.core.jobs.Progress;
import org.sonde.model.Graph;
import org.sonde.model.Insight;
import org.sonde.model.MatrixQuality;
import org.sonde.model.TestPlan;
import org.sonde.rtl.Bench;
import org.sonde.rtl.design.Signal;

class PlacementTest {
    private static final String LOCK = """
        module dut(input clk, input rst, input [15:0] key, input [7:0] d, output [7:0] shown, output reg [7:0] open);
          reg [7:0] secret, mixed, plain, debug;
          wire [7:0] copy = secret;
          always @(posedge clk) begin
            mixed <= d ^ {d[0], d[7:1]};
            secret <= mixed + d;
            plain <= ~d;
            debug <= plain;
            open <= plain;
          end
          assign shown = key == 16'hbeef ? copy : 8'd0;
          %s
        endmodule
        """;

    private static List<String> chosen(String items, int count) {
        return MonitorChoice.byGain(
                        new Insights(Bench.design(LOCK.formatted(items)), Progress.NONE), count, Progress.NONE)
                .monitors()
                .stream()
                .map(Signal::path)
                .toList();
    }

    @Test
    void theHiddenRegisterComesFirstAndTheUnusedOneLast() {
        assertEquals(List.of("secret"), chosen("", 1));
        List<String> all = chosen("", 99);
        assertEquals(List.of("secret", "debug"), List.of(all.get(0), all.get(3)));
        assertEquals(4, all.size());
    }

    @Test
    void anAssertionThatIsThereCountsUnderAnyName() {
        assertEquals(
                Set.of("mixed", "plain", "debug"),
                Set.copyOf(chosen("assert property (@(posedge clk) copy != 3);", 99)));
    }

    @Test
    void theExactChoiceIsTheBestOfAllSets() {
        Insights insights = new Insights(Bench.design(LOCK.formatted("")), Progress.NONE);
        MonitorChoice choice = MonitorChoice.byGain(insights, 2, Progress.NONE);
        ToDoubleFunction<List<Signal>> value = set -> insights.observability(set) + insights.resolution(set);
        assertTrue(choice.exact());
        List<Signal> used = insights.candidates().stream()
                .filter(signal -> !signal.name().equals("debug"))
                .toList();
        assertEquals(
                used.stream()
                        .flatMap(a -> used.stream().filter(b -> a != b).map(b -> List.of(a, b)))
                        .mapToDouble(value)
                        .max()
                        .orElseThrow(),
                value.applyAsDouble(choice.monitors()),
                1e-12);
    }

    /** Example A of Hahanov et al. (2015). */
    @Test
    void diagnosabilityIsThatOfThePublishedExample(@TempDir Path folder) throws IOException {
        Graph graph = GraphFiles.read(Files.writeString(
                folder.resolve("a.csv"),
                "from,to\n" + "01 02 13 14 15 24 25 26 37 48 57 68 79 89 ".replaceAll("(\\d)(\\d) ", "S$1,S$2\n")));
        PathSignatures paths = new PathSignatures(
                graph, TestSynthesis.plan(graph, Progress.NONE).getTests());
        Function<String, BitSet> monitors = digits ->
                Digraph.select(graph, vertex -> digits.contains(vertex.getName().substring(1)));
        assertEquals(10 / 14.0, paths.diagnosability(monitors.apply("9")), 1e-12);
        assertEquals(4 / 6.0, paths.efficiency(monitors.apply("9")), 1e-12);
        assertEquals(12 / 14.0, paths.diagnosability(monitors.apply("39")), 1e-12);
        assertEquals(1, paths.diagnosability(monitors.apply("369")), 1e-12);
    }

    @Test
    void diagnosabilityIsThatOfTheWholeMatrixOnRandomGraphs(@TempDir Path folder) throws IOException {
        Random random = new Random(5);
        for (int round = 0; round < 60; round++) {
            String arcs = random.ints(14, 0, 64)
                    .distinct()
                    .mapToObj(arc -> "v" + arc / 8 + ",v" + arc % 8 + "\n")
                    .collect(Collectors.joining());
            Graph graph = GraphFiles.read(Files.writeString(
                    folder.resolve("g.csv"),
                    "from,to\nin,v0\nv7,out\nv3,other\nv0,v7\n" + arcs.replace("v0,v7\n", "")));
            TestPlan plan = TestSynthesis.plan(graph, Progress.NONE);
            PathSignatures paths = new PathSignatures(graph, plan.getTests());
            BitSet monitors = Digraph.select(
                    graph,
                    vertex -> vertex.isOutput() || plan.getExtraMonitors().contains(vertex.getName()));
            MatrixQuality expected = plan.getImprovedMatrix() != null ? plan.getImprovedMatrix() : plan.getMatrix();
            assertEquals(expected.getDiagnosability(), paths.diagnosability(monitors), 1e-12, arcs);
            assertEquals(expected.getEfficiency(), paths.efficiency(monitors), 1e-12, arcs);
        }
    }

    @Test
    void theQuarterRuleTakesTheDeepestSignalsThatAreComputedAndUsed() {
        Insights insights = new Insights(Bench.design(LOCK.formatted("")), Progress.NONE);
        assertEquals(
                Set.of("secret", "mixed", "plain"),
                MonitorChoice.byQuarter(insights, 99, Progress.NONE).monitors().stream()
                        .map(Signal::path)
                        .collect(Collectors.toSet()));
    }

    @Test
    void aDesignWithNothingToWatchOrNoOutputIsNoTrouble() {
        for (String text : List.of(
                "module dut(input a, output y); assign y = a; endmodule",
                "module dut; endmodule",
                "module dut(input clk, input a); reg r; always @(posedge clk) r <= !a; endmodule")) {
            Insights insights = new Insights(Bench.design(text), Progress.NONE);
            Insight before = MonitorChoice.byGain(insights, 5, Progress.NONE)
                    .report(insights, Progress.NONE)
                    .getBefore();
            assertTrue(Double.isFinite(before.getObservability()) && Double.isFinite(before.getSuspects()), text);
        }
    }
}
