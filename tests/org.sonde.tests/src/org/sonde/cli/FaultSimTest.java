package org.sonde.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonde.gate.sim.Engine;

class FaultSimTest {
    private static final Path FOLDER = Invocation.ROOT.resolve("examples/netlist");
    private static final Path PATTERNS = FOLDER.resolve("counter.pat");

    @TempDir
    Path scratch;

    private static Invocation run(Object... options) {
        return Invocation.of(Stream.concat(Stream.of("faultsim", FOLDER.resolve("counter.bench")), Stream.of(options))
                .toArray());
    }

    private static void assertRefused(String message, Object... options) {
        Invocation run = run(options);
        assertEquals(2, run.status());
        assertTrue(run.err().contains(message), run.err());
    }

    @Test
    void theExample() throws IOException {
        run("--patterns", PATTERNS, "--yield", 90, "--fail-under", 95).assertMatches("faultsim-counter", FOLDER);
    }

    @Test
    void everyEngineIsReachedByName() {
        JsonObject expected =
                run("--scan", "--random", 20, "--format", "json", "--all").json();
        assertEquals(
                expected.get("faults").getAsInt() - expected.get("detected").getAsInt(),
                expected.getAsJsonArray("undetectedFaults").size());
        for (Engine engine : Engine.values()) {
            assertEquals(
                    expected,
                    run("--scan", "--random", 20, "--format", "json", "--all", "--engine", engine.label())
                            .json());
        }
        JsonObject estimate = run("--scan", "--random", 20, "--format", "json", "--engine", "stafan")
                .json();
        assertFalse(estimate.get("exact").getAsBoolean());
        assertEquals(
                expected.get("coverage").getAsDouble(), estimate.get("coverage").getAsDouble(), 0.2);
    }

    @Test
    void mergedShardsEqualTheWholeRun() throws IOException {
        Path[] parts = {scratch.resolve("1"), scratch.resolve("2"), scratch.resolve("3")};
        for (int k = 1; k <= 3; k++) {
            assertEquals(
                    0,
                    run("--random", 90, "--no-drop", "--shard", k + "/3", "--save", parts[k - 1])
                            .status());
        }
        Path table = scratch.resolve("t.csv");
        Invocation whole = run("--random", 90, "--no-drop", "-o", table);
        String rows = Files.readString(table);
        Files.delete(table);
        assertEquals(whole, run("--random", 90, "--no-drop", "-o", table, "--merge", parts[2], parts[0], parts[1]));
        assertEquals(rows, Files.readString(table));
        assertRefused("missing: 2", "--random", 90, "--no-drop", "--merge", parts[0], parts[2]);
        assertRefused("is also in", "--random", 90, "--no-drop", "--merge", parts[0], parts[0]);
        assertRefused("other patterns", "--random", 90, "--seed", 2, "--no-drop", "--merge", parts[0]);
        Files.writeString(parts[0], Files.readString(parts[0]).replace("end\n", ""));
        assertRefused("cut off", "--random", 90, "--no-drop", "--merge", parts[0]);
    }

    @Test
    void tablesSayWhichPatternDetectsWhichFault() throws IOException {
        Path netlist = Files.writeString(scratch.resolve("n.bench"), "INPUT(@a)\nOUTPUT(@a)\n");
        Path patterns = Files.writeString(scratch.resolve("p"), "1\n1\n0\n1\n");
        Path table = scratch.resolve("t.csv");
        Path curve = scratch.resolve("c.csv");
        Invocation.of("faultsim", netlist, "--patterns", patterns, "--no-drop", "-o", table, "--curve", curve);
        assertEquals(
                "fault,file,line,first,count,patterns\n'@a/0,F,1,1,3,1..2 4\n'@a/1,F,1,3,1,3\n",
                Files.readString(table).replace(netlist.toString(), "F"));
        assertEquals("patterns,detected,coverage\n1,1,0.500000\n3,2,1.000000\n", Files.readString(curve));
        assertEquals(
                2,
                Invocation.of("faultsim", netlist, "--patterns", patterns, "-o", patterns)
                        .status());
        assertEquals("1\n1\n0\n1\n", Files.readString(patterns));
    }

    @Test
    void flipFlopsStartUnknownUnlessAsked() throws IOException {
        Path netlist = Files.writeString(scratch.resolve("n.blif"), ".inputs a\n.outputs q\n.latch a q 1\n");
        assertEquals(
                0,
                Invocation.of("faultsim", netlist, "--random", 1, "--format", "json")
                        .json()
                        .get("detected")
                        .getAsInt());
        assertEquals(
                1,
                Invocation.of("faultsim", netlist, "--random", 1, "--init", "declared", "--format", "json")
                        .json()
                        .get("detected")
                        .getAsInt());
    }

    @Test
    void bridgesFromAFile() throws IOException {
        Path pairs = Files.writeString(scratch.resolve("b"), "# near\nq0, q1\nq1 q0\nt1 t2\n");
        Invocation run = run("--patterns", PATTERNS, "--bridges", pairs, "--format", "json");
        assertEquals(2, run.json().get("faults").getAsInt());
        assertEquals(4, run.firstDiagnostic().get("line").getAsInt());
        assertRefused("no net 'q9'", "--patterns", PATTERNS, "--bridges", Files.writeString(pairs, "q0 q9"));
    }

    @Test
    void aTimeLimitGivesALowerBound() {
        Invocation run = run(
                "--random",
                1_000_000,
                "--engine",
                "serial",
                "--no-drop",
                "--collapse",
                "none",
                "--time-limit",
                1,
                "--save",
                scratch.resolve("s"));
        assertTrue(run.err().contains("lower bound") && run.out().contains("at least"), run.toString());
        assertFalse(Files.exists(scratch.resolve("s")));
    }

    @Test
    void usageIsChecked() {
        assertRefused("--patterns");
        assertRefused("add --scan", "--patterns", PATTERNS, "--engine", "ppsfp");
        assertRefused("leave out --scan", "--patterns", PATTERNS, "--scan");
        assertRefused("no engine 'x'", "--random", 1, "--engine", "x");
        assertRefused("only stuck-at", "--random", 1, "--engine", "paris", "--model", "transition");
        assertRefused("K/N", "--random", 1, "--shard", "0/4");
    }
}
