package org.sonde.analysis.measure;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.sonde.analysis.logic.InlineDesigns;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.Progress;
import org.sonde.model.Measurement;
import org.sonde.rtl.design.Design;

class MeasurerTest {
    private static final String DESIGN = """
            module top(input clk, rst, en, input [7:0] a, output reg [7:0] y, z);
                reg [7:0] stage, dead, deader, scratch, next, unused, watched;
                wire [7:0] gated = a, half = {4'b0, a[3:0]};
                always @* begin next = stage; next = next ^ half; end
                always @(posedge clk) begin
                    stage <= a; dead <= a; deader <= dead; unused <= a; watched <= 3;
                    scratch = next + 1;
                    y <= scratch;
                    z <= en ? gated : 0;
                    if (!rst) assert (watched == 3);
                end
            endmodule
            """;

    private static Function<String, Measurement> measure(String text, long seed) {
        Design design = InlineDesigns.design(text);
        Measurer measurer = new Measurer(design, seed, new Diagnostics(), Progress.NONE);
        measurer.addRandomRuns();
        return name -> measurer.of(design.find(name).orElseThrow());
    }

    @Test
    void tellsWhatIsToggledActivatedAndObserved() {
        Function<String, Measurement> measured = measure(DESIGN, 1);
        for (String name : List.of("a", "stage", "next", "scratch", "half", "y", "watched")) {
            assertEquals(1, measured.apply(name).getObserved(), name);
        }
        assertEquals(0.5, measured.apply("gated").getObserved(), 0.25);
        assertEquals(0.5, measured.apply("half").getToggled());
        assertEquals(List.of(1.0, 1.0, 0.0), shares(measured.apply("dead")));
        assertEquals(List.of(1.0, 0.0, 0.0), shares(measured.apply("unused")));
        assertEquals(Measurer.MOMENTS, measured.apply("dead").getInjections());
        assertEquals(0, measured.apply("clk").getInjections());
        assertEquals(shares(measured.apply("gated")), shares(measure(DESIGN, 1).apply("gated")));
    }

    private static List<Double> shares(Measurement measurement) {
        return List.of(measurement.getToggled(), measurement.getActivated(), measurement.getObserved());
    }

    @Test
    void anErrorInANetLastsOneClockThoughItsDriverNeverRunsAgain() {
        Function<String, Measurement> measured = measure("""
                module top(input clk, input [3:0] a, output reg y);
                    reg still = 0; always @(posedge clk) still <= still; wire net = still; reg listed;
                    always @(still or a[0]) listed = still;
                    always @(posedge clk) y <= a == 5 && (net || listed);
                endmodule
                """, 1);
        assertEquals(1, measured.apply("still").getObserved());
        assertTrue(measured.apply("net").getObserved() < 0.3
                && measured.apply("listed").getObserved() < 0.3);
    }

    @Test
    void aClockGatesEnableIsData() {
        RandomStimulus stimulus = new RandomStimulus(
                InlineDesigns.design(
                        "module top(input clk, clk_en, d, output reg q); wire g = clk & clk_en; always @(posedge g) q <= d; endmodule"),
                1);
        assertEquals("[clk]", stimulus.clocks().toString());
    }
}
