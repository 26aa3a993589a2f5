package org.sonde.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonde.rtl.Bench;

class ReportVerbTest {
    private static final String NAME = "</script>=1+1";

    @TempDir
    Path folder;

    private String written(String name) throws IOException {
        return Files.readString(folder.resolve(name));
    }

    @Test
    void reportsTheSuspectWithAFixThatStandsAtItsRegion() throws Exception {
        FailingRun failing = FailingRun.of(folder, "x + y", "x - y");
        Invocation run = Invocation.of(
                "report",
                folder.resolve("dut.v"),
                "--wave",
                folder.resolve("run.vcd"),
                "--expect",
                folder.resolve("good.vcd"),
                "-o",
                folder.resolve("r.sarif"),
                "-o",
                folder.resolve("r.html"));
        assertEquals(1, run.status(), run.err());
        JsonObject first = JsonParser.parseString(written("r.sarif"))
                .getAsJsonObject()
                .getAsJsonArray("runs")
                .get(0)
                .getAsJsonObject()
                .getAsJsonArray("results")
                .asList()
                .stream()
                .map(JsonElement::getAsJsonObject)
                .filter(result -> result.get("ruleId").getAsString().equals("suspect"))
                .findFirst()
                .orElseThrow();
        JsonObject change = first.getAsJsonArray("fixes")
                .get(0)
                .getAsJsonObject()
                .getAsJsonArray("artifactChanges")
                .get(0)
                .getAsJsonObject()
                .getAsJsonArray("replacements")
                .get(0)
                .getAsJsonObject();
        JsonObject region = change.getAsJsonObject("deletedRegion");
        String line =
                failing.source().lines().toList().get(region.get("startLine").getAsInt() - 1);
        assertEquals(
                "-",
                line.substring(
                        region.get("startColumn").getAsInt() - 1,
                        region.get("endColumn").getAsInt() - 1));
        assertEquals("+", change.getAsJsonObject("insertedContent").get("text").getAsString());

        String page = written("r.html");
        assertTrue(page.contains("<ins>assign s = x + y;</ins>"));
        List<String> links = Pattern.compile("href='#?([^']*)'")
                .matcher(page)
                .results()
                .map(link -> link.group(1))
                .toList();
        assertTrue(links.contains("f0l29"));
        links.forEach(link -> assertTrue(page.contains("id='" + link + "'"), link));
    }

    @Test
    void keepsAHostileNameAsTextInEveryOutput() throws Exception {
        Path design = Files.writeString(folder.resolve("a b.v"), """
        module top (input clk, input rst, input go, output reg q, output \\=1+1 , output busy);
            reg [1:0] \\NAME ;
            always @(posedge clk)
                if (rst) \\NAME <= 0;
                else case (\\NAME )
                    0: if (go) \\NAME <= 1;
                    1: \\NAME <= 2;
                    2: \\NAME <= 0;
                endcase
            always @* if (\\NAME == 1) q = go;
            assign \\=1+1 = go, busy = \\NAME != 0;
        endmodule
        """.replace("NAME", NAME));
        assertEquals(
                0,
                Invocation.of(
                                "report",
                                design,
                                "-o",
                                folder.resolve("r.html"),
                                "-o",
                                folder.resolve("r.sarif"),
                                "-o",
                                folder.resolve("r.csv"))
                        .status());
        for (String verb : List.of("graph", "fsm")) {
            assertEquals(
                    0,
                    Invocation.of(verb, design, "-o", folder.resolve(verb + ".svg"))
                            .status());
        }
        for (String markup : List.of("r.html", "graph.svg", "fsm.svg")) {
            assertFalse(written(markup).contains("</script"), markup);
            assertTrue(written(markup).contains("&lt;/script&gt;=1+1"), markup);
        }
        assertTrue(written("r.csv").contains("\"'=1+1\","), written("r.csv"));
        assertTrue(written("r.csv").contains("\"" + NAME + "\","));
        assertTrue(written("r.sarif").contains("a%20b.v"));
        assertTrue(
                Invocation.of("analyze", design, "--format", "json").json().getAsJsonArray("signals").asList().stream()
                        .anyMatch(signal -> signal.getAsJsonObject()
                                .get("name")
                                .getAsString()
                                .equals(NAME)));
    }

    @Test
    void keepsATableThatItDidNotWrite() throws IOException {
        Path table = Files.writeString(folder.resolve("expected.csv"), "time,q\n");
        assertEquals(
                2,
                Invocation.of("report", Invocation.ROOT.resolve("examples/dct"), "-o", table)
                        .status());
        assertEquals("time,q\n", written("expected.csv"));
    }

    @Test
    void completesVerbsAndOptionsInBash() throws Exception {
        Bench bench = new Bench(folder);
        bench.write("complete", Invocation.of("completion").out() + """
        for COMP_LINE in 'sonde diag' 'sonde diagnose --wha'; do
            COMP_WORDS=($COMP_LINE); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _complete_sonde 2>/dev/null; echo "${COMPREPLY[@]}"
        done
        """);
        bench.run("bash", "complete");
        assertEquals("diagnose\n--what-if\n", written("log"));
    }
}
