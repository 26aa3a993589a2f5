package org.sonde.simulation.oracle;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.sonde.rtl.Bench;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.value.Value;
import org.sonde.simulation.engine.Simulator;

/** Checks as code for formal tools has them: in an initial procedure, and under conditions on past values. */
class FormalStyleTest {
    /** The times at which the one assertion stands failed. The input has its digits at 0, 10 and so on; the clock rises between. */
    private static List<Integer> failures(String items, String go) {
        Design design = Bench.design(
                "module dut(input clk, input go, output reg busy, output reg late);\n" + items + "\nendmodule\n");
        Simulator simulator = new Simulator(design);
        List<Integer> times = new ArrayList<>();
        for (int time = 0; time < 10 * go.length(); time += 5) {
            simulator.advanceTo(time);
            simulator.write(design.find("clk").orElseThrow(), Value.of(1, time / 5 % 2));
            simulator
                    .deferred()
                    .writeValue(
                            simulator.store().position(design.find("go").orElseThrow(), 0),
                            Value.filled(1, go.charAt(time / 10)));
            simulator.settle();
            if (simulator.read(design.assertions().get(0).failed()).isTrue()) {
                times.add(time);
            }
        }
        return times;
    }

    @Test
    void anInitialCheckSeesTheFirstInputsAndFailsOnlyAtTheStart() {
        for (String procedure : List.of(
                "initial assume (!go);",
                "wire idle = !go; initial assert (idle);",
                "initial if (go) assert (0);",
                "initial begin busy = 0; assume (!go); end")) {
            assertEquals(List.of(), failures(procedure, "011"), procedure);
            assertEquals(List.of(0), failures(procedure, "110"), procedure);
        }
        assertEquals(List.of(), failures("initial begin busy = 0; assert (!busy); busy = 1; end", "00"));
    }

    @Test
    void pastValuesMayGuardACheck() {
        String check = "always @(posedge clk) begin : checks if (%s) assert (busy); end";
        assertEquals(List.of(), failures("always @(posedge clk) busy <= go;" + check.formatted("$past(go)"), "01101"));
        assertEquals(
                List.of(25, 30), failures("always @(posedge clk) busy <= 0;" + check.formatted("$past(go)"), "01000"));
        assertEquals(
                List.of(15, 20), failures("always @(posedge clk) busy <= 0;" + check.formatted("$rose(go)"), "01110"));
    }

    @Test
    void aPastValueThatIsAssignedStaysInTheHardware() {
        String items = "always @(posedge clk) begin busy <= go; late <= $past(go); assert (late === $past(busy)); end";
        assertEquals(List.of(), failures(items, "0110100"));
        Design hardware = Bench.design(
                "module dut(input clk, go, output reg late); always @(posedge clk) late <= $past(go); endmodule");
        assertEquals(hardware.processes(), hardware.withoutCheckers().processes());
    }
}
