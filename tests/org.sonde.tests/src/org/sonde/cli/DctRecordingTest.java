package org.sonde.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Keeps the example's waveforms and its README true to its sources. */
class DctRecordingTest {
    private static final Path EXAMPLE = Invocation.ROOT.resolve("examples/dct");

    @Test
    void icarusRecordsTheStoredWaveformsAgain(@TempDir Path waves) throws Exception {
        assumeTrue(
                Stream.of(System.getenv("PATH").split(File.pathSeparator))
                        .anyMatch(folder -> Files.isExecutable(Path.of(folder, "iverilog"))),
                "Icarus Verilog is not installed");
        Path log = waves.resolve("log");
        int status = new ProcessBuilder(EXAMPLE.resolve("record").toString(), waves.toString())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start()
                .waitFor();
        String output = Files.readString(log);
        assertEquals(0, status, output);
        assertEquals(
                List.of("4", "6", "8", "9"),
                Pattern.compile("block (\\d+): \\d+ wrong")
                        .matcher(output)
                        .results()
                        .map(block -> block.group(1))
                        .toList());
        for (String name : List.of("run.vcd.gz", "expected.vcd.gz")) {
            assertEquals(changes(EXAMPLE.resolve("waves").resolve(name)), changes(waves.resolve(name)), name);
        }
    }

    /** Each time's values, without what differs between releases of Icarus: codes, order and parameters. */
    private static Set<String> changes(Path wave) throws IOException {
        try (InputStream file = Files.newInputStream(wave);
                InputStream in = new GZIPInputStream(file)) {
            Set<String> changes = new TreeSet<>();
            String time = null;
            for (String line : new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .toList()) {
                time = line.startsWith("#") ? line : time;
                if (time != null && !time.equals("#0") && line.startsWith("b")) {
                    changes.add(time + " " + line.split(" ")[0]);
                }
            }
            assertFalse(changes.isEmpty());
            return changes;
        }
    }

    @Test
    void theReadmeNamesTheFaultyLine() throws IOException {
        String readme = Files.readString(EXAMPLE.resolve("README.md"));
        Matcher place = Pattern.compile("Line (\\d+) of `(.*?)`").matcher(readme);
        assertTrue(place.find());
        String line = Files.readAllLines(EXAMPLE.resolve(place.group(2))).get(Integer.parseInt(place.group(1)) - 1);
        assertTrue(line.endsWith(" - sum2;") && readme.contains(line.strip()), line);
    }
}
