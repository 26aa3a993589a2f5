package org.sonde.rtl.wave.format;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.rtl.Bench;

/** With -Dsonde.wellen set to the folder wellen/inputs of ekiwi/wellen, which has files of some twenty simulators. */
class WaveformCorpusTest {
    /** The files that are broken on purpose, and the words of each refusal. */
    private static final Map<String, String> BROKEN = Map.of(
            "VCD_file_with_errors.vcd", "cut off", "issue_5.vcd", "lies before", "libsigrok.vcd.fst", "unfinished");

    @TempDir
    Path folder;

    @TestFactory
    List<DynamicTest> readsEveryFile() throws IOException {
        String corpus = System.getProperty("sonde.wellen");
        assumeTrue(corpus != null, "sonde.wellen is not set");
        Bench.assumeInstalled("fst2vcd");
        try (Stream<Path> files = Files.walk(Path.of(corpus))) {
            return files.filter(file -> file.toString().matches(".*\\.(vcd|fst)"))
                    .sorted()
                    .map(file -> DynamicTest.dynamicTest(
                            Path.of(corpus).relativize(file).toString(), () -> check(file)))
                    .toList();
        }
    }

    private void check(Path file) throws IOException, InterruptedException {
        String refusal = BROKEN.get(file.getFileName().toString());
        if (refusal != null) {
            String message = assertThrows(BadInputException.class, () -> new Histories(file))
                    .getMessage();
            assertTrue(message.contains(refusal), message);
            return;
        }
        Histories read = new Histories(file);
        assertTrue(read.header.channels() > 0);
        if (file.toString().endsWith(".fst")) {
            new Bench(folder).run("fst2vcd", "-o", "converted.vcd", file.toString());
            read.assertEqualTo(new Histories(folder.resolve("converted.vcd")));
        }
    }
}
