package org.sonde.verilog;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Problem;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Target;

class SyntaxErrorTest {
    private static Snippet around(String line) {
        return Snippet.of(
                "module top(input clk, a, b, output reg q, r, output y, z);\n" + line + "\nassign z = a;\nendmodule");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            assign y = a                                          | <a> expected ';' after 'a'                 |
            assign y = a + ;                                      | <;> expected an expression before ';'      | [a] -> [y]
            assign y = (a & b;                                    | <b> expected ')' after 'b'                 | [a, b] -> [y]
            assign y = a § b;                                     | <§> unexpected '§'                         | [a, b] -> [y]
            assign y = "open;                                     | <"open;> this string is not closed on its line | [] -> [y]
            wire [3:0 w; assign y = w[0];                         | <0> expected ']' after '0'                 | [] -> [];[] -> [y]
            wire begin;                                           | <begin> expected a name, but found 'begin' | [] -> []
            end                                                   | <end> unexpected 'end'                     | [] -> []
            typedef struct { logic f; logic ; } pair;             | <;> expected a name, but found ';'         | [] -> []
            always @(posedge clk) begin q <= a +; r <= b; end     | <;> expected an expression before ';'      | [a] -> [q]
            always @(posedge clk) if (a b) q <= 1; else r <= 1;   | <a> expected ')' after 'a'                 | [a, b] -> [q, r]
            always @(posedge clk) begin else q <= a; r <= b; end  | <else> unexpected 'else'                   | [a] -> [q]
            always @(posedge) begin q <= a; end                   | <)> expected an expression before ')'      | [a] -> [q]
            always @* case (a) 0 q = b; 1: r = b; endcase         | <0> expected ':' after '0'                 | [b] -> [q]
            always @* begin case (a) 0: q = b; end                | <case> expected 'endcase' to close this 'case' |
            always @* begin for (q = 0; q < ; q = 1) r = a; end   | <;> expected an expression before ';'      | [a] -> [q, r]
            always @* begin if (a) end                            | <end> expected a statement before 'end'    | [] -> []
            always @* begin q = a; always @* r = b;               | <begin> expected 'end' to close this 'begin' |
            (* keep wire w;                                       | <(*> expected '*)' to close this           | [] -> []
            """)
    void oneMistakeGetsOneMessageAndTheRestSurvives(String line, String message, String opaque) {
        Snippet read = around(line);
        assertEquals(List.of("2 " + message), read.messages());
        assertEquals(
                opaque == null ? "" : opaque, read.opaque().stream().sorted().collect(Collectors.joining(";")));
        assertTrue(read.assignments().contains("z = a"));
    }

    @Test
    void everyMistakeOfAModuleIsFound() {
        Snippet read = around("always @(posedge clk) begin\nq <= ;\nr <= a\nr <= b;\nq <= ) a;\nend");
        assertEquals(
                List.of(3L, 4L, 6L),
                read.diagnostics().stream().map(Diagnostic::line).toList());
        assertEquals(List.of("r <= a", "r <= b", "z = a"), read.assignments());
    }

    @Test
    void aMissingCommaOrEndmoduleCostsNothing() {
        Snippet read = Snippet.of(
                "module leaf(input a\noutput b); assign b = a;\nmodule top(input i); leaf u(i, o); endmodule");
        assertEquals(
                List.of("1 <a> expected ',' after 'a'", "1 <module> expected 'endmodule' to close this 'module'"),
                read.messages());
        assertEquals(List.of(), read.opaque());
    }

    @Test
    void aModuleWithABrokenHeadIsABlackBox() {
        String leaf = "module leaf(input [ a, output b); endmodule\n";
        Snippet read = Snippet.of(leaf + "module top(input i, output o); leaf u(i, o); endmodule");
        assertEquals(1, read.messages().size());
        assertEquals(List.of("[i] -> [o]"), read.opaque());
        assertEquals(Problem.SYNTAX, Snippet.refusalOf(leaf).problem());
    }

    @Test
    void verilogMayUseSystemVerilogWordsAsNames() {
        assertEquals(
                List.of("do", "byte", "int", "final", "bit"),
                Snippet.of(
                                "module top(do, byte); output do; input [7:0] byte; reg int, final; logic bit; assign do = byte[0]; endmodule")
                        .clean()
                        .signals());
    }

    @Test
    void testBenchConstructsParse() {
        Snippet read = Snippet.of("""
                config settings; design top; endconfig
                primitive latch(q, d); output q; reg q; input d; initial q = 0; table (01) : ? : 1; * : ? : -; endtable endprimitive
                module top(input a, output y);
                    reg r, table_; real ratio; time stamp; event done; wire (strong0, strong1) #(1:2:3, 4) w = a;
                    specify (a *> y) = (1, 2); if (a) (a => y) = 1; $setup(a, posedge y &&& a, 1); endspecify
                    initial fork : both #1.5 force r = 1; #2ns release r; r = repeat (2) @(posedge a) 0; @done disable both; join
                    initial $display("%m",, $time);
                    check: assert property (@(posedge a) disable iff (r) a ##[1:$] y |=> r) else $error("no");
                    latch (y, a);
                endmodule""");
        assertEquals(
                List.of("a user-defined primitive", "'fork'"),
                read.diagnostics().stream()
                        .map(found -> found.message().split(" is not supported")[0])
                        .toList());
    }

    /** Whatever is dropped, doubled or replaced, the reader gives a design or a refusal, and every place is in its file. */
    @Test
    void damagedSourcesNeverCrashTheReader() throws IOException {
        Random random = new Random(1);
        int reported = 0;
        int rounds = Integer.getInteger("sonde.rounds", 30);
        for (String name : Stream.concat(Snippet.SAMPLES.stream(), Snippet.SYSTEMVERILOG_SAMPLES.stream())
                .toList()) {
            List<String> tokens = Pattern.compile("`?[\\w$']+\\s*|\\S\\s*")
                    .matcher(Files.readString(Snippet.sample(name)))
                    .results()
                    .map(MatchResult::group)
                    .toList();
            for (int round = 0; round < rounds; round++) {
                List<String> damaged = new ArrayList<>(tokens);
                int index = random.nextInt(tokens.size());
                String other = " " + tokens.get(random.nextInt(tokens.size())) + " ";
                damaged.set(
                        index,
                        List.of("", other, other, other + tokens.get(index)).get(random.nextInt(4)));
                String text = String.join("", round % 20 == 0 ? damaged.subList(0, index) : damaged);
                reported += Assertions.assertDoesNotThrow(
                                        () -> messagesOf(text, Snippet.SYSTEMVERILOG_SAMPLES.contains(name)),
                                        () -> name + " near "
                                                + String.join("", damaged.subList(Math.max(0, index - 8), index + 1)))
                                .isEmpty()
                        ? 0
                        : 1;
            }
        }
        assertTrue(reported > rounds * Snippet.SAMPLES.size() / 2);
    }

    private static List<String> messagesOf(String text, boolean systemVerilog) {
        try {
            Snippet read = systemVerilog ? Snippet.ofSystemVerilog(text) : Snippet.of(text);
            read.design()
                    .statements(Stmt.Assign.class)
                    .forEach(assign -> assertEquals(
                            Target.widthOf(assign.targets()), assign.value().width()));
            return read.messages();
        } catch (BadInputException e) {
            return List.of(e.getMessage());
        }
    }
}
