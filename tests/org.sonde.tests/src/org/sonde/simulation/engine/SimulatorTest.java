package org.sonde.simulation.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Problem;
import org.sonde.rtl.Bench;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.value.Value;

class SimulatorTest {
    private static final String COUNTER = """
        module dut(input clk, input [3:0] step, output reg [3:0] count = 0, output [3:0] next);
          assign next = count + step;
          always @(posedge clk) if (step != 0) count <= #3 next;
        endmodule
        """;

    private Simulator simulator;

    private void start(String source) {
        simulator = new Simulator(Bench.design(source));
    }

    private Signal signal(String path) {
        return simulator.design().find(path).orElseThrow();
    }

    private String read(String path) {
        return simulator.read(signal(path)).binary();
    }

    /** Each setting is a name, '=' and binary digits. */
    private void step(long time, String... settings) {
        simulator.advanceTo(time);
        for (String setting : settings) {
            simulator.write(signal(setting.split("=")[0]), Value.parse(setting.split("=")[1]));
        }
        simulator.settle();
    }

    private int writerOf(String path) {
        return IntStream.range(0, simulator.design().processes().size())
                .filter(i -> {
                    Process process = simulator.design().processes().get(i);
                    return process.kind() != Process.Kind.INITIAL
                            && process.body().writes().contains(signal(path));
                })
                .findFirst()
                .orElseThrow();
    }

    @Test
    void activeThenInactiveThenNonBlocking() {
        start("""
            module dut(input clk, output reg a = 0, b = 1, c = 0, early, late);
              wire copy = c;
              always @(posedge clk) a <= b;
              always @(posedge clk) b <= a;
              always @(posedge clk) begin c = 1; #0 early = a; late = copy; end
            endmodule""");
        step(0, "clk=0");
        step(1, "clk=1");
        assertEquals("1001", read("a") + read("b") + read("early") + read("late"));
    }

    @Test
    void aDerivedClockSeesTheNewValuesOfItsStep() {
        start("""
            module dut(input clk, output reg half = 0, d = 0, q = 0);
              always @(posedge half) q <= d;
              always @(posedge clk) begin half <= 1; d <= 1; end
            endmodule""");
        step(0, "clk=0");
        step(1, "clk=1");
        assertEquals("1", read("q"));
    }

    @ParameterizedTest
    @CsvSource({"0,1,1", "0,x,1", "0,z,1", "x,1,1", "z,1,1", "x,z,0", "1,x,0", "1,0,0", "z,0,0"})
    void risingEdges(String from, String to, String expected) {
        start("module dut(input clk, d, output reg q = 0); always @(posedge clk) q <= d; endmodule");
        step(0, "d=0", "clk=" + from);
        step(1, "d=1");
        step(2, "clk=" + to);
        assertEquals(expected, read("q"));
    }

    @Test
    void aDriverSwallowsAShortPulseAndAProcedureCarriesIt() {
        start("module dut(input a, output y, output reg q); assign #5 y = a; always @(a) q <= #5 a; endmodule");
        step(0, "a=0");
        step(10, "a=1");
        step(12, "a=0");
        step(15);
        assertEquals("01", read("y") + read("q"));
        step(20, "a=1");
        step(24);
        assertEquals("00", read("y") + read("q"));
        step(25);
        assertEquals("11", read("y") + read("q"));
    }

    @Test
    void aChangeThatLeavesTheValueDoesNotRestartADelay() {
        start("module dut(input a, b, output y); assign #5 y = a | b; endmodule");
        step(0, "a=0", "b=0");
        step(10, "a=1");
        step(12, "b=1");
        step(15);
        assertEquals("1", read("y"));
    }

    @Test
    void anotherSimulatorGoesOnFromACheckpointWithItsPendingWrites() {
        start(COUNTER);
        step(0, "clk=0", "step=0011");
        step(10, "clk=1");
        Checkpoint pending = simulator.checkpoint();
        step(20, "clk=0");
        simulator = new Simulator(simulator.design());
        for (int round = 0; round < 2; round++) {
            simulator.restore(pending);
            assertEquals("0000", read("count"));
            assertEquals(13, simulator.nextEventTime());
            step(13);
            assertEquals("00110110", read("count") + read("next"));
        }
    }

    @Test
    void aReplacedProcessWakesOnWhatItNowReads() {
        start("module dut(input a, b, output y); assign y = a; endmodule");
        step(0, "a=0", "b=1");
        Checkpoint before = simulator.checkpoint();
        int index = writerOf("y");
        Process original = simulator.design().processes().get(index);
        Process edited = original.withBody(Stmt.Assign.of(signal("y"), new Expr.Read(signal("b")), null));
        assertTrue(simulator.canReplace(original, edited));
        simulator.replace(index, edited);
        simulator.restore(before);
        simulator.refresh(index);
        step(1);
        assertEquals("1", read("y"));
        step(2, "b=z");
        assertEquals("z", read("y"));
        simulator.replace(index, original);
        simulator.restore(before);
        step(1, "a=1", "b=0");
        assertEquals("1", read("y"));
    }

    @Test
    void theJournalShowsWhatEachClockedRunSaw() {
        start(COUNTER);
        step(0, "clk=0", "step=0011");
        Journal journal = new Journal();
        simulator.recordTo(journal);
        for (int time = 10; time <= 60; time += 10) {
            step(time, "clk=" + time / 10 % 2);
        }
        List<String> seen = new ArrayList<>();
        Rehearsal rehearsal = simulator.rehearsal();
        journal.rewind(simulator.store(), journal.mark(), 0, new Journal.Reader() {
            @Override
            public void aboutToRun(int process, int resumePoint) {
                seen.add(read("next") + " in " + rehearsal.rehearse(process, resumePoint, (statement, taken) -> {}));
            }

            @Override
            public void settled() {
                seen.add("settled");
            }
        });
        assertEquals(List.of("1001 in 2", "settled", "0110 in 2", "settled", "0011 in 2", "settled"), seen);
        assertEquals("0000", read("count"));
    }

    @Test
    void aRehearsalShowsEachStatementItsValuesAndLeavesNoTrace() {
        start("""
            module dut(input clk, output reg [1:0] t = 0, q = 0);
              always @(posedge clk) begin
                t = t + 1;
                if (t == 2) t = 0;
                else q <= #2 t;
              end
            endmodule""");
        step(0, "clk=0");
        List<String> seen = new ArrayList<>();
        simulator
                .rehearsal()
                .rehearse(
                        writerOf("t"),
                        0,
                        (statement, taken) -> seen.add(statement.range().line() + " " + read("t") + " " + taken));
        assertEquals(List.of("5 01 0", "4 01 1", "3 00 0"), seen);
        step(10);
        assertEquals("0000", read("t") + read("q"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "wire y; assign y = a ? ~y : 1'b0;",
                "reg y = 0; always @(a or y) if (a) y <= ~y;",
                "reg y = 0; always @(posedge a) while (a) y = ~y;",
                "reg y = 0; always @(posedge a) while (a) #0 y = ~y;"
            })
    void aLoopThatNeverSettlesIsNamedAtItsPlace(String loop) {
        // The innocent reader runs as often as the loop does.
        start("module dut(input a, output u, v, w);\n" + loop
                + "\nassign u = y; assign v = ~u; assign w = v;\nendmodule");
        step(0, "a=0");
        for (int limit = 1000; limit < 1010; limit++) {
            Checkpoint before = simulator.checkpoint();
            simulator.setStepLimit(limit);
            Diagnostic refusal =
                    assertThrows(BadInputException.class, () -> step(7, "a=1")).diagnostic();
            assertEquals(Problem.NEVER_SETTLES, refusal.problem());
            assertEquals(2, refusal.line());
            assertTrue(refusal.message().contains("time 7") && refusal.message().contains("'y'"), refusal.message());
            simulator.restore(before);
        }
    }

    /** What Icarus cannot vouch for: wide quotients, and the standard's table of negative powers. */
    @ParameterizedTest
    @CsvSource({
        "/,-1180591620717411303425,3,-393530540239137101141",
        "%,-1180591620717411303425,3,-2",
        "/,1180591620717411303424,1,1180591620717411303424",
        "/,5,0,x",
        "**,0,-1,x",
        "**,1,-2,1",
        "**,-1,-3,-1",
        "**,-1,-2,1",
        "**,2,-1,0",
        "**,0,0,1"
    })
    void wideArithmetic(String operator, BigInteger a, BigInteger b, String expected) {
        start("module dut(input signed [99:0] a, b, output [99:0] y); assign y = a " + operator + " b; endmodule");
        step(0, "a=" + Value.of(100, a).binary(), "b=" + Value.of(100, b).binary());
        assertEquals(
                expected.equals("x") ? Value.filled(100, 'x') : Value.of(100, new BigInteger(expected)),
                simulator.read(signal("y")));
    }
}
