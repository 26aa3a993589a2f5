package org.sonde.verilog;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.core.files.TextFiles;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.Sources;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Parameter;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.edit.Editor;

class SystemVerilogTest {
    private static final String OPAQUE =
            " is not supported, so this is an opaque block whose outputs depend on all its inputs";
    private static final String DECLARATIONS = """
        package p;
          typedef enum logic [2:0] {A = 1, B, C[2] = 5} e_t;
          typedef struct packed {logic signed [3:0] s; e_t e; logic [1:0][1:0] m;} s_t;
          typedef struct {byte b; int n[2];} u_t;
          localparam s_t S = '{s: -2, e: C1, m: '{2'd1, 2'd2}};
          localparam int T[3:1] = '{30, 20, 10};
          const int K = 7;
          function automatic int sum(int values[2], int more = 100);
            sum = more;
            for (int i = 0, j = 10; i < 2; i++, j += 10) sum += j * values[i];
          endfunction
          function automatic logic [7:0] unpack(logic [11:0] bits);
            logic [2:0] x; logic [4:0] y;
            {<<3{x, y}} = bits;
            return {x, y};
          endfunction
        endpackage
        package q; import p::K; export p::K; localparam L = K + 1; endpackage
        """;

    /** The values are worked out from IEEE 1800-2017, for what Verilator 5.006 lacks or gets wrong. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '~', textBlock = """
        S.s                                   ; -2
        S.s inside {[-4'sd3:4'sd3]}           ; 1
        S.e + 10 * B                          ; 26
        S.e.next + 10 * S.e.prev(2)           ; 21
        S.e.num                               ; 4
        S.m[1]                                ; 1
        T[3] - T[1]                           ; 20
        T.sum() + T.size                      ; 63
        20 inside {T}                         ; 1
        5 inside {[7:$], [$:4]}               ; 0
        sum('{1, 2})                          ; 150
        sum(.more(0), .values({3, 4}))        ; 110
        8'({<<3{unpack(12'hB7F)}})            ; 183
        16'({<<4{8'h12}})                     ; 33
        $bits(u_t) + $bits(s_t [1:0])         ; 94
        $bits(type(S.m)) + $size(T) * $low(T) ; 7
        $increment(T) + $unpacked_dimensions(u_t) ; 1
        int'(2.5) + byte'(255)                ; 2
        u_t'{byte: 1, default: 2} == u_t'{1, '{2{2}}} ; 1
        q::L + q::K + $unit::G                ; 18
        """)
    void constantsHaveTheStandardsValues(String expression, long value) {
        assertEquals(
                value,
                Snippet.ofSystemVerilog("module top import p::*; (output longint y); assign y = " + expression
                                + "; endmodule\n" + DECLARATIONS + "localparam G = 3;")
                        .clean()
                        .number("y"));
    }

    @Test
    void aLiteralIsAParameterAtItsOwnPlace() {
        Parameter origin = Snippet.ofSystemVerilog(
                        DECLARATIONS + "module top(output p::e_t y); assign y = p::B; endmodule")
                .constant("y")
                .origins()
                .get(0);
        assertEquals("B at B", origin.name() + " at " + origin.range().text());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
        assign y = s.nope;                        | <nope> what stands before this has no field 'nope'
        assign s = '{s: 1};                       | <'{s: 1}> this pattern has no value for 'e'
        assign s = '{1, 2};                       | <'{1, 2}> expected 3 values in this pattern, but it has 2
        assign y = '{1} + 1;                      | <'{1}> this pattern has no type; name one before it, as in pair_t'{1, 2}
        int m[2], n[3]; assign m = n;             | <n> expected an array of 2 elements of 32 bits
        assign y = {<<{s}};                       | <{<<{s}}> this stream has 11 bits, but its target only 1
        nope_t v; assign y = v;                   | <nope_t> 'nope_t' is not declared
        s v;                                      | <s> 's' is not a type
        import gone::*; assign y = x1 + x2;       | <gone::*> package 'gone' is not among the sources; add its file
        import p::Z;                              | <p::Z> package 'p' has no 'Z'
        user u(.b(s));                            | <s> port 'b' needs an interface
        int queue[$]; assign y = queue.size();    | <[$]> a queue, or an array without fixed bounds,...
        always @* if (s matches 1) y = 1;         | <matches> 'matches'...
        always @* y = s.s++;                      | <s.s++> an assignment inside an expression...
        class c; int a; endclass c handle;        | <class> a class...
        import "DPI-C" function int f(int a); assign y = f(s); | <import> a routine in another language...
        assert property (@(posedge y) s until y); | <assert> 'until' in a property is not supported, so this assertion is not checked
        assert property (@(posedge y) if (s) y);  | <if> 'if' is not supported at this place in a property, so this assertion is not checked
        """)
    void aFaultGetsOneMessageAndTheRestSurvives(String line, String message) {
        Snippet read = Snippet.ofSystemVerilog(
                "module top import p::*; (output logic y, z); s_t s; user other(bus); bus_if bus();\n" + line
                        + "\nassign z = 1; endmodule interface bus_if; endinterface module user(bus_if b); endmodule\n"
                        + DECLARATIONS);
        assertEquals(List.of("2 " + message.replace("...", OPAQUE)), read.messages());
        assertEquals(1, read.number("z"));
    }

    @Test
    void whatOnlyTestBenchesUseIsPassedOver() {
        Snippet read = Snippet.ofSystemVerilog("""
            typedef class later;
            virtual class base #(type T = int); pure virtual function T get(); class inner; endclass endclass : base
            class later extends base #(byte); rand int a; constraint c {a dist {0 := 1};} extern task run(); endclass
            task later::run(); void'(randomize() with {a > 0;}); endtask
            export "DPI-C" function f;
            checker ok(a); assert property (a); endchecker
            module top(input logic clk, a, output logic y);
              timeunit 1ns / 1ps;
              covergroup g @(posedge clk); coverpoint a {bins b = {1};} endgroup
              default clocking cb @(posedge clk); default input #1step; input a; endclocking
              sequence twice(logic x, int n = 1); x ##n x; endsequence
              property follows(s); s |=> y; endproperty
              assert property (follows(twice(a)));
              cover property (a [->2] within y);
              assign y = a;
            endmodule""").clean();
        assertEquals(List.of("y = a"), read.assignments());
        assertTrue(read.design().assertions().get(0).evaluated());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "type",
                "string",
                "const",
                "ref",
                "packed",
                "inside",
                "import",
                "enum",
                "union",
                "struct",
                "sequence",
                "interface",
                "package",
                "program",
                "class",
                "within",
                "until",
                "bind",
                "foreach",
                "let",
                "rand",
                "typedef",
                "modport",
                "priority",
                "clocking"
            })
    void verilogMayUseTheNewKeywordsAsNames(String word) {
        assertEquals(
                List.of("i", "W", "u.W", "u.o").stream()
                        .map(name -> name.replace("W", word))
                        .toList(),
                Snippet.of("""
            module W(W, o); input [1:0] W; output reg o; always @* begin o = W[0]; if (W) o = 0; end endmodule
            module top(input i); reg [1:0] W; always @(posedge i) W <= W + 1;
              W u(.W(W), .o());
            endmodule""".replace("W", word)).clean().signals());
    }

    @ParameterizedTest
    @ValueSource(strings = {"bus_if.slave", "bus_if"})
    void anInterfaceOfTheTopBecomesItsPorts(String type) {
        Design design = Snippet.ofSystemVerilog("""
            interface bus_if; logic [3:0] ask, answer; modport slave(input ask, output answer); endinterface
            module top(%s bus); always_comb bus.answer = ~bus.ask; endmodule""".formatted(type)).clean().design();
        assertEquals("[bus.ask] [bus.answer]", design.inputs() + " " + design.outputs());
    }

    @Test
    void anOpenInputTakesItsDefault() {
        assertEquals(
                5,
                Snippet.ofSystemVerilog("module leaf(input int a = 5); endmodule module top; leaf u(); endmodule")
                        .clean()
                        .number("u.a"));
    }

    /** Diagnosis tries edits on whatever the reader accepts. */
    @Test
    void everyLineOfTheSamplesCanBeEdited() throws IOException {
        for (String name : Snippet.SYSTEMVERILOG_SAMPLES) {
            SourceFile file = TextFiles.read(Snippet.sample(name));
            Editor editor =
                    VerilogReader.editor(Sources.of(List.of(file.path()), null).withLoader(path -> file));
            long lowered = editor.design().statements(Stmt.Assign.class).stream()
                    .map(Stmt::range)
                    .filter(Objects::nonNull)
                    .distinct()
                    .flatMap(place -> editor.editsAt(place, List.of()).stream())
                    .distinct()
                    .filter(edit -> Math.floorMod(edit.replacement().hashCode(), 8) == 0)
                    .filter(edit -> editor.lower(edit).isPresent())
                    .count();
            assertTrue(lowered > 20, name + ": " + lowered);
        }
    }

    @Test
    void timeUnitsHoldForTheirFileUnlessAModuleHasItsOwn() {
        Design design = Snippet.ofSystemVerilog("""
            timeunit 10ns;
            module leaf(output y); timeunit 1ps; assign #1 y = 1; endmodule
            module top(output y); assign #1 y = 1; leaf u(); endmodule""").clean().design();
        assertEquals(
                List.of(-8, -12),
                design.statements(Stmt.Assign.class).stream()
                        .map(assign -> assign.delays().get(0).exponent())
                        .toList());
    }
}
