package org.sonde.vhdl;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The replay of VHDL equals GHDL's waveform, value for value. */
class GhdlReplayTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "forms, 0",
        "composites, 0",
        "routines, 0.1",
        "structure, 0.1",
        "synopsys, 0.1",
        "edges, 0.1",
        "extras, 0"
    })
    void ownDesigns(String name, double unknowns) throws IOException {
        assertTrue(new Ghdl(1, unknowns)
                        .assertEqual(Texts.design(name), name, 150, folder)
                        .compared()
                > 500);
    }

    /** With -Dsonde.itc99 set to the folder that holds b01 and the others. */
    @ParameterizedTest
    @ValueSource(strings = {"01", "02", "03", "04", "05", "06", "07", "08", "09", "10", "11", "12", "13", "14", "15"})
    void itc99(String number) throws IOException {
        String corpus = System.getProperty("sonde.itc99");
        assumeTrue(corpus != null, "sonde.itc99 is not set");
        String name = "b" + number;
        assertTrue(new Ghdl(2, 0)
                        .assertEqual(Path.of(corpus, name, name + ".vhd"), name, 500, folder)
                        .compared()
                > 0);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void randomExpressions(int seed) throws IOException {
        Path source = Files.writeString(folder.resolve("sums.vhd"), new RandomExpressions(seed).entity("sums", 50));
        assertTrue(new Ghdl(seed, 0.08).assertEqual(source, "sums", 60, folder).compared() > 2000);
    }
}
