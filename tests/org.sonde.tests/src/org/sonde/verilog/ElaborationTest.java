package org.sonde.verilog;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.SourceRange;
import org.sonde.core.text.Sources;
import org.sonde.rtl.design.Delay;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Parameter;
import org.sonde.rtl.design.Stmt;

/** The form in which the simulator and the analyses get a design. */
class ElaborationTest {
    private static List<String> processesOf(String items) {
        return Snippet.of("module top(input clk, a, b, output reg q, output y);\n" + items + "\nendmodule")
                .clean()
                .design()
                .processes()
                .stream()
                .map(process -> process.kind() + " "
                        + process.triggers().stream()
                                .map(trigger -> trigger.edge() + " " + ((Expr.Read) trigger.expression()).signal())
                                .toList()
                        + " " + process.range().text())
                .toList();
    }

    @Test
    void proceduresKeepExactlyTheirTriggers() {
        assertEquals(
                List.of(
                        "INITIAL [] r = 0",
                        "TRIGGERED [RISING clk, FALLING a] @(posedge clk or negedge a)",
                        "TRIGGERED [ANY a] @(a)",
                        "TRIGGERED [ANY a, ANY b] @*",
                        "COMBINATIONAL [ANY b] always_comb",
                        "INITIAL [] always",
                        "DRIVER [] y = a",
                        "DRIVER [] w = b"),
                processesOf(
                        "always @(posedge clk or negedge a) q <= b; always @(a) q = b; always @* q = a & b; always_comb q = b; always #1 q = a; assign y = a, w = b; reg r = 0;"));
    }

    @Test
    void aSharedLoopIndexWakesNoProcedure() {
        assertEquals(
                List.of("TRIGGERED [ANY a] @*", "COMBINATIONAL [ANY b] always_comb"),
                processesOf(
                        "integer i; always @* for (i = 0; i < 2; i++) q = a; always_comb for (i = 0; i < 3; i++) q = b;"));
    }

    @Test
    void generateBlocksHaveTheStandardsNames() {
        assertEquals(
                List.of("genblk1.b", "genblk02.b", "g1[0].genblk1.a", "genblk4[0].genblk1.a", "genblk5.c", "named.d"),
                Snippet.of("""
                module top;
                    parameter genblk2 = 0;
                    genvar i;
                    if (genblk2) reg a; else reg b;
                    if (genblk2) reg a; else reg b;
                    for (i = 0; i < 1; i = i + 1) begin : g1 if (1) reg a; end
                    generate for (i = 0; i < 1; i++) if (1) reg a; endgenerate
                    if (0) reg a; else if (0) reg b; else case (2) 1: ; 2: reg c; endcase
                    initial begin : named reg d; end
                endmodule""").clean().signals());
    }

    @Test
    void anInlinedCallKeepsThePlacesOfTheBodyAndOfTheCall() {
        Snippet read = Snippet.of(
                        "module top(input a, output y, z); function f(input v); f = ~v; endfunction assign y = f(a), z = f(0); endmodule")
                .clean();
        assertEquals(List.of("f(a)", "f = ~v", "y = f(a)", "z = f(0)"), read.assignments());
        assertEquals(1, read.number("z"));
        assertEquals(List.of("a", "y", "z"), read.signals());
    }

    @Test
    void constantsKnowWhereTheirParametersWereGiven() {
        Snippet read = Snippet.of("""
                module leaf #(parameter P = 1); localparam Q = P + 1; wire [7:0] w = Q * 2; endmodule
                module top; localparam BASE = 4; leaf #(.P(BASE)) u(); endmodule""").clean();
        assertEquals(10, read.number("u.w"));
        List<String> trail = new ArrayList<>();
        for (List<Parameter> origins = read.constant("u.w").origins();
                !origins.isEmpty();
                origins = origins.get(0).origins()) {
            trail.add(origins.get(0).name() + ": " + origins.get(0).range().text());
        }
        assertEquals(List.of("u.Q: Q = P + 1", "u.P: .P(BASE)", "BASE: BASE = 4"), trail);
    }

    @Test
    void conditionsLabelsAndChoicesHavePlaces() {
        Design design = Snippet.of(
                        "module top(input a, b, output reg q); always @* if (a && b) case (b) 0, 1: q = a ? b + 1'b1 : 1'b0; endcase endmodule")
                .clean()
                .design();
        assertEquals("a && b", design.statements(Stmt.If.class).get(0).range().text());
        assertEquals(
                "0, 1",
                design.statements(Stmt.Case.class).get(0).arms().get(0).range().text());
        Expr.Choice choice =
                (Expr.Choice) design.statements(Stmt.Assign.class).get(0).value();
        assertEquals(
                List.of("a", "b + 1'b1", "1'b0"),
                choice.places().stream().map(SourceRange::text).toList());
    }

    @Test
    void connectionsStandOutermostFirstInTheParentsScope() {
        Design design = Snippet.of(
                        "module leaf(input l); endmodule module mid(input m); leaf v(.l(m)); endmodule module top(input m); mid u(.*); endmodule")
                .clean()
                .design();
        assertEquals(
                List.of("CONNECTION  .*", "CONNECTION u .l(m)"),
                design.processes().stream()
                        .map(process -> process.kind() + " " + process.scope().path() + " "
                                + process.range().text())
                        .toList());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            `timescale 1ns/100ps | #1.26  | 13 -10 false
            `timescale 1ns/100ps | #3     | 3 -9 false
            `timescale 10ns/1ns  | #25ns  | 25 -9 false
            `resetall            | #2     | 2 0 true
            """)
    void delaysAreRoundedToThePrecision(String directive, String written, String expected) {
        Design design = Snippet.of(
                        directive + "\nmodule top(input a, output y); assign " + written + " y = a; endmodule")
                .clean()
                .design();
        Delay delay = design.statements(Stmt.Assign.class).get(0).delays().get(0);
        assertEquals(
                expected,
                delay.count().constantIndex().orElseThrow() + " " + delay.exponent() + " " + delay.relative());
    }

    @Test
    void jumpsInConstantFunctions() {
        assertEquals(9, Snippet.of("""
                function automatic int odd_sum(int limit);
                    int sum = 0;
                    for (int i = 0; ; i++) begin
                        if (i > limit) break;
                        if (i % 2 == 0) continue;
                        sum += i;
                    end
                    return sum;
                endfunction
                module top; wire [7:0] w = odd_sum(6); endmodule""").clean().number("w"));
    }

    @Test
    void anOpenInputCanBePulled() {
        assertEquals(
                3,
                Snippet.of(
                                "`unconnected_drive pull1\nmodule leaf(input [1:0] a); endmodule\n`nounconnected_drive\nmodule top; leaf u(); endmodule")
                        .clean()
                        .number("u.a"));
    }

    @Test
    void theTopsParametersCanBeSet() {
        Function<Map<String, String>, Snippet> read = values -> Snippet.of(new Sources(
                List.of(Path.of("top.v")),
                List.of(),
                Map.of(),
                values,
                null,
                Snippet.loaderOf(Map.of("top.v", "module top #(parameter P = 1); wire [7:0] w = P; endmodule"))));
        assertEquals(0x21, read.apply(Map.of("P", "8'h20 + 1")).clean().number("w"));
        for (Map<String, String> wrong :
                List.of(Map.of("Q", "1"), Map.of("P", "1 +"), Map.of("P", ""), Map.of("P", "word"))) {
            assertEquals(
                    Problem.USAGE,
                    assertThrows(BadInputException.class, () -> read.apply(wrong))
                            .diagnostic()
                            .problem());
        }
    }

    @Test
    void readingCanBeCancelled() {
        Sources sources = Sources.of(List.of(Path.of("top.v")), null)
                .withLoader(Snippet.loaderOf(Map.of("top.v", "module top; wire w = 1; endmodule")));
        assertThrows(
                CancellationException.class,
                () -> VerilogReader.read(sources, new Diagnostics(), activity -> {
                    if (activity.equals("Elaborating")) {
                        throw new CancellationException();
                    }
                }));
    }
}
