package org.sonde.simulation.oracle;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimulatorLogTest {
    @Test
    void aReportOfAnErrorIsAFailedAssertion(@TempDir Path folder) throws IOException {
        Path log = Files.writeString(
                folder.resolve("log"), "e.vhd:9:9:@5ns:(report note): big\ne.vhd:10:9:@45ns:(report error): too big\n");
        assertEquals(
                List.of(10),
                SimulatorLog.read(log).stream().map(SimulatorLog.Failure::line).toList());
    }

    @Test
    void readsEachSimulatorsSpelling(@TempDir Path folder) throws IOException {
        Path log = Files.writeString(folder.resolve("run.log"), """
            VCD info: dumpfile run.vcd opened for output.
            ERROR: rtl/my fifo.sv:12: full
                   Time: 125 Scope: tb.dut.inner
            [130] %Error: fifo.sv:13: Assertion failed in TOP.tb.dut.p: 'assert' failed.
            %Error: fifo.sv:13: Verilog $stop
            # ** Error: Assertion error.
            #    Time: 135 ns Started: 115 ns  Scope: tb.dut.q File: C:/work/fifo.sv Line: 14 Expr: b
            "../fifo.sv", 15: tb.dut.r: started at 115000ps failed at 140000ps
            \tOffending 'b'
            xmsim: *E,ASRTST (./fifo.sv,16): (time 145.5 NS) Assertion tb.dut.s has failed (2 cycles, starting 135 NS)
            \u001B[31m# sonde: count_range failed on inner.count at 150
            3 tests failed
            rtl/queue.vhd:29:9:@155ns:(assertion error): overflow
            rtl/queue.vhd:31:9:@165ns:(assertion warning): nearly full
            """.replace("\n", "\r\n"));
        assertEquals(
                List.of(
                        "2 tb.dut.inner rtl/my fifo.sv:12 null 125 null",
                        "4 TOP.tb.dut.p fifo.sv:13 null 130 null",
                        "6 tb.dut.q C:/work/fifo.sv:14 null 135 ns",
                        "8 tb.dut.r ../fifo.sv:15 null 140000 ps",
                        "10 tb.dut.s ./fifo.sv:16 null 145.5 NS",
                        "11 count_range null:0 inner.count 150 null",
                        "13  rtl/queue.vhd:29 null 155 ns"),
                SimulatorLog.read(log).stream()
                        .map(found -> "%d %s %s:%d %s %s %s"
                                .formatted(
                                        found.message().line(),
                                        found.name(),
                                        found.file(),
                                        found.line(),
                                        found.signal(),
                                        found.time(),
                                        found.unit()))
                        .toList());
    }

    @Test
    void findsFailuresOnlyOnLinesOfTheFileHoweverItIsDamaged(@TempDir Path scratch) throws IOException {
        String good =
                "ERROR: fifo.sv:12: full\n       Time: 125 Scope: tb.dut\n[130] %Error: fifo.sv:13: Assertion failed in TOP.tb.dut.p\n";
        Random random = new Random(1);
        int failures = 0;
        for (int round = 0; round < 300; round++) {
            StringBuilder text = new StringBuilder(good);
            for (int change = 0; change < 4; change++) {
                int at = random.nextInt(text.length());
                text.replace(
                        at,
                        at + random.nextInt(3),
                        String.valueOf(good.charAt(random.nextInt(good.length())))
                                .repeat(random.nextInt(30)));
            }
            for (SimulatorLog.Failure failure : SimulatorLog.read(Files.writeString(scratch.resolve("log"), text))) {
                assertTrue(failure.message().line() <= text.toString().lines().count(), text.toString());
                failures++;
            }
        }
        assertTrue(failures > 0);
    }
}
