package org.sonde.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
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
    void encodesASpaceInAPath() throws IOException {
        Path design = Files.writeString(
                folder.resolve("a b.v"),
                "module top (input a, input b, output reg q); always @* if (a) q = b; endmodule");
        assertEquals(
                0,
                Invocation.of("report", design, "-o", folder.resolve("r.sarif")).status());
        assertTrue(written("r.sarif").contains("a%20b.v"));
    }

    @Test
    void sarifHasWhatCodeScanningRequires() throws IOException {
        Path design = Files.writeString(
                folder.resolve("t.v"),
                "module t(input en, input d, output reg q);\n always @* if (en) q = d;\nendmodule\n");
        Path project = Files.writeString(folder.resolve("sonde.json"), "{\"colour\": 1}");
        Invocation.of("report", project, "-o", folder.resolve("r.sarif"));
        JsonObject log = JsonParser.parseString(written("r.sarif")).getAsJsonObject();
        assertTrue(log.get("$schema").getAsString().contains("sarif-2.1.0"));
        JsonObject run = log.getAsJsonArray("runs").get(0).getAsJsonObject();
        JsonArray rules = run.getAsJsonObject("tool").getAsJsonObject("driver").getAsJsonArray("rules");
        assertEquals(2, rules.size(), rules.toString());
        for (JsonElement rule : rules) {
            for (String field : List.of("shortDescription", "fullDescription", "help")) {
                assertTrue(rule.getAsJsonObject()
                                .getAsJsonObject(field)
                                .get("text")
                                .getAsString()
                                .length()
                        > 1);
            }
        }
        for (JsonElement result : run.getAsJsonArray("results")) {
            for (String field :
                    List.of("uri", "startLine", "startColumn", "endLine", "endColumn", "primaryLocationLineHash")) {
                assertTrue(result.toString().contains('"' + field + '"'), field + " in " + result);
            }
        }
        String fingerprint = run.getAsJsonArray("results")
                .get(1)
                .getAsJsonObject()
                .get("partialFingerprints")
                .toString();
        Files.writeString(design, "// The line moves.\n" + written("t.v"));
        Invocation.of("report", project, "-o", folder.resolve("r.sarif"));
        assertTrue(JsonParser.parseString(written("r.sarif")).toString().contains(fingerprint));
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
