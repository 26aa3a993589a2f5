package org.sonde.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.cli.memory.MemoryCoverage;

class MemoryVerbTest {
    private static final Path EXAMPLES = Invocation.ROOT.resolve("examples/memory");

    @TempDir
    Path folder;

    private Invocation repair(String csv, Object... more) throws IOException {
        Path cells = Files.writeString(folder.resolve("cells.csv"), csv);
        return Invocation.of(Stream.concat(
                        Stream.of(
                                "memory", "repair", cells, "--spare-rows", 1, "--spare-columns", 1, "--format", "json"),
                        Stream.of(more))
                .toArray());
    }

    private static String verdict(Invocation run) {
        return run.status() + " " + run.json().get("repairable") + " "
                + run.json().get("rows") + " " + run.json().get("columns");
    }

    @Test
    void keepsTheContract() throws IOException {
        assertEquals("0 true [3] [9]", verdict(repair("row,column\n3,1\n3,2\n5,9\n6,9\n6,9\n")));
        assertEquals(
                "0 true [3] [9]", verdict(repair("\uFEFFLot 7\r\nColumn;Row\r\n1;3\r\n2;3\r\n\r\n0x9;5\r\n9;6\r\n")));
        assertEquals("0 true [] []", verdict(repair("row,column\n")));
        assertEquals("1 false [] []", verdict(repair("row,column\n1,1\n2,2\n3,3\n")));
        assertTrue(Invocation.of("memory", "--format", "json", "repair", EXAMPLES.resolve("fails.csv"))
                .json()
                .has("reason"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "row,column/1,2/3,x|3|'x' is not a column",
                "row,column/-1,2|2|'-1' is not a row",
                "row,column/1|2|has no column",
                "row,column/1,8|2|outside the array",
                "1,2/3,4|1|no header",
                "row,column/# lot 7/#REF!,2|3|spreadsheet",
                "1,2/row,column|1|above the header"
            })
    void refusesAMalformedMapAtItsLine(String csv, int line, String message) throws IOException {
        Invocation run = repair(csv.replace('/', '\n'), "--size", "8x8");
        assertEquals(2, run.status());
        assertEquals(line, run.firstDiagnostic().get("line").getAsInt());
        assertTrue(run.firstDiagnostic().get("message").getAsString().contains(message), run.out());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "covers|repair @fails.csv --spare-rows 2 --spare-columns 5 --method covers --size 11x11",
                "on-the-fly|repair @detected.csv --spare-rows 2 --spare-columns 4 --method on-the-fly --size 16x32 --group-width 2 --segments 4",
                "coverage|coverage @march-ss.march",
                "run|run C- --faults @faults.txt --spare-rows 2 --spare-columns 1",
                "four-heads|run B --four-heads --depth 16",
                "online|online --spare-words 8 --faults @faults.txt",
                "rate|rate --size 256x32 --spare-rows 1 --spare-columns 4 --group-width 4 --samples 100"
            })
    void reports(String name, String arguments) throws IOException {
        Invocation.of(Stream.of(("memory " + arguments).split(" "))
                        .map(word -> word.replace("@", EXAMPLES + "/"))
                        .toArray())
                .assertMatches("memory-" + name, EXAMPLES);
    }

    @Test
    void testTimes() {
        List<String> times = new ArrayList<>();
        for (int log : new int[] {10, 20, 24}) {
            double n = 1 << log;
            Stream.of(n, n * log, Math.pow(n, 1.5), n * n)
                    .forEach(accesses -> times.add(MemoryCoverage.duration(accesses * 100e-9)));
        }
        assertEquals(
                "102.4 us, 1.024 ms, 3.277 ms, 104.9 ms, 104.9 ms, 2.097 s, 107.4 s, 1.273 days, 1.678 s, 40.27 s, 1.909 h, 325.8 days",
                String.join(", ", times));
        assertTrue(
                Invocation.of("memory", "coverage", "C-", "--depth", 256).out().contains("25.6 us"));
    }

    @Test
    void aRunsFailMapIsRepairedAndDrawn() throws Exception {
        Path map = folder.resolve("fails.csv");
        Path picture = folder.resolve("map.svg");
        assertEquals(
                1,
                Invocation.of("memory", "run", "C-", "--faults", EXAMPLES.resolve("faults.txt"), "-o", map)
                        .status());
        assertEquals(
                "0 true [17,200] [3]",
                verdict(Invocation.of(
                        "memory",
                        "repair",
                        map,
                        "--spare-rows",
                        2,
                        "--spare-columns",
                        1,
                        "-o",
                        picture,
                        "--format",
                        "json")));
        String tips = javax.xml.parsers.DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(picture.toFile())
                .getDocumentElement()
                .getTextContent();
        assertTrue(tips.contains("row 200 is on spare row 1") && tips.contains("row 17, column 6"), tips);
    }

    @Test
    void suggestsABistForRamsOnlyAndNeverReplacesASource() throws IOException {
        String source = """
                module top(input clk, input [4:0] a, input [6:0] d, output reg [6:0] q);
                  reg [6:0] ram [0:23], rom [0:31], few [0:3];
                  always @(posedge clk) begin ram[a] <= d; few[a[1:0]] <= d; q <= ram[a] ^ rom[a] ^ few[a[1:0]]; end
                endmodule
                """;
        Path design = Files.writeString(folder.resolve("top.v"), source);
        Invocation listed = Invocation.of("memory", "bist", design, "--format", "json");
        assertEquals(1, listed.json().getAsJsonArray("memories").size());
        assertEquals("untested-memory", listed.firstDiagnostic().get("code").getAsString());
        assertEquals(2, Invocation.of("memory", "bist", design, "-o", design).status());
        assertEquals(source, Files.readString(design));
        Path bist = folder.resolve("bist.v");
        assertEquals(
                0,
                Invocation.of("memory", "bist", "--depth", 4, "--width", 4, "-o", bist)
                        .status());
        assertEquals(0, Invocation.of("memory", "bist", design, "-o", bist).status());
        assertTrue(Files.readString(bist).contains("DEPTH = 24"));
        assertEquals(0, Invocation.of("analyze", bist).status());
    }

    @Test
    void mutatedFilesNeverCrash() throws IOException {
        MutatedSamples.check(
                folder, EXAMPLES.resolve("fails.csv"), "memory", "repair", "--spare-rows", 2, "--spare-columns", 3);
        MutatedSamples.check(
                folder,
                EXAMPLES.resolve("detected.csv"),
                "memory",
                "repair",
                "--method",
                "on-the-fly",
                "--spare-columns",
                1);
        MutatedSamples.check(folder, EXAMPLES.resolve("march-ss.march"), "memory", "run", "--depth", 4);
        MutatedSamples.check(folder, EXAMPLES.resolve("faults.txt"), "memory", "run", "MATS", "--faults");
    }
}
