package org.sonde.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonde.core.text.SourceFile;
import org.sonde.diagnosis.revision.Hunks;
import org.sonde.rtl.edit.Edit;

/** {@code --expect FOLDER} and {@code --since}. */
class WorkingVersionTest {
    private static final String WORKING = """
            module mix(input clk, input [7:0] a, output reg [7:0] y);
              reg [7:0] p = 0, q = 0;
              always @(posedge clk) begin
                p <= {a[2:0], a[7:3]} ^ 8'h5b;

                q <= p * 8'd37 + (p >> 2);

                y <= q + 8'd1;
              end
            endmodule
            """;
    private static final String BENCH = """
            module tb;
              reg clk = 0; reg [7:0] a = 0, p, q; wire [7:0] y; integer i;
              mix dut(clk, a, y);
              initial for (i = 0; i < 20; i = i + 1) begin
                a = 29 * i; p = {a[2:0], a[7:3]} ^ 8'h5b; q = p * 37 + (p >> 2) + 1;
                repeat (6) #5 clk = !clk;
                %s
              end
            endmodule
            """;
    private static final String CHECK = "if (y !== q) $display(\"ERROR\");";

    /** No small edit undoes this. */
    private static final String BROKEN = WORKING.replace("p * 8'd37 + (p >> 2)", "(p << 5) + p");

    @TempDir
    Path folder;

    private Path design;

    @BeforeEach
    void writeWorkingVersion() throws IOException {
        design = folder.resolve("mix.v");
        Files.writeString(Files.createDirectory(folder.resolve("good")).resolve("mix.v"), WORKING);
        Files.writeString(folder.resolve("tb.v"), BENCH.formatted(CHECK));
    }

    @Test
    void findsTheHarmfulChangeAmongHarmlessOnes() throws IOException {
        JsonObject json = diagnose(
                BROKEN.replace("q + 8'd1", "8'd1 + q").replace("module mix", "// Mixes.\nmodule mix"),
                "--expect",
                folder.resolve("good"));
        JsonObject first = suspect(json, 0);
        assertEquals(7, first.get("line").getAsInt());
        assertTrue(first.getAsJsonObject("fix").get("replacement").getAsString().contains("8'd37"));
        assertEquals(
                "dut.q", json.getAsJsonObject("firstDivergence").get("monitor").getAsString());
    }

    @Test
    void findsTwoChangesThatMustBothBeUndone() throws IOException {
        JsonObject json = diagnose(
                BROKEN.replace("8'h5b", "~a").replace("q + 8'd1", "8'd1 + q"), "--expect", folder.resolve("good"));
        assertEquals(
                List.of(4, 6),
                Stream.of(0, 1)
                        .map(rank -> suspect(json, rank).get("line").getAsInt())
                        .sorted()
                        .toList());
        assertTrue(suspect(json, 0).get("reason").getAsString().startsWith("one of 2 changes"));
    }

    @Test
    void comparesThePortsUnderABenchThatChecksNothing() throws IOException {
        Files.writeString(folder.resolve("tb.v"), BENCH.formatted(""));
        assertEquals(
                6,
                suspect(diagnose(BROKEN, "--expect", folder.resolve("good")), 0)
                        .get("line")
                        .getAsInt());
    }

    @Test
    void readsARevisionFromGit() throws Exception {
        Files.writeString(design, WORKING);
        git("init", "-q");
        git("add", "mix.v");
        git("-c", "user.name=test", "-c", "user.email=test@example.org", "commit", "-qm", "Add the mixer");
        assertEquals(
                6, suspect(diagnose(BROKEN, "--since", "HEAD"), 0).get("line").getAsInt());
        assertEquals(BROKEN, Files.readString(design));

        Invocation unknown =
                Invocation.of("diagnose", design, "--testbench", folder.resolve("tb.v"), "--since", "no-such-tag");
        assertEquals(2, unknown.status());
        assertTrue(unknown.err().contains("no-such-tag"), unknown.err());
    }

    @Test
    void undoingEveryHunkGivesTheWorkingVersion() {
        for (int seed = 0; seed < 300; seed++) {
            Random random = new Random(seed);
            String lineEnd = random.nextBoolean() ? "\n" : "\r\n";
            String working = randomLines(random, lineEnd);
            SourceFile present = new SourceFile(Path.of("a.v"), randomLines(random, lineEnd));
            StringBuilder text = new StringBuilder(present.text());
            List<Edit> hunks = Hunks.between(present, working);
            for (int i = hunks.size() - 1; i >= 0; i--) {
                text.replace(
                        hunks.get(i).range().start(),
                        hunks.get(i).range().end(),
                        hunks.get(i).replacement());
            }
            assertEquals(words(working), words(text.toString()), "seed " + seed);
        }
    }

    private static String randomLines(Random random, String lineEnd) {
        return IntStream.range(0, 1 + random.nextInt(12))
                .mapToObj(i -> List.of("a", "b", "c", "d", "").get(random.nextInt(5)) + lineEnd)
                .collect(Collectors.joining());
    }

    private static List<String> words(String text) {
        return text.lines().filter(line -> !line.isBlank()).toList();
    }

    private void git(String... words) throws Exception {
        List<String> command = Stream.concat(Stream.of("git"), Stream.of(words)).toList();
        assertEquals(
                0,
                new ProcessBuilder(command).directory(folder.toFile()).start().waitFor());
    }

    private JsonObject diagnose(String text, String option, Object version) throws IOException {
        Files.writeString(design, text);
        Invocation run = Invocation.of(
                "diagnose", design, "--testbench", folder.resolve("tb.v"), option, version, "--format", "json");
        assertEquals(1, run.status(), run.out());
        return run.json();
    }

    private static JsonObject suspect(JsonObject json, int rank) {
        return json.getAsJsonArray("suspects").get(rank).getAsJsonObject();
    }
}
