package org.sonde.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonde.cli.diagnose.TesterOptions;
import org.sonde.cli.verb.DesignOptions;
import org.sonde.cli.verb.Result;
import org.sonde.cli.verb.Verb;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.Progress;
import org.sonde.rtl.Bench;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code sonde atpg}, and the diagnosis of what fails under its patterns. */
class AtpgTest {
    private static final String NETLIST = """
            INPUT(a)
            INPUT(b)
            OUTPUT(z)
            q = DFF(g)
            e = AND(a, b)
            f = NOT(b)
            g = OR(e, f)
            z = NAND(g, q)
            """;

    @TempDir
    Path folder;

    private Path netlist;

    /** The mixin alone, as {@link Diagnose} takes it. */
    @Command(name = "diagnose")
    static final class Tester extends Verb {
        @Mixin
        DesignOptions design;

        @Mixin
        TesterOptions tester;

        @Override
        public Result run(Diagnostics diagnostics, Progress progress) {
            return tester.diagnose(design, "ranking", false, diagnostics, progress);
        }
    }

    @BeforeEach
    void writeNetlist() throws IOException {
        netlist = Files.writeString(folder.resolve("unit.bench"), NETLIST);
    }

    private static void assertRefused(String part, Invocation run) {
        assertEquals(2, run.status(), run.out());
        assertTrue(run.err().contains(part), run.err());
    }

    private Invocation diagnose(Path patterns, Path failures, String format) {
        return Invocation.with(
                List.of(Tester.class),
                "diagnose",
                netlist,
                "--scan",
                "--patterns",
                patterns,
                "--failures",
                failures,
                "--format",
                format);
    }

    @Test
    void reportsEachFaultsFate() throws IOException {
        Path patterns = folder.resolve("unit.pat");
        Invocation.of("atpg", netlist, "--scan", "-o", patterns).assertMatches("atpg", folder);
        JsonObject json = Invocation.of("atpg", netlist, "--scan", "-o", patterns, "--format", "json")
                .json();
        assertEquals(
                List.of(14, 13, 1, 0, Files.readAllLines(patterns).size()),
                Stream.of("faults", "detected", "redundant", "aborted", "patterns")
                        .map(field -> json.get(field).getAsInt())
                        .toList());
    }

    @Test
    void saysWhenItGivesUp() {
        Invocation run =
                Invocation.of("atpg", netlist, "--scan", "--engine", "podem", "--backtracks", 0, "--format", "json");
        assertEquals(1, run.json().get("aborted").getAsInt());
        assertEquals("partial-result", run.firstDiagnostic().get("code").getAsString());
    }

    @Test
    void refusesWhatItCannotDo() {
        assertRefused("add --scan", Invocation.of("atpg", netlist));
        assertRefused("choose one of auto, d, podem", Invocation.of("atpg", netlist, "--engine", "x"));
        assertRefused("--threads takes", Invocation.of("atpg", netlist, "--threads", 0));
    }

    @Test
    void losesNoFile() throws IOException {
        Path source = Files.writeString(folder.resolve("mine.v"), "module mine; endmodule");
        Path fresh = folder.resolve("new.v");
        assertRefused("an input of this run", Invocation.of("atpg", netlist, "--scan", "-o", netlist));
        assertRefused("not that of a pattern file", Invocation.of("atpg", netlist, "--scan", "-o", source));
        assertRefused(
                "only a file that Sonde generated", Invocation.of("atpg", netlist, "--scan", "--verilog", source));
        assertRefused(
                "two options", Invocation.of("atpg", netlist, "--scan", "--verilog", fresh, "--testbench", fresh));
        assertEquals("module mine; endmodule", Files.readString(source));
        for (int run = 0; run < 2; run++) {
            assertEquals(
                    0,
                    Invocation.of("atpg", netlist, "--scan", "--verilog", fresh).status());
        }
    }

    @Test
    void diagnosesAFaultThatIcarusSimulated() throws IOException, InterruptedException {
        Bench.assumeInstalled("iverilog");
        Path patterns = folder.resolve("unit.pat");
        Path module = folder.resolve("unit.v");
        Invocation.of(
                "atpg", netlist, "--scan", "-o", patterns, "--verilog", module, "--testbench", folder.resolve("tb.v"));
        Files.writeString(module, Files.readString(module).replace("not (f, b);", "assign f = 0;"));
        Bench bench = new Bench(folder);
        bench.run("iverilog", "-o", "run.vvp", "tb.v", "unit.v");
        bench.run("vvp", "-n", "run.vvp", "+failures=log.csv");
        diagnose(patterns, folder.resolve("log.csv"), "text").assertMatches("diagnose-tester", folder);
        JsonArray suspects =
                diagnose(patterns, folder.resolve("log.csv"), "json").json().getAsJsonArray("suspects");
        assertEquals(
                List.of("b/1 at 2", "f/0 at 6", "b->f/1 at 6"),
                suspects.asList().stream()
                        .map(JsonElement::getAsJsonObject)
                        .filter(suspect -> suspect.get("rank").getAsInt() == 1)
                        .map(suspect -> suspect.get("name").getAsString() + " at " + suspect.get("line"))
                        .toList());
    }

    @Test
    void namesWhatIsWrongWithALog() throws IOException {
        Path patterns = Files.writeString(folder.resolve("unit.pat"), "000\n111\n");
        Path log = folder.resolve("log.csv");
        assertRefused("log.csv:2", diagnose(patterns, Files.writeString(log, "pattern,output\n0,z\n"), "text"));
        assertRefused(
                "no output or flip-flop 'y'",
                diagnose(patterns, Files.writeString(log, "pattern,output\n1,y\n"), "text"));
        assertRefused(
                "'#N/A' is a spreadsheet's error",
                diagnose(patterns, Files.writeString(log, "pattern,output\n#N/A,z\n"), "text"));
        assertEquals(
                0,
                diagnose(patterns, Files.writeString(log, "pattern,output\n"), "text")
                        .status());
        assertRefused("holds an X", diagnose(Files.writeString(patterns, "0X0\n"), log, "text"));
    }
}
