package org.sonde.ide;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.sonde.analysis.testability.PathModel;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.files.TextFiles;
import org.sonde.core.jobs.DeepStack;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.SourceRange;
import org.sonde.core.text.Sources;
import org.sonde.ide.verilog.VerilogCompletion;
import org.sonde.ide.verilog.VerilogIndexer;
import org.sonde.workspace.Project;

class SourceIndexTest {
    private static final String LEAF = """
            `define DEPTH 4
            module leaf #(parameter W = 2) (clk, d, q);
                localparam L = 1;
                input clk;
                input [W-1:0] d;
                output [W-1:0] q;
                reg [W-1:0] q;
                always @(posedge clk) q <= d;
            endmodule
            """;
    private static final String TOP = """
            module top(input clk, input [3:0] a, b, output [3:0] y);
                /* two
                   lines */
                wire [3:0] t = a & b;
                function [3:0] f(input [3:0] t);
                    f = ~t;
                endfunction
            `ifdef NEVER
                wire unused;
            `endif
                leaf #(.W(`DEPTH)) u (.clk, .d(f(t)), .q(y));
                wire peek = u.q[0];
            endmodule
            """;
    private static final Sources SOURCES = Sources.of(List.of(Path.of("leaf.v"), Path.of("top.v")), null)
            .withLoader(path -> new SourceFile(path, path.endsWith("leaf.v") ? LEAF : TOP));

    private static SourceIndex index(String name, String text) {
        return DeepStack.call(
                () -> VerilogIndexer.index(SOURCES, new SourceFile(Path.of(name), text), true, Progress.NONE));
    }

    private static Symbol symbolAt(String context) {
        return index("top.v", TOP).at(TOP.indexOf(context)).orElseThrow().symbol();
    }

    private static List<String> complete(String marked) {
        String text = TOP.replace("endmodule", marked + "\nendmodule");
        return VerilogCompletion.at(index("top.v", text.replace("|", "")), text.indexOf('|')).stream()
                .map(VerilogCompletion.Proposal::text)
                .toList();
    }

    @Test
    void declarationsAreFoundAcrossFilesAndScopes() {
        Map.of(
                        "leaf #",
                        "leaf.v:2",
                        "W(`",
                        "leaf.v:2",
                        "DEPTH",
                        "leaf.v:1",
                        "d(f",
                        "leaf.v:5",
                        "q[0]",
                        "leaf.v:6",
                        "t;",
                        "top.v:5",
                        "t)), ",
                        "top.v:4",
                        "f(t)",
                        "top.v:5",
                        "b;",
                        "top.v:1")
                .forEach((context, place) ->
                        assertEquals(place, symbolAt(context).place().toString(), context));
        assertEquals("input [3:0]", symbolAt("b;").detail());
    }

    @Test
    void referencesTellWritesFromReads() {
        SourceIndex index = index("top.v", TOP);
        assertEquals(
                List.of(
                        "leaf.v:2 READS",
                        "leaf.v:6 DECLARES",
                        "leaf.v:7 DECLARES",
                        "leaf.v:8 WRITES",
                        "top.v:11 READS",
                        "top.v:12 READS"),
                index.referencesTo(index.at(TOP.indexOf("q(y")).orElseThrow().symbol()).stream()
                        .map(occurrence -> occurrence.range() + " " + occurrence.role())
                        .toList());
    }

    @Test
    void outlineFoldsAndInactiveCode() {
        SourceIndex index = index("top.v", TOP);
        assertEquals(
                "[clk, a, b, y, t, f, u, peek]",
                index.outline().get(0).children().toString());
        assertEquals(
                List.of(1, 2, 5), index.folds().stream().map(SourceRange::line).toList());
        assertEquals(
                List.of("wire unused;"),
                index.inactive().stream().map(range -> range.text().strip()).toList());
        assertEquals(List.of(), index.problems());
    }

    @Test
    void theOutlineTellsUnnamedPartsApart() {
        String text = """
                module top(input clk, output reg q, r);
                    always @(posedge clk) if (r) q <= 0;
                    if (1 > 0) begin always @* r = q; end else begin end
                    for (genvar i = 0; i < 2; i = i + 1) begin end
                endmodule
                """;
        assertEquals(
                List.of("always @(posedge clk) \u2192 q", "if (1 > 0)", "else", "for i"),
                index("top.v", text).outline().get(0).children().stream()
                        .filter(symbol -> symbol.kind() == Symbol.Kind.PROCESS || symbol.kind() == Symbol.Kind.BLOCK)
                        .map(symbol -> (symbol.name() + " " + symbol.detail()).strip())
                        .toList());
    }

    @Test
    void unsavedTextIsCheckedAndABenchSeesTheDesign() {
        assertEquals(
                List.of("missing"),
                index("top.v", TOP.replace("a & b", "a & missing")).problems().stream()
                        .map(problem -> problem.range().text())
                        .toList());
        String bench = "module tb; top dut(); wire = ; initial $display(dut.u.q); endmodule";
        SourceIndex index = index("tb.v", bench);
        assertEquals(
                List.of(Problem.SYNTAX),
                index.problems().stream().map(Diagnostic::problem).toList());
        assertEquals(
                "leaf.v:6",
                index.at(bench.indexOf("q)")).orElseThrow().symbol().place().toString());
    }

    @Test
    void completionFollowsThePlace() {
        assertEquals(List.of("peek"), complete("assign y = pee|"));
        assertEquals(List.of("d", "q"), complete("leaf #(.W(2)) v (.clk(clk), /* ( */ .|"));
        assertEquals(List.of("W"), complete("leaf #(.|"));
        assertEquals(List.of("clk"), complete("assign y = u.c|"));
        assertEquals(List.of("DEPTH"), complete("assign y = `DEP|"));
        assertEquals(List.of("always_ff"), complete("always_f|"));
        assertEquals(List.of(), complete("// pee|"));
    }

    @Test
    void everyCutOfAFileCanBeIndexedAndCompleted() {
        for (int end = 0; end <= TOP.length(); end++) {
            SourceIndex index = index("top.v", TOP.substring(0, end));
            VerilogCompletion.at(index, end);
            index.occurrences()
                    .forEach(found ->
                            assertEquals(found.symbol().name(), found.range().text()));
        }
    }

    @Test
    void factsSurviveEditsAboveTheDeclaration() {
        Project project = Project.open(Path.of(System.getProperty("sonde.root"), "examples/dct"), new Diagnostics());
        SignalFacts facts = new SignalFacts(
                DeepStack.call(() -> project.analyze(PathModel.UNIT, new Diagnostics(), Progress.NONE)));
        Path path = project.sources().files().stream()
                .filter(file -> file.endsWith("dct_column_pass.v"))
                .findFirst()
                .orElseThrow();
        String text = "\n\n" + TextFiles.read(path).text();
        SourceIndex index = DeepStack.call(
                () -> VerilogIndexer.index(project.sources(), new SourceFile(path, text), false, Progress.NONE));
        String lines = String.join(
                "\n",
                facts.describe(
                        index.at(text.indexOf("inner_diff")).orElseThrow().symbol(), signal -> Optional.empty()));
        assertTrue(
                lines.contains("14 bits, signed")
                        && lines.contains("dct_column_pass.v:47")
                        && lines.contains("Controllability"),
                lines);
        assertEquals(
                "dct_cosines.vh",
                index.at(text.indexOf("C4"))
                        .orElseThrow()
                        .symbol()
                        .place()
                        .file()
                        .path()
                        .getFileName()
                        .toString());
    }
}
