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
import org.sonde.analysis.testability.PathModel;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.Progress;
import org.sonde.workspace.Project;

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
            analyze a.v --model deep     ; choose one of paths
            analyze a.v --graph arcs.csv ; not both
            analyze a.v --format xml     ; --format
            analyze a.v --top            ; --top
            """)
    void refusesBadUsage(String arguments, String message) {
        Invocation run = Invocation.of((Object[]) arguments.split(" "));
        assertEquals(2, run.status());
        assertTrue(run.err().contains(message), run.err());
    }

    @Test
    void lowScoresAreFewAndGroupedByDeclaration() throws IOException {
        String idleWires =
                IntStream.range(0, 30).mapToObj(i -> "wire idle" + i + " = a;").collect(Collectors.joining("\n"));
        write("top.v", "module leaf(input a, output y); assign y = a;\n" + idleWires + """
                endmodule
                module top(input a, output y, z); leaf one(a, y); leaf two(a, z); endmodule
                """);
        Diagnostics diagnostics = new Diagnostics();
        List<Diagnostic> low = Project.open(folder, diagnostics)
                .analyze(PathModel.DEFAULT, diagnostics, Progress.NONE)
                .lowScores();
        assertEquals(
                5,
                low.stream()
                        .map(finding -> finding.range().text())
                        .filter(name -> name.startsWith("idle"))
                        .distinct()
                        .count());
        assertEquals(5, low.size());
        assertTrue(
                low.stream().allMatch(finding -> finding.message().matches(".*reaches no output.*hardest of 2 .*")),
                low.toString());
    }
}
