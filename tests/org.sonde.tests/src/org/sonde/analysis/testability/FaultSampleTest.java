package org.sonde.analysis.testability;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.sonde.core.jobs.Progress;
import org.sonde.rtl.Bench;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Signal;

class FaultSampleTest {
    private static final List<String> NAMES = List.of("early", "faulty", "after", "y", "locked");

    @Test
    void aFaultShowsDownstreamAClockForEachRegisterAndNowhereElse() {
        Design design = Bench.design("""
    module dut(input clk, input [7:0] d, input [31:0] key, output reg [7:0] y, output [7:0] locked);
      reg [7:0] early = 0, faulty = 0, after = 0;
      always @(posedge clk) begin
        early <= d;
        faulty <= early + d;
        after <= ~faulty;
        y <= after;
      end
      assign locked = key == 32'hbeef ? faulty : 8'd0;
    endmodule
    """);
        List<Signal> signals =
                NAMES.stream().map(name -> design.find(name).orElseThrow()).toList();
        FaultSample sample = new FaultSample(
                LogicScores.of(design, Progress.NONE), signals, new int[] {0, 1, 0, 0, 0}, Progress.NONE);
        assertEquals(1008, sample.faults());
        for (int fault = 0; fault < sample.faults(); fault++) {
            int first = sample.firstClock(1, fault);
            assertTrue(first >= 1 && first < 100, "fault " + fault + " shows at " + first);
            assertEquals(FaultSample.NEVER, sample.firstClock(0, fault));
            assertEquals(first + 1, sample.firstClock(2, fault));
            assertEquals(first + 2, sample.firstClock(3, fault));
            assertEquals(FaultSample.NEVER, sample.firstClock(4, fault));
        }
    }
}
