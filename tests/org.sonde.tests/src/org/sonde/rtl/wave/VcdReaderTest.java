package org.sonde.rtl.wave;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Problem;
import org.sonde.rtl.Bench;

class VcdReaderTest {
    private static final String DESIGN = "module dut(input [3:0] a, output [3:0] y); assign y = ~a; endmodule";
    private static final String PORTS = "$var wire 4 ! a [3:0] $end\n$var wire 4 \" y [3:0] $end\n";
    private static final String VALUES =
            "#0\n$dumpvars\nb0 !\nb1111 \"\n$end\n#5\nb101 !\nb1010 \"\n#9\nbz1 !\nbx0 \"\n";
    private static final String WAVE = wave(scope("tb", scope("u", PORTS)), VALUES);

    @TempDir
    Path folder;

    private static String scope(String name, String inside) {
        return "$scope module " + name + " $end\n" + inside + "$upscope $end\n";
    }

    private static String wave(String scopes, String values) {
        return "$timescale 1ns $end\n" + scopes + "$enddefinitions $end\n" + values;
    }

    private Bench.Outcome replay(byte[] wave, String scope) throws IOException {
        return Bench.replay(DESIGN, Files.write(folder.resolve("a run.vcd"), wave), scope);
    }

    private Bench.Outcome replay(String wave) throws IOException {
        return replay(wave.getBytes(StandardCharsets.UTF_8), null);
    }

    private static void assertExact(Bench.Outcome outcome) {
        assertEquals(List.of(), outcome.messages());
        assertEquals(3, outcome.result().compared());
    }

    private void assertRefused(String wave, long line, String words) {
        Diagnostic refusal =
                assertThrows(BadInputException.class, () -> replay(wave)).diagnostic();
        assertTrue(refusal.message().contains(words), refusal.message());
        assertEquals(line, refusal.line());
    }

    private static byte[] gzip(String text) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(text.getBytes(StandardCharsets.UTF_8));
        }
        return bytes.toByteArray();
    }

    @Test
    void readsAFileHoweverItWasSaved() throws IOException {
        assertExact(replay(WAVE));
        assertExact(replay("\uFEFF" + WAVE.replace("\n", "\r\n")));
        assertExact(replay(WAVE.replace("\n", " ")));

        assertExact(replay(WAVE.getBytes(StandardCharsets.UTF_16), null));
        assertExact(replay(WAVE.getBytes(StandardCharsets.UTF_16LE), null));
        assertExact(replay(gzip(WAVE), null));
    }

    @Test
    void readsCommercialSpellings() throws IOException {
        assertExact(replay(WAVE.replace("a [3:0]", "\\a [3:0]").replace("y [3:0]", "y[3:0]")));
        assertExact(replay(WAVE.replace("a [3:0]", "A").replace("y [3:0]", "Y[3:0]")));
        assertExact(replay(WAVE.replace("b101 !", "BLHLH !").replace("bx0", "bUW-L")));
        assertExact(replay(WAVE.replace("b101 !", "b0b0101 !").replace("$enddefinitions $end\n#0\n", "")));
        assertExact(replay(WAVE.replace("$var wire 4 !", "$end $var wire 4 !")));
        assertExact(replay(WAVE.replace("#5", "$comment b1 ! $end\n#5\n#5\n$dumpall $end")));
        assertExact(replay(wave(
                scope("u", PORTS + "$var real 64 r t $end $var string 0 s name $end $var event 1 e go $end\n"),
                VALUES + "r1.5e3 r\nsIDLE s\n1e\n")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"a [%s]", "a[%s]", "a(%s)", "\\a[%s]"})
    void joinsBitBlastedVectors(String spelling) throws IOException {
        String bits = IntStream.range(0, 4)
                .mapToObj(i -> "$var wire 1 c" + i + " " + spelling.formatted(i) + " $end\n")
                .collect(Collectors.joining());
        assertExact(replay(wave(
                scope("u", bits + "$var wire 2 h y [3:2] $end $var wire 2 l y [1:0] $end\n"),
                "#0 0c0 0c1 0c2 0c3 b11 h b11 l #1 1c0 b10 l #2 1c3 b1 h\n")));
    }

    @ParameterizedTest
    @CsvSource({"1ns,5 ns", "10 ps,50 ps", "100 us,500 us", "1 fs,5 fs", "25ns,125 ns", "1.0 NS,5 ns", "1s,time 5"})
    void reportsTimesInTheWaveformsScale(String scale, String time) throws IOException {
        String message = replay(WAVE.replace("1ns", scale).replace("b1010", "b1011"))
                .messages()
                .get(0);
        assertTrue(message.contains("'y' = 4'b1010 at " + time + ", but 4'b1011"), message);
    }

    @ParameterizedTest
    @CsvSource({"#5.0,#9,5 ns", "#3.25,#9.0,3.25 ns", "#0.30000000000000004,#1e1,300 ps"})
    void takesAFinerTickForFractionalTimes(String first, String second, String time) throws IOException {
        String wave = WAVE.replace("#5", first).replace("#9", second).replace("b1010", "b1011");
        String message = replay(wave).messages().get(0);
        assertTrue(message.contains(" at " + time + ","), message);
    }

    @Test
    void takesTimesOfUpTo63Bits() throws IOException {
        assertExact(replay(WAVE.replace("#9", "#9223372036854775806")));
        assertRefused(WAVE.replace("#9", "#9223372036854775808"), 17, "past the limit");
    }

    @Test
    void mergesRepeatedScopesAndPrefersTheDesignToItsTestBench() throws IOException {
        Bench.Outcome outcome = replay(wave(
                scope("tb", PORTS)
                        + PORTS.lines()
                                .map(port -> scope("tb", scope("u", port + "\n")))
                                .collect(Collectors.joining()),
                VALUES));
        assertExact(outcome);
        assertEquals("tb.u", outcome.result().scope());
    }

    @Test
    void asksWhichOfTwoInstancesIsMeant() throws IOException {
        String two = wave(scope("tb", scope("left", PORTS) + scope("right", PORTS)), VALUES);
        assertRefused(two, 0, "'tb.left', 'tb.right'; choose one with --scope");
        byte[] bytes = two.getBytes(StandardCharsets.UTF_8);
        for (String spelling : List.of("tb.right", "/tb/right", "RIGHT")) {
            assertEquals("tb.right", replay(bytes, spelling).result().scope());
        }
        assertTrue(assertThrows(BadInputException.class, () -> replay(bytes, "middle"))
                .getMessage()
                .contains("no scope 'middle'"));
    }

    @Test
    void refusesAWaveformOfAnotherDesign() {
        assertRefused(WAVE.replace(" a ", " p ").replace(" y ", " q "), 0, "another design");
        assertRefused(WAVE.replace(" a ", " p "), 0, "lacks the input 'a'");
        assertRefused(WAVE.replace("4 ! a [3:0]", "8 ! a [7:0]"), 0, "8 bits in the waveform and 4");
        assertRefused(WAVE.replace("4 ! a [3:0]", "3 ! a [2:0]"), 0, "3 bits in the waveform and 4");
    }

    @Test
    void namesTheLineOfAFault() {
        assertRefused("", 0, "not a VCD file");
        assertRefused(DESIGN, 0, "not a VCD file");
        assertRefused(WAVE.replace("b101 !", "b121 !"), 15, "not a binary value");
        assertRefused(WAVE.replace("b101 !", "b101 ?"), 15, "no $var declares");
        assertRefused(WAVE.replace("b101 !", "b10101 !"), 15, "4 bits");
        assertRefused(WAVE.replace("#9", "#3"), 17, "lies before");
        assertRefused(WAVE.replace("$timescale ", "$timescale\u00A0 "), 1, "no-break space");
        assertRefused(WAVE.replace("1ns", "1 week"), 1, "time scale");
        assertRefused(wave(scope("u", PORTS), ""), 0, "holds no values");
    }

    @Test
    void aCutInsideALineIsNeverADifference() throws IOException {
        for (int length = 1; length < WAVE.length() - 1; length++) {
            String cut = WAVE.substring(0, length);
            if (length < WAVE.indexOf("b1111 ") + 7) {
                if (!cut.endsWith("!") && !cut.endsWith("!\n")) {
                    assertThrows(BadInputException.class, () -> replay(cut), cut);
                }
            } else if (cut.matches("(?s).*#[59]\n.*b[01xz]* ?")) {
                assertEquals(List.of(Problem.CUT_OFF_WAVEFORM), replay(cut).problems(), cut);
            }
        }
        assertEquals(
                List.of(Problem.CUT_OFF_WAVEFORM),
                replay(WAVE.substring(0, WAVE.indexOf("bx0") - 1)).problems());
        assertEquals(List.of(Problem.CUT_OFF_WAVEFORM), replay(WAVE + "#12").problems());
    }

    @Test
    void aCutOffArchiveGivesWhatItHolds() throws IOException {
        byte[] whole = gzip(wave(
                scope("u", PORTS),
                IntStream.range(0, 2000)
                        .mapToObj(i -> "#" + i + (i % 2 == 0 ? "\nb0 !\nb1111 \"\n" : "\nb1 !\nb1110 \"\n"))
                        .collect(Collectors.joining())));
        Bench.Outcome outcome = replay(Arrays.copyOf(whole, whole.length / 2), null);
        assertEquals(List.of(Problem.CUT_OFF_WAVEFORM), outcome.problems());
        assertTrue(outcome.result().compared() > 500);
    }
}
