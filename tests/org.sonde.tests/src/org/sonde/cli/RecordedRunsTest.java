package org.sonde.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Waveforms as simulators wrote them. The benches that recorded them lie beside them. */
class RecordedRunsTest {
    private static final Path CASES = Invocation.ROOT.resolve("tests/org.sonde.tests/designs/waveforms");
    private static final Path STRUCTS = CASES.resolve("vcd-struct-fields");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "constant-shadows-signal, d.v, d, run.vcd, 4",
        "icarus-genblk-numbers, t.v, t, run.vcd, 6",
        "vcd-fractional-time, t.v, t, run.vcd, 2",
        "vcd-long-femtoseconds, sec.vhd, sec, run.vcd, 4",
        "vcd-packed-rows, swap.sv, swap, run.vcd, 3",
        "vcd-string-input, f.vhd, f, run.vcd, 3",
        "vcd-struct-fields, good.sv, acc, good.vcd, 4",
        "verilator-fst-two-state, t.sv, t, run.fst, 2",
        "verilator-trace-structs, t.sv, lanes, run.vcd, 2",
        "verilator-trace-structs, t.sv, fields, run.vcd, 2",
        "verilator-unnamed-blocks, t.sv, t, run.vcd, 7"
    })
    void matchesEverySignalAndReplaysExactly(String name, String source, String top, String wave, int signals) {
        Path files = CASES.resolve(name);
        Invocation replay = Invocation.of(
                "replay", files.resolve(source), "--top", top, "--wave", files.resolve(wave), "--format", "json");
        assertEquals(0, replay.status(), replay.out());
        assertEquals("[]", replay.json().get("diagnostics").toString());
        JsonObject run = replay.json().getAsJsonArray("runs").get(0).getAsJsonObject();
        assertEquals(signals, run.get("signals").getAsInt());
        assertEquals(signals, run.get("matched").getAsInt());
        assertTrue(run.get("compared").getAsInt() > 0);
    }

    @Test
    void aWrongFieldIsADifference() {
        Invocation replay = Invocation.of("replay", STRUCTS.resolve("bad.sv"), "--wave", STRUCTS.resolve("good.vcd"));
        assertEquals(1, replay.status());
        assertTrue(replay.out().contains("4 of the 4 signals of 'acc' matched in scope 'TOP.tb.u'"), replay.out());
        assertTrue(replay.err().contains("gives 'rsp.sum' = 4'b1111 at 5 ps, but 4'b0001"), replay.err());
    }

    @Test
    void diagnosesAWrongField() {
        Invocation diagnosis = diagnose(STRUCTS.resolve("good.vcd"), "json");
        assertEquals(1, diagnosis.status());
        JsonObject first = diagnosis.json().getAsJsonArray("suspects").get(0).getAsJsonObject();
        assertEquals(4, first.get("line").getAsInt());
    }

    @Test
    void saysWhichOutputTheExpectedValuesLack() throws IOException {
        String renamed = Files.readString(STRUCTS.resolve("good.vcd")).replace("struct rsp", "struct answer");
        Invocation diagnosis = diagnose(Files.writeString(folder.resolve("good.vcd"), renamed), "text");
        assertTrue(diagnosis.err().contains("lacks the output 'rsp'"), diagnosis.err());
    }

    @Test
    void aFieldThatWasNotExpectedIsNoPass() throws IOException {
        String renamed = Files.readString(STRUCTS.resolve("good.vcd")).replace(" sum ", " total ");
        Invocation diagnosis = diagnose(Files.writeString(folder.resolve("good.vcd"), renamed), "text");
        assertEquals(2, diagnosis.status(), diagnosis.out());
        assertTrue(diagnosis.err().contains("lacks a part of the output 'rsp'"), diagnosis.err());
    }

    @Test
    void timesPastAQuarterOfTheRangeAreExpectedWhereTheyWereRecorded() throws IOException {
        Path files = CASES.resolve("vcd-long-femtoseconds");
        String text =
                Files.readString(files.resolve("sec.vhd")).replace("q <= n;", "q <= n when n /= 50 else x\"00\";");
        Path source = Files.writeString(folder.resolve("sec.vhd"), text);
        Path good = files.resolve("run.vcd");
        Path run = Files.writeString(
                folder.resolve("run.vcd"), Files.readString(good).replace("b00110010 &", "b00000000 &"));
        Invocation diagnosis = Invocation.of("diagnose", source, "--wave", run, "--expect", good);
        assertEquals(1, diagnosis.status(), diagnosis.err());
        assertTrue(diagnosis.out().contains("expected 8'h32"), diagnosis.out());
    }

    private static Invocation diagnose(Path expected, String format) {
        return Invocation.of(
                "diagnose",
                STRUCTS.resolve("bad.sv"),
                "--wave",
                STRUCTS.resolve("run.vcd"),
                "--expect",
                expected,
                "--format",
                format);
    }
}
