package org.sonde.rtl.wave.format;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.rtl.Bench;
import org.sonde.rtl.wave.Recording;
import org.sonde.rtl.wave.Steps;
import org.sonde.rtl.wave.Waveform;

/** Holds the FST reader to the VCD file of the same run. */
class FstReaderTest {
    private static final String DESIGN = """
            module dut(input clk, input [69:0] a, output reg [69:0] y, output [69:0] copy, output reg [4:0] n = 0);
              always @(posedge clk) begin y <= y ^ a; if (a[0]) y <= a; n <= n + 1; end
              assign copy = y | 70'b0;
            endmodule
            """;
    /** Each $dumpflush ends a block. */
    private static final String BENCH = """
            module tb;
              reg clk = 0; reg [69:0] a = 1; real r = 0.5; integer i;
              dut u(.clk(clk), .a(a));
              initial begin
                $dumpfile("run.wave"); $dumpvars;
                for (i = 0; i < 200; i = i + 1) begin
                  #3 clk = 1;
                  #2 clk = 0; a = {$random, $random, $random}; r = r * 1.25;
                  if (i % 7 == 0) a[9:6] = 4'bxz01;
                  if (i % 50 == 49) $dumpflush;
                  // PAUSE
                end
              end
            endmodule
            """;

    @TempDir
    Path folder;

    private Path icarus(String bench, String format) throws IOException, InterruptedException {
        Bench.assumeInstalled("iverilog");
        Bench tools = new Bench(folder);
        tools.write("dut.v", DESIGN);
        tools.write("tb.v", bench);
        tools.run("iverilog", "-o", "run.vvp", "dut.v", "tb.v");
        tools.run("vvp", "-n", "run.vvp", format);
        return Files.move(folder.resolve("run.wave"), folder.resolve("a run" + format));
    }

    private static Map<String, String> byName(Path file) {
        Histories read = new Histories(file);
        return read.header.variables().stream().collect(Collectors.toMap(Variable::path, read::of));
    }

    @ParameterizedTest
    @ValueSource(strings = {"-fst", "-fst-speed", "-fst-space", "-fst-space-speed"})
    void givesTheValuesOfIcarusVcd(String format) throws IOException, InterruptedException {
        Path fst = icarus(BENCH, format);
        Map<String, String> expected = byName(icarus(BENCH, "-vcd"));
        assertEquals(expected, byName(fst));
        assertTrue(expected.get("tb.r").startsWith("201 changes"));

        Path packed = folder.resolve("run.fst.gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(packed))) {
            Files.copy(fst, out);
        }
        Bench.Outcome replay = Bench.replay(DESIGN, packed, null);
        assertEquals(List.of(), replay.messages());
        assertTrue(replay.result().compared() > 500);
    }

    @Test
    void takesTheStateAfterABlackoutFromTheRecording() throws IOException, InterruptedException {
        String pausing = BENCH.replace("// PAUSE", "if (i == 20) $dumpoff; if (i == 33) $dumpon;");
        Bench.Outcome replay = Bench.replay(DESIGN, icarus(pausing, "-fst"), null);
        assertEquals(List.of(Problem.WAVEFORM_GAP), replay.problems());
        assertEquals(0, replay.result().mismatches());
    }

    /** Long and repetitive lists take the far copies of FastLZ's second level. */
    @ParameterizedTest
    @ValueSource(strings = {"--fourpack", "--fastpack", "--zlibpack", "--compress"})
    void readsWhatGtkWaveMakesOfRandomValues(String packing) throws IOException, InterruptedException {
        Bench.assumeInstalled("vcd2fst");
        Bench tools = new Bench(folder);
        Path vcd = tools.write("run.vcd", randomVcd(new Random(packing.hashCode())));
        tools.run("vcd2fst", packing, "run.vcd", "run.fst");
        Histories read = new Histories(folder.resolve("run.fst"));
        read.assertEqualTo(new Histories(vcd));
        assertTrue(read.changes() > 5000);
    }

    private static String randomVcd(Random random) {
        int[] widths = {1, 1, 2, 7, 8, 9, 63, 64, 65, 300};
        StringBuilder text = new StringBuilder("$timescale 10ps $end\n$scope module t $end\n");
        for (int i = 0; i < widths.length; i++) {
            text.append("$var wire %d c%d v%d $end\n".formatted(widths[i], i, i));
        }
        text.append("$var wire 300 twin twin $end\n$var wire 9 c5 alias $end\n$var string 0 s state $end\n");
        text.append("$var real 64 r level $end\n$upscope $end\n$enddefinitions $end\n");
        for (int step = 0; step < 1500; step++) {
            text.append('#')
                    .append(step * 1000L + (step == 0 ? 0 : random.nextInt(1000)))
                    .append('\n');
            for (int i = 0; i < widths.length; i++) {
                if (step == 0 || random.nextBoolean()) {
                    Random digits = new Random(random.nextInt(200));
                    String alphabet = digits.nextInt(3) == 0 ? "01xzhuwl-" : "01";
                    String value = digits.ints(widths[i], 0, alphabet.length())
                            .mapToObj(digit -> alphabet.substring(digit, digit + 1))
                            .collect(Collectors.joining());
                    text.append(widths[i] == 1 ? value + "c" + i : "b" + value + " c" + i)
                            .append('\n');
                    text.append(widths[i] == 300 ? "b" + value + " twin\n" : "");
                }
            }
            text.append("sa\\040state\\344")
                    .append(random.nextInt(3))
                    .append(" s\nr")
                    .append(step)
                    .append(".25 r\n");
        }
        return text.toString();
    }

    @ParameterizedTest
    @ValueSource(strings = {"-fst", "-vcd"})
    void seekingGivesWhatReadingGives(String format) throws IOException, InterruptedException {
        Path file = icarus(BENCH, format);
        if (format.equals("-fst")) {
            try (FstFile blocks = new FstFile(file)) {
                assertTrue(new FstIndex(blocks).blocks.size() > 2);
            }
        }
        Random random = new Random(1);
        try (Waveform sought = routed(file)) {
            for (long time : new long[] {997, 0, 250, 251, 253, 500, random.nextInt(999), random.nextInt(999)}) {
                Recording expected = new Recording(64);
                Steps steps = new Steps();
                try (Waveform plain = routed(file)) {
                    while (plain.read(steps) && steps.time(0) <= time) {
                        for (int entry = 0; entry < steps.first(1); entry++) {
                            steps.copyTo(entry, expected);
                        }
                        steps.truncate(0);
                    }
                }
                Recording found = new Recording(64);
                sought.seek(time, found);
                assertArrayEquals(expected.bits, found.bits, "at " + time);
                assertArrayEquals(expected.unknown, found.unknown, "at " + time);
                assertTrue(sought.read(steps));
                assertEquals(steps.time(0), steps.time(1));
            }
        }
    }

    /** The values at a block's start do not include strings. */
    @Test
    void seekingFindsAStringInAnEarlierBlock() throws IOException, InterruptedException {
        Bench.assumeInstalled("vcd2fst");
        Bench tools = new Bench(folder);
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        for (String values : List.of("#0\nsidle s\n0a\n#5\nsbusy s\n#9\n", "#10\n1a\n#20\n0a\n")) {
            tools.write(
                    "part.vcd", "$var string 0 s state $end\n$var wire 1 a a $end\n$enddefinitions $end\n" + values);
            tools.run("vcd2fst", "part.vcd", "part.fst");
            try (FstFile part = new FstFile(folder.resolve("part.fst"))) {
                FstIndex.Block block = new FstIndex(part).blocks.get(0);
                long from = joined.size() == 0 ? 0 : block.start() - 9;
                joined.write(part.read(from, (from == 0 ? block.end() : part.size()) - from));
            }
        }
        List<String> seen = new ArrayList<>();
        try (ChangeReader reader =
                ChangeReader.open(Files.write(folder.resolve("run.fst"), joined.toByteArray()), new Diagnostics())) {
            reader.select(0);
            reader.restartBefore(15);
            assertEquals(10, reader.nextTime());
            reader.read(new Changes() {
                @Override
                public void bits(int channel, Digits digits) {
                    seen.add("bits");
                }

                @Override
                public void text(int channel, String text) {
                    seen.add(text);
                }

                @Override
                public void recording(boolean on) {
                    seen.add("switch");
                }
            });
        }
        assertEquals(List.of("busy"), seen);
    }

    private static Waveform routed(Path file) {
        Waveform wave = new Waveform(file, new Diagnostics());
        wave.header().variables().stream()
                .filter(Variable::hasDigits)
                .forEach(variable -> wave.route(variable, 128L * variable.channel()));
        return wave;
    }

    @Test
    void refusesAFileThatIsCutOffAnywhere() throws IOException, InterruptedException {
        for (String format : List.of("-fst", "-fst-space")) {
            byte[] whole = Files.readAllBytes(icarus(BENCH, format));
            for (int length = 9; length < whole.length; length += 1 + length / 8) {
                Path cut = Files.write(folder.resolve("cut.fst"), Arrays.copyOf(whole, length));
                String message = assertThrows(BadInputException.class, () -> new Histories(cut))
                        .getMessage();
                assertTrue(message.contains("cut off"), message);
            }
        }
    }

    @Test
    void damageIsNeverACrash() throws IOException, InterruptedException {
        Random random = new Random(2);
        int refused = 0;
        for (String format : List.of("-fst", "-fst-speed")) {
            byte[] whole = Files.readAllBytes(icarus(BENCH.replace("200", "12"), format));
            for (int round = 0; round < 400; round++) {
                byte[] damaged = whole.clone();
                damaged[random.nextInt(whole.length)] ^= (byte) (1 + random.nextInt(255));
                try (Waveform wave = routed(Files.write(folder.resolve("damaged.fst"), damaged))) {
                    wave.seek(Long.MAX_VALUE, (slot, mask, bits, unknown) -> {});
                } catch (BadInputException e) {
                    refused++;
                }
            }
        }
        assertTrue(refused > 100, refused + " refused");
    }

    @Test
    void readsTheFinishedBlocksOfARunThatWasKilled() throws IOException, InterruptedException {
        Path whole = icarus(BENCH, "-fst");
        byte[] bytes = Files.readAllBytes(whole);
        try (FstFile file = new FstFile(whole)) {
            long end = new FstIndex(file).blocks.get(1).end();
            Files.write(folder.resolve("killed.fst"), Arrays.copyOf(bytes, (int) end + 20));
        }
        // The hierarchy is the last part that starts as gzip does.
        int start = new String(bytes, StandardCharsets.ISO_8859_1).lastIndexOf("\037\213\010");
        try (var in = new GZIPInputStream(new ByteArrayInputStream(bytes, start, bytes.length))) {
            Files.copy(in, folder.resolve("killed.fst.hier"));
        }
        Bench.Outcome replay = Bench.replay(DESIGN, folder.resolve("killed.fst"), null);
        assertEquals(List.of(Problem.UNFINISHED_WAVEFORM), replay.problems());
        assertTrue(replay.result().compared() > 200);
    }
}
