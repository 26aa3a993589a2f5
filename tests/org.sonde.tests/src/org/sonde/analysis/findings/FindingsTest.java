package org.sonde.analysis.findings;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.analysis.logic.InlineDesigns;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.Progress;

class FindingsTest {
    private static final String HEAD =
            "module top(input clk, rst, en, input [1:0] s, input [31:0] a, output logic [31:0] y, output all); assign all = ^{clk, rst, en, s, a};\n";

    private static List<Diagnostic> findings(String text) {
        Diagnostics diagnostics = new Diagnostics();
        List<Diagnostic> findings =
                InlineDesigns.project(text).analyze(diagnostics, Progress.NONE).findings();
        assertFalse(diagnostics.hasErrors(), diagnostics.all().toString());
        return findings;
    }

    private static List<String> codes(String text) {
        return findings(text).stream().map(finding -> finding.problem().code()).toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            latch               # always @* if (en) y = a;
            latch               # always @* case (s) 0: y = a; 1: y = ~a; 2: y = 0; endcase
            latch               # always @* if (a != 0) y = a;
            combinational-loop  # wire [31:0] p = y & a; assign y = p + 1;
            never-reset         # reg [31:0] n; always @(posedge clk) begin n <= n + 1; y <= n; end
            never-reset         # always @(posedge clk) if (y == 9) y <= 0; else y <= y + 1;
            uncontrollable      # wire [31:0] w; assign y = w ^ a;
            uncontrollable      # assign y[30:0] = a;
            constant            # reg f; always @(posedge clk) if (rst) f <= 0; else f <= f & en; assign y = f;
            unobservable        # reg [31:0] p, q; always @(posedge clk) begin p <= a; q <= p + q; end assign y = a;
            weakly-observable   # reg [31:0] p, q; always @(posedge clk) begin p <= a; q <= p; y <= q == 32'h1234 ; end
            constant            # reg f = 0; always @(posedge clk) begin f <= 0; if (rst) y <= 0; else if (f) y <= a; else if (a[15:0] == 1) y <= 1; end
            weakly-controllable # always @(posedge clk) if (rst) y <= 0; else if (a == 32'h1234) y <= 1;
            indistinguishable   # reg [31:0] p, q, r, t; always @(posedge clk) begin p <= a; q <= rst ? 0 : ~p; r <= q; t <= r + 1; y <= t; end
            """)
    void oneCauseGivesOneFindingThatACommentWaives(String code, String body) {
        String text = HEAD + body + "\nendmodule";
        assertEquals(List.of(code), codes(text));
        Diagnostic finding = findings(text).get(0);
        String line = finding.range().lineText();
        assertEquals(List.of(), codes(text.replace(line, line + " " + Waivers.comment(finding.problem()))));
        assertEquals(List.of(code), codes(text.replace(line, line + " // sonde: allow " + code + "s")));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "always @* begin y = 0; if (en) y = a; end",
                "always @* case (s) 0: y = a; 1: y = ~a; 2: y = 0; 3: y = 1; endcase",
                "always @* if (s == 0) y = a; else if (s[0]) y = 0; else if (s[1]) y = 1;",
                "always @* (* full_case *) case (s) 0: y = a; 1: y = ~a; endcase",
                "wire last = s[1]; always @* (* full_case *) case (1'b1) s[0]: y = a; last: y = ~a; endcase",
                "always_latch if (en) y = a;",
                "reg [31:0] t; always @* begin y = 0; if (en) begin t = a + 1; y = t ^ t >> 1; end end",
                "integer i; always @* begin y = 0; if (en) for (i = 0; i < 32; i = i + 1) y[i] = a[31-i]; end",
                "assign y = {y[30:0] ^ a[31:1], en};",
                "wire [31:0] w; unknown box(.in(y), .out(w)); assign y = w + a;",
                "always @(posedge clk) if (en) y <= a; else y <= y + 1;",
                "initial y = 0; always @(posedge clk) y <= y + 1;",
                "always @(posedge clk) y <= {y, en};",
                "integer n; always @(posedge clk) begin n <= rst || n == 10 ? 0 : n + 1; if (n == 7) y <= a; end",
                "reg [255:0] wide; always @(posedge clk) wide <= {wide, a}; always @* y = a[7:3] == 4 ? wide[(7 - (a[7:0] - 32)) * 32 +: 32] : 0;",
                "reg [31:0] p; always @(posedge clk) begin p <= a; assert (p != 1); end assign y = a;"
            })
    void soundLogicGivesNone(String body) {
        assertEquals(List.of(), findings(HEAD + body + "\nendmodule"));
    }

    @Test
    void instancesShareAFinding() {
        assertEquals(List.of("latch", "unobservable"), codes("""
                module leaf(input en, d, output reg q); wire idle = !d; always @* if (en) q = d; endmodule
                module top(input en, input [7:0] d, output [7:0] q);
                    for (genvar i = 0; i < 8; i++) begin : bits leaf one(en, d[i], q[i]); end
                endmodule
                """));
    }

    @Test
    void aWaiverOnALaterDeclarationTakesOnlyThatSignalOut() {
        List<Diagnostic> findings = findings(
                HEAD + "assign y = a;\nwire p = en;\nwire q = en; /* sonde: allow latch, unobservable */\nendmodule");
        assertTrue(findings.get(0).message().startsWith("'p' reaches no output"), findings.toString());
    }

    @Test
    void aResetIsNotCalledUnobservableForSettingAConstant() {
        assertEquals(
                List.of("constant"),
                codes(
                        "module top(input clk, rst, a, output y); reg f; always @(posedge clk) if (rst) f <= 0; assign y = f | a; endmodule"));
    }
}
