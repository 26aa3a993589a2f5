package org.sonde.verilog;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.Sources;
import org.sonde.rtl.design.Stmt;

class BadDesignTest {
    private static final String OPAQUE =
            " is not supported, so this is an opaque block whose outputs depend on all its inputs";

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            assign y = a & nope;                      | <nope> 'nope' is not declared                                  | [a] -> [y]
            wire a2; reg a2;                          | <a2> 'a2' is already declared at top.v:3                       |
            localparam P = Q, Q = P; assign y = P;    | <P> 'P' depends on itself                                      | [] -> [y]
            wire [a:0] w; assign y = w;               | <a> this expression must be constant                           | [] -> [y]
            assign y = v[0:1];                        | <v[0:1]> the part [0:1] runs against the declared [3:0]        | [v] -> [y]
            assign y = 2'b12;                         | <2'b12> '2' is not a binary digit                              | [] -> [y]
            assign y = 2'd4;                          | <2'd4> the value does not fit in 2 bits, and loses its high bits |
            reg m [0:1]; assign y = m;                | <m> 'm' is an array, and needs an index                        | [m] -> [y]
            always @* y = a;                          | <y> 'y' is a net, which a procedure cannot assign; declare it as reg | [a] -> [y]
            always q = a;                             | <always> this procedure never waits, so time could not pass; give it an event control or a delay | [a] -> [q]
            leaf u(.i(a), .no(y));                    | <.no(y)> module 'leaf' has no port 'no'                        |
            leaf u(a, y, a);                          | <a> module 'leaf' has only 2 ports                             |
            leaf #(.NO(1)) u(a, y);                   | <.NO(1)> module 'leaf' has no parameter 'NO' to set            |
            leaf u(a, y); defparam u.NO = 1;          | <u.NO = 1> this names no parameter of an instance below this scope |
            leaf u(a, !y);                            | <!y> this cannot be assigned to; expected a net or a variable  | [u.o] -> [y]
            and (y, nope[0], a);                      | <nope> 'nope' is not declared                                  | [a] -> [y]
            if (a) assign y = v;                      | <a> this expression must be constant                           | [a, v] -> [y]
            for (genvar i = 0; i < 2; i = i) ;        | <i = i> this loop never ends: 'i' is 0 twice                   | [] -> []
            if (1) $error("no");                      | <$error("no");> the design refuses these parameters            |
            ram u(.d(a), .q(y)); defparam u.N = 1;    | <ram> module 'ram' is not among the sources, so it is a black box; add its file | [a] -> [y]
            reg m [0:1]; initial $readmemh("no", m);  | <$readmemh("no", m)> cannot find 'no'; add its folder with -I  |
            always @(a) q = $random ^ a;              | <$random> '$random'...                                         | [a] -> [q]
            always @(a) force q = v;                  | <force q = v;> a procedural 'force'...                         | [v] -> [q]
            assign y = v * 0.5;                       | <v * 0.5> real arithmetic on signals...                        | [v] -> [y]
            tran (y, a);                              | <(y, a)> 'tran'...                                             | [a] -> [y]
            function f(input n); f = f(n); endfunction assign y = f(a); | <f(n)> recursion on values that are not constant... | [f.n] -> [f.f]
            """)
    void aFaultIsNamedAtItsPlaceAndMadeOpaque(String line, String message, String opaque) {
        Snippet read = Snippet.of(Sources.of(List.of(Path.of("top.v")), "top")
                .withLoader(Snippet.loaderOf(Map.of(
                        "top.v",
                        "module leaf(input i, output o); endmodule\nmodule top(input a, input [3:0] v, output y, z, output reg q);\n"
                                + line + "\nassign z = a; endmodule"))));
        assertEquals(List.of("3 " + message.replace("...", OPAQUE)), read.messages());
        assertEquals(opaque == null ? List.of() : List.of(opaque), read.opaque());
        assertTrue(read.assignments().contains("z = a"));
    }

    @Test
    void implicitNetsCanBeForbidden() {
        assertEquals(
                List.of("2 <w> 'w' is not declared"),
                Snippet.of("`default_nettype none\nmodule top; assign w = 1; endmodule")
                        .messages());
    }

    @Test
    void aWrongMemoryFileIsNamedAtItsLine() {
        Snippet read = Snippet.of(Map.of(
                "top.v",
                "module top; reg [3:0] m [0:3]; initial $readmemh(\"m.hex\", m); endmodule",
                "m.hex",
                "1\n2\ng\n4"));
        assertEquals(List.of("3 <g> 'g' is not a hexadecimal digit"), read.messages());
        assertEquals(
                Set.of(0, 1),
                read.design().statements(Stmt.Load.class).get(0).words().keySet());
    }

    @Test
    void theTopMustBeClear() {
        assertEquals(
                "the sources hold no module", Snippet.refusalOf("// nothing").message());
        assertEquals(
                "several modules could be the top: a, b; choose one with --top",
                Snippet.refusalOf("module a; endmodule module b; endmodule").message());
        assertEquals(
                Problem.FILE_NOT_FOUND,
                assertThrows(BadInputException.class, () -> Snippet.of(Map.of()))
                        .diagnostic()
                        .problem());
    }

    @Test
    void theFirstOfTwoDefinitionsIsUsed() {
        Snippet read = Snippet.of("module top; wire first; endmodule\nmodule top; wire second; endmodule");
        assertEquals(
                List.of("2 <top> module 'top' is already defined at top.v:1, and that definition is used"),
                read.messages());
        assertEquals(List.of("first"), read.signals());
    }

    static Stream<String> pastALimit() {
        String doubling = IntStream.range(0, 40)
                .mapToObj(i -> "`define M" + (i + 1) + " `M" + i + " `M" + i + "\n")
                .collect(Collectors.joining());
        return Stream.of(
                "wire w = " + "(".repeat(20_000) + "1" + ")".repeat(20_000) + ";",
                "wire w = 1" + " + 1".repeat(20_000) + ";",
                "wire [2000000000:0] w;",
                "wire w = 99999999999'd0;",
                "wire w = {100000{100000'd0}};",
                "reg [63:0] m [0:2000000000];",
                "top again();",
                "enum {a[100000000]} e;",
                "typedef logic [2000:0] t; typedef t [2000:0] u; u w;",
                "wire w = 2000000000'(1);",
                "for (genvar i = 0; i >= 0; i++) ;",
                "function f(input a); forever ; endfunction localparam P = f(0);",
                "function f(input a); f = f(a); endfunction localparam P = f(0);",
                "\n`define M0\n" + doubling + "`M40");
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource
    void pastALimit(String item) {
        Diagnostic refusal = Snippet.refusalOf("module top; " + item + " endmodule");
        assertEquals(Problem.LIMIT, refusal.problem());
        assertNotNull(refusal.range());
    }

    @Test
    void deepNestingWithinTheLimitIsRead() {
        assertEquals(
                1,
                Snippet.of("module top; wire w = " + "(".repeat(9_000) + "1" + ")".repeat(9_000) + "; endmodule")
                        .clean()
                        .number("w"));
    }
}
