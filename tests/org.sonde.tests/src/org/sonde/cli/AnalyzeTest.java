package org.sonde.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnalyzeTest {
    private static final String ARCS = """
            name,from,to,weight
            T1,S0,S1,2
            T2,S1,S2,2
            T3,S0,S3,3
            T4,S3,S1,1
            T5,S3,S4,1
            T6,S1,S4,1
            T7,S4,S2,2
            T8,S3,S5,2
            T9,S5,S4,1
            """;
    private static final String COUNTER = """
            module counter(input clk, input up, output reg [3:0] count);
                wire unused = !up;
                always @(posedge clk)
                    if (up) count <= count + 1;
            endmodule
            """;

    private static final String LOCK = """
            module lock(input clk, rst, input [23:0] key, input [7:0] data, output reg [7:0] shown);
                reg [7:0] secret;
                always @(posedge clk) secret <= data;
                always @(posedge clk)
                    if (rst) shown <= 0; else if (key == 24'h5ec2e7) shown <= secret;
            endmodule
            """;

    @TempDir
    Path folder;

    private Path write(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.writeString(folder.resolve(name), text);
    }

    private static Map<String, JsonObject> signals(Invocation run) {
        return run.json().getAsJsonArray("signals").asList().stream()
                .map(JsonElement::getAsJsonObject)
                .collect(Collectors.toMap(signal -> signal.get("name").getAsString(), signal -> signal));
    }

    @Test
    void printsTheExamplesHardestSignals() throws IOException {
        Invocation.of("analyze", Invocation.ROOT.resolve("examples/dct")).assertMatches("analyze-dct", Invocation.ROOT);
    }

    @Test
    void everySignalsFileAndLineLeadToItsDeclaration() throws IOException {
        Path example = Path.of("").toAbsolutePath().relativize(Invocation.ROOT.resolve("examples/dct"));
        Invocation run = Invocation.of("analyze", "--format", "json", example);
        assertEquals(0, run.status());
        assertEquals(0, run.json().get("opaqueBlocks").getAsInt());
        assertTrue(signals(run).containsKey("columns.inner_diff"));
        for (JsonObject signal : signals(run).values()) {
            String line = Files.readAllLines(Path.of(signal.get("file").getAsString()))
                    .get(signal.get("line").getAsInt() - 1);
            assertTrue(line.contains(signal.get("name").getAsString().replaceAll(".*\\.", "")), signal.toString());
            for (String score : List.of("controllability", "observability")) {
                assertTrue(
                        signal.get(score).getAsDouble() >= 0
                                && signal.get(score).getAsDouble() <= 1,
                        signal.toString());
            }
        }
    }

    @Test
    void signalsWithoutAPathDoNotFillTheShortList() throws IOException {
        String debug = IntStream.range(0, 30)
                .mapToObj(i -> "wire debug" + i + " = up;\n")
                .collect(Collectors.joining());
        Path source = write("counter.v", COUNTER.replace("endmodule", debug + "endmodule"));
        Invocation.of("analyze", source).assertMatches("analyze-unconnected", folder);
        assertTrue(Invocation.of("analyze", source, "--all").out().contains("debug29"));
    }

    @Test
    void showsTheControlGraph() throws IOException {
        Invocation.of("analyze", write("counter.v", COUNTER), "--control", "--paths")
                .assertMatches("analyze-control", folder);
    }

    @Test
    void showsThePathsOfATypedGraph() throws IOException {
        Invocation.of("analyze", "--graph", write("arcs.csv", ARCS), "--paths").assertMatches("analyze-graph", folder);
    }

    @Test
    void savesAModelThatScoresTheSame() throws IOException {
        Path saved = folder.resolve("saved.xmi");
        Invocation first =
                Invocation.of("analyze", "--graph", write("arcs.csv", ARCS), "-o", saved, "--format", "json");
        assertEquals(131.0 / 288, first.json().get("testability").getAsDouble(), 1e-12);
        assertEquals(signals(first), signals(Invocation.of("analyze", "--graph", saved, "--format", "json")));
        Invocation sum = Invocation.of("analyze", "--graph", saved, "--model", "paths-sum", "--format", "json");
        assertEquals(1.5, signals(sum).get("S1").get("testability").getAsDouble(), 1e-12);
    }

    @Test
    void neverSavesOverASource() throws IOException {
        Path source = write("counter.v", COUNTER);
        assertEquals(2, Invocation.of("analyze", source, "-o", source).status());
        assertEquals(COUNTER, Files.readString(source));
    }

    @Test
    void printsWhatItCouldReadOfABrokenDesign() throws IOException {
        Invocation.of("analyze", write("counter.v", COUNTER.replace("!up", "!upp")))
                .assertMatches("analyze-error", folder);
    }

    @Test
    void takesOptionsAttachedAndApart() throws IOException {
        write("my includes/name.vh", "`define DECLARE wire `NAME;\n");
        Path source = write("top.v", """
                `include "name.vh"
                module top #(parameter ON = 0) (input a);
                    `DECLARE
                    if (ON) begin : extra wire b; end
                endmodule
                module other; endmodule
                """);
        Path includes = folder.resolve("my includes");
        Path list = write("files.f", "\"+incdir+my includes\" +define+NAME=chosen -PON=1 top.v");
        for (Invocation run : List.of(
                Invocation.of(
                        "analyze",
                        source,
                        "--top",
                        "top",
                        "-I",
                        includes,
                        "-D",
                        "NAME=chosen",
                        "-P",
                        "ON=1",
                        "--format",
                        "json"),
                Invocation.of("analyze", "--format=json", "-I" + includes, "-DNAME=chosen", "-Ptop.ON=1", source),
                Invocation.of("analyze", "--format=json", "--top=top", "-f" + list))) {
            assertEquals(0, run.status(), run.toString());
            assertEquals(Set.of("a", "chosen", "extra.b"), signals(run).keySet());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            analyze                      ; name a design
            analyze no-such-file.v       ; no-such-file.v: error: no such file
            analyze -f no-such-list.f    ; no-such-list.f: error: no such file
            analyze a.v --model deep     ; choose one of logic, paths
            analyze a.v --graph arcs.csv ; not both
            analyze a.v --format xml     ; --format
            analyze a.v --top            ; --top
            analyze a.v --fail-under 80  ; from 0 to 1
            analyze a.v --measure often  ; --measure
            analyze a.v --measure random --wave a.vcd ; not both
            analyze --graph a.csv --model logic       ; a graph has no logic
            analyze --graph a.csv --measure random    ; needs a design
            """)
    void refusesBadUsage(String arguments, String message) {
        Invocation run = Invocation.of((Object[]) arguments.split(" "));
        assertEquals(2, run.status());
        assertTrue(run.err().contains(message), run.err());
    }

    @Test
    void failsUnderARequiredTestability() throws IOException {
        Path source = write("counter.v", COUNTER);
        double score = Invocation.of("analyze", source, "--format", "json")
                .json()
                .get("testability")
                .getAsDouble();
        assertEquals(0, Invocation.of("analyze", source, "--fail-under", score).status());
        Invocation failed = Invocation.of("analyze", source, "--fail-under", score + 0.01);
        assertEquals(1, failed.status());
        assertTrue(failed.out().contains("under the required"), failed.out());
    }

    @Test
    void explainsAndMeasuresALock() throws IOException {
        Path source = write("lock.v", LOCK);
        Invocation.of("analyze", source, "--measure", "random").assertMatches("analyze-lock", folder);
        JsonObject secret = signals(Invocation.of("analyze", source, "--measure", "random", "--format", "json"))
                .get("secret");
        assertEquals(
                "seen only when `key == 24'h5ec2e7`, line 5",
                secret.get("explanation").getAsString());
        assertEquals("[\"secret\",\"shown\"]", secret.get("bestPath").toString());
        assertEquals(0, secret.getAsJsonObject("measured").get("observed").getAsDouble());
    }

    @Test
    void theProjectFileSetsTheThresholdOfFindings() throws IOException {
        write("lock.v", LOCK);
        assertTrue(Invocation.of("analyze", folder).err().contains("[weakly-observable]"));
        write("sonde.json", "{\"weakScore\": 1e-9}");
        assertEquals("", Invocation.of("analyze", folder).err());
    }

    @Test
    void measuresTheExamplesRecordedRun() {
        Map<String, JsonObject> signals = signals(Invocation.of(
                "analyze", Invocation.ROOT.resolve("examples/dct"), "--measure", "runs", "--format", "json"));
        assertEquals(
                1,
                signals.get("out_valid")
                        .getAsJsonObject("measured")
                        .get("observed")
                        .getAsDouble());
        assertEquals(
                "{\"toggled\":1.0,\"injections\":0}",
                signals.get("clk").get("measured").toString());
        double memory = signals.get("transpose.memory")
                .getAsJsonObject("measured")
                .get("observed")
                .getAsDouble();
        assertTrue(memory > 0.1 && memory < 0.9, "half of the memory waits to be read");
    }
}
