package org.sonde.analysis.testability;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.analysis.logic.InlineDesigns;
import org.sonde.analysis.measure.Measurer;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.Progress;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Signal;

class LogicScoresTest {
    private Design design;
    private LogicScores scores;

    private void score(String body) {
        design = InlineDesigns.design(
                "module top(input clk, rst, en, input [31:0] a, b, output reg [31:0] y);\n" + body + "\nendmodule");
        scores = LogicScores.of(design, Progress.NONE);
    }

    private Signal signal(String name) {
        return design.find(name).orElseThrow();
    }

    private double observability(String name) {
        return scores.observability(signal(name));
    }

    private double controllability(String name) {
        return scores.controllability(signal(name));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            r                ; 1
            r + b            ; 1
            r * b            ; 0.97
            ^r               ; 1
            r & b            ; 0.5
            en ? r : b       ; 0.5
            r[7:0]           ; 0.25
            r >> 24          ; 0.25
            r >> b[4:0]      ; 0.515625
            r[b[4:0]]        ; 0.03125
            r == b           ; 4.656612873e-10
            |r               ; 4.656612873e-10
            b[3:0] == 9 ? r : 0 ; 0.0625
            b                ; 0
            """)
    void anErrorPassesAnOperatorAsOftenAsItShould(String expression, double expected) {
        score("reg [31:0] r; always @(posedge clk) begin r <= a; y <= " + expression + "; end");
        assertEquals(expected, observability("r"), expected * 0.05);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a", "r + a", "{r[30:0], r[31] ^ r[21] ^ r[1] ^ en}", "en ? r ^ r >> 3 ^ r << 7 ^ a : r"})
    void aRegisterBehindAWideComparisonIsNearlyInvisibleWhateverItsFeedback(String next) {
        score("reg [31:0] r; always @(posedge clk) begin r <= " + next + "; y <= r == b; end");
        assertTrue(observability("r") > 0 && observability("r") < 1e-5, "" + observability("r"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "s[i] <= s[i-1]",
                "s[i] <= rst ? 0 : s[i-1] + 1",
                "if (rst) s[i] <= 0; else if (en) s[i] <= s[i-1]"
            })
    void aPipelineStageIsEasyAtAnyDepth(String stage) {
        score(
                "reg [3:0] s [0:600], head, tail; always @(posedge clk) begin head <= a; s[0] <= head; for (int i = 1; i <= 600; i++) "
                        + stage + "; tail <= s[600]; y <= tail; end");
        assertTrue(observability("s") > 0.95, "" + observability("s"));
        assertTrue(observability("head") > 0.45, "" + observability("head"));
        assertTrue(controllability("tail") > 0.8, "" + controllability("tail"));
    }

    @Test
    void resetsAndClocksAreNotData() {
        score("""
                wire clear = rst, tick = clk; reg [31:0] r;
                always @(posedge tick) if (clear) begin r <= 0; y <= 0; end else begin r <= a; y <= r; end""");
        for (String name : List.of("r", "clear", "tick", "clk", "rst")) {
            assertEquals(1, controllability(name), 1e-9, name);
            assertEquals(1, observability(name), 1e-9, name);
        }
    }

    @Test
    void aLockHidesAllBehindIt() {
        score("""
                reg open; reg [31:0] r;
                always @(posedge clk) if (rst) open <= 0; else if (b == 32'hc0ffee) open <= 1;
                always @(posedge clk) begin r <= a; y <= open ? r : 0; end""");
        assertTrue(controllability("open") < 1e-6 && observability("r") < 1e-6);
        Explanations explanations = new Explanations(scores);
        assertEquals("is 1 mainly when `b == 32'hc0ffee`, line 3", explanations.of(signal("open")));
        assertEquals("seen only when `open`, line 4", explanations.of(signal("r")));
        assertEquals(List.of("a", "r", "y"), explanations.bestPath(signal("a")));
        assertNull(explanations.of(signal("clk")));
    }

    @Test
    void theBitsOfAOneHotStateAreNotIndependent() {
        score("""
                reg [15:0] state; wire [31:0] r = a;
                always @(posedge clk) begin state <= rst ? 1 : {state, state[15]}; case (state) 16'h0100: y <= r; endcase end""");
        assertEquals(1.0 / 16, observability("r"), 0.03);
        assertEquals("seen only when `state` is `16'h0100`, line 3", new Explanations(scores).of(signal("r")));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 20})
    void dataGetsThroughAMemoryOfAnySize(int bits) {
        score(
                "wire [7:0] r = a; reg [7:0] m [0:(1 << N) - 1]; always @(posedge clk) begin if (en) m[b[N-1:0]] <= r; y <= m[a[31-:N]]; end"
                        .replace("N", "" + bits));
        assertTrue(observability("r") > 0.25 && observability("r") < 0.55, "" + observability("r"));
        assertTrue(controllability("m") > 0.9);
    }

    @Test
    void anAssertionOrAnExtraMonitorShowsWhatFeedsIt() {
        String body = "reg [31:0] q, r; always @(posedge clk) begin q <= a; r <= q; y <= r == b; end\n";
        score(body);
        assertEquals(
                1, scores.observabilityWith(List.of(signal("r")))[signal("q").id()]);
        assertTrue(observability("q") < 1e-6);
        double[] unchanged =
                design.signals().stream().mapToDouble(scores::observability).toArray();
        assertArrayEquals(unchanged, scores.observabilityWith(List.of()));
        score(body + "always @(posedge clk) assert (r < 1000);");
        assertEquals(1, observability("q"));
    }

    @Test
    void zeroMeansNeverInSimulationToo() {
        int zeros = 0;
        for (int seed = 0; seed < 6; seed++) {
            design = InlineDesigns.design(InlineDesigns.random(seed));
            scores = LogicScores.of(design, Progress.NONE);
            Measurer measurer = new Measurer(design, seed, new Diagnostics(), Progress.NONE);
            measurer.addRandomRuns();
            for (Signal signal : design.signals()) {
                assertTrue(scores.observability(signal) >= 0
                        && scores.observability(signal) <= 1
                        && scores.controllability(signal) >= 0
                        && scores.controllability(signal) <= 1);
                if (!signal.isTemporary() && scores.observability(signal) == 0) {
                    zeros++;
                    assertEquals(0, measurer.of(signal).getObserved(), signal + " in\n" + InlineDesigns.random(seed));
                }
            }
        }
        assertTrue(zeros > 0);
    }
}
