package org.sonde.simulation.oracle;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.rtl.value.Value;

/** In the logs below, a tilde ends a line. */
class LogMessagesTest {
    @TempDir
    Path folder;

    private List<LogMessages.Message> read(String log) throws IOException {
        return LogMessages.read(Files.writeString(folder.resolve("log"), log.replace('~', '\n')), null);
    }

    private static String reading(LogMessages.Message message) {
        LogValues.Comparison pair = LogValues.comparisons(message.text()).get(0);
        return (message.time() == null
                        ? "never"
                        : message.time().count() + " " + message.time().unit()) + " " + pair.got() + " "
                + pair.expected();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            45000000 fs - check - ERROR - Equality check failed - Got 0000_0101 (5). Expected 0000_0111 (7). | 45000000 fs 0b00000101 0b00000111
            45 ns - check - ERROR - Got true. Expected false. | 45 ns 0b1 0b0
            UVM_ERROR sb.sv(31) @ 450: uvm_test_top.env.sb [CMP] exp='h1f act='h3f | 450 null 0x3f 0x1f
            `# UVM_ERROR @ 45.0ns: reporter [SB] Expected: 12 Actual: -3` | 45.0 ns -3 12
            `# ** Error: sum is 8'd5, should be 8'd7~#    Time: 45 ns  Scope: tb File: tb.sv Line: 9` | 45 ns 5 7
            xmsim: *E,ERRSEV (./tb.sv,9): (time 45 NS).~tb~got 0a, want 0b | 45 NS 0a 0b
            Error: "tb.sv", 9: tb: at time 45000 ps~mismatch: received 0x2A instead of 0x2B | 45000 ps 0x2a 0x2b
            ERROR: tb.v:9: q = 5, expected 7~       Time: 45 Scope: tb | 45 null 5 7
            tb.vhd:9:5:@45ns:(assertion error): read x"AB" but expected x"CD" | 45 ns 0xab 0xcd
            [45] %Error: tb.sv:9: Assertion failed in TOP.tb: 3 != 4 | 45 null 3 4
            FAIL at cycle 12: expected result = 0xdeadbeef, got 0x0 | 12 cycles 0x0 0xdeadbeef
            *** ERROR: case 1 at 90~Expected: 0x11~Got:      0x12 | 90 null 0x12 0x11
            ERROR: mismatch~  Expected: 27  Actual: 19~  Simtime: 85 | 85 null 19 27
            Expected 5~Got 6~TEST FAILED | never 6 5
            Error: output was xx | never xx null
            `  45.00ns WARNING  test.t  assert LogicArray('0101', Range(3, 'downto', 0)) == 7~                   AssertionError` | 45.00 ns 0b0101 7
            `  45.00ns INFO  cocotb.regression  t failed~                   AssertionError: assert [1, 2, 9] == [1, 2, 3]` | 45.00 ns 9 3
            <testsuite><testcase name="a" sim_time_ns="5"/><testcase name="b" sim_time_ns="40"><failure error_msg="assert 5 == 7"/></testcase></testsuite> | 45.0 ns 5 7
            """)
    void readsTheTimeAndTheValues(String log, String expected) throws IOException {
        assertEquals(expected, reading(read(log).get(0)));
        Path saved = Files.writeString(folder.resolve("my log"), log.replace("~", "\r\n"), StandardCharsets.UTF_16);
        assertEquals(expected, reading(LogMessages.read(saved, null).get(0)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "UVM_ERROR :    0~UVM_FATAL :    0",
                "** TESTS=2 PASS=2 FAIL=0 SKIP=0",
                "tb.vhd:9:5:@45ns:(assertion failure): Simulation finished~/usr/bin/ghdl:error: assertion failed",
                "make[1]: Entering directory '/home/me/FAILED runs'",
                "got 5, expected 5: OK"
            })
    void seesNoFailureInAGoodRun(String log) throws IOException {
        assertEquals(List.of(), read(log));
    }

    @Test
    void anAssertionThatOnlyMentionsTheEndIsAFailure() {
        assertTrue(new FailingLines(null).fails("tb.vhd:9:5:@45ns:(assertion failure): done was not set"));
        assertTrue(new FailingLines(null).fails("tb.vhd:9:5:@45ns:(assertion error): stop bit"));
        assertFalse(new FailingLines(null).fails("tb.vhd:9:5:@45ns:(report failure): End of test"));
    }

    @Test
    void aZeroByteDoesNotSpoilALog() throws IOException {
        assertEquals(
                "5 ns 1 2",
                reading(read("sent \0~ERROR at 5 ns: got 1, expected 2").get(0)));
    }

    @Test
    void loadsNoEntityOfAnXmlFile() throws IOException {
        Path other = Files.writeString(folder.resolve("other.txt"), "got 1, expected 2");
        String xml = "<?xml version='1.0'?><!DOCTYPE a [<!ENTITY e SYSTEM '" + other.toUri()
                + "'>]><testsuite><testcase name='t'><failure>&e;</failure></testcase></testsuite>";
        assertTrue(assertThrows(BadInputException.class, () -> read(xml))
                .getMessage()
                .contains("DOCTYPE"));
    }

    @Test
    void anyValueIsReadBackInAnySpelling() {
        Random random = new Random(13);
        for (int i = 0; i < 500; i++) {
            int width = 1 + random.nextInt(130);
            BigInteger number = new BigInteger(width, random);
            int radix = List.of(2, 10, 16).get(random.nextInt(3));
            String mark = radix == 2 ? "b" : radix == 10 ? "d" : "h";
            String prefix = List.of("", width + "'" + mark, radix == 10 ? "" : radix == 2 ? "0b" : "0x")
                    .get(random.nextInt(3));
            String message = "ERROR: got " + prefix + number.toString(radix) + ", expected 'hx";
            assertEquals(
                    Optional.of(Value.of(width, number)),
                    LogValues.comparisons(message).get(0).got().value(radix, width),
                    message);
        }
    }
}
