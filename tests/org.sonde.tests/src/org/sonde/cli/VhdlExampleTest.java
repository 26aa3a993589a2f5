package org.sonde.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VhdlExampleTest {
    private static final Path EXAMPLE = Invocation.ROOT.resolve("examples/receiver");

    @TempDir
    Path folder;

    private static boolean isInstalled(String tool) {
        return Arrays.stream(System.getenv("PATH").split(java.io.File.pathSeparator))
                .anyMatch(directory -> Files.isExecutable(Path.of(directory, tool)));
    }

    private static void assertBlamesThePlantedLine(Invocation run) {
        assertEquals(1, run.status(), run.out());
        JsonObject first = run.json().getAsJsonArray("suspects").get(0).getAsJsonObject();
        assertEquals("queue.vhd:29", Path.of(first.get("file").getAsString()).getFileName() + ":" + first.get("line"));
    }

    @Test
    void isDiagnosedFromItsWaveforms() {
        assertBlamesThePlantedLine(Invocation.of("diagnose", EXAMPLE, "--format", "json", "--what-if", "60"));
    }

    @Test
    void runsItsTestBenchInALibraryOfItsOwnName() throws IOException {
        assumeTrue(isInstalled("ghdl"), "GHDL is not installed");
        Path sources = Files.createDirectory(folder.resolve("with spaces"));
        for (String name :
                List.of("rtl/receiver", "rtl/queue", "rtl/deframer", "rtl/serial_types", "test/receiver_tb")) {
            String text = Files.readString(EXAMPLE.resolve(name + ".vhd"))
                    .replace("use work.", "library serial; use serial.");
            Files.writeString(
                    sources.resolve(name.substring(name.indexOf('/') + 1) + ".vhd"), text.replace("\n", "\r\n"));
        }
        Invocation run = Invocation.of(
                "diagnose",
                sources,
                "--testbench",
                sources.resolve("receiver_tb.vhd"),
                "--expect",
                EXAMPLE.resolve("waves/expected.vcd.gz"),
                "--what-if",
                "0",
                "--format",
                "json");
        assertEquals(1, run.status(), run.out());
        assertFalse(run.out().contains("replay-differs"), run.out());
        assertTrue(run.out().contains("character 4 of burst 4 is lost"), run.out());
    }

    @Test
    void replaysFstAsItDoesVcd() throws IOException, InterruptedException {
        assumeTrue(isInstalled("vcd2fst"), "GTKWave is not installed");
        Path vcd = folder.resolve("run.vcd");
        Path fst = folder.resolve("run.fst");
        try (InputStream packed =
                new java.util.zip.GZIPInputStream(Files.newInputStream(EXAMPLE.resolve("waves/run.vcd.gz")))) {
            Files.copy(packed, vcd);
        }
        assertEquals(
                0,
                new ProcessBuilder("vcd2fst", vcd.toString(), fst.toString())
                        .start()
                        .waitFor());
        assertEquals(
                Invocation.of("replay", EXAMPLE, "--wave", vcd, "--format", "json")
                        .json()
                        .get("compared"),
                Invocation.of("replay", EXAMPLE, "--wave", fst, "--format", "json")
                        .json()
                        .get("compared"));
    }

    @Test
    void refusesAnUnfinishedFst() throws IOException {
        Path fst = Files.write(folder.resolve("cut.fst"), new byte[] {0, 0, 0, 0, 0, 0, 0, 1, 0x49, 0, 0, 0});
        Invocation run = Invocation.of("replay", EXAMPLE, "--wave", fst);
        assertEquals(2, run.status());
        assertTrue(run.err().contains("unfinished or cut off"), run.err());
    }
}
