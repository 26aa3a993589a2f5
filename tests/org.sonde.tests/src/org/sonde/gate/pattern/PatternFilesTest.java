package org.sonde.gate.pattern;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.jobs.Progress;
import org.sonde.gate.netlist.Circuits;
import org.sonde.gate.netlist.Netlist;

class PatternFilesTest {
    @TempDir
    Path folder;

    private PatternSet read(String text, Netlist netlist) throws IOException {
        return PatternFiles.read(Files.writeString(folder.resolve("p.pat"), text), netlist, Progress.NONE);
    }

    @Test
    void everyWidthReadsBack() throws IOException {
        for (int width : new int[] {1, 7, 8, 9, 64, 207}) {
            String text = PatternFiles.text(PatternSet.random(width, 641 + width, width)) + "X".repeat(width) + "\n";
            for (String end : List.of("\n", "\r\n", " \r")) {
                assertEquals(text, PatternFiles.text(read(text.replace("\n", end), Circuits.random(1, width, 0, 1))));
            }
        }
    }

    @Test
    void commentsSeparatorsAndNumberedLines() throws IOException {
        assertEquals(
                "101\n0XX\n110\n011\n",
                PatternFiles.text(read("\uFEFF# c\n1 0,1 // d\n\n* e\n0x-\n  12: 110 1\n011", Circuits.K2)));
    }

    @Test
    void mistakesAreNamedWithTheirLine() {
        assertRefused("101\n101\n10\n", Circuits.K2, 3, "has 2 values, and 'test' needs 3");
        assertRefused("101\n121\n101\n", Circuits.K2, 2, "in column 2");
        assertRefused("101\n", Circuits.K6, 1, "add --scan");
        assertRefused("1\n", Circuits.K6.fullScan(), 1, "leave out --scan");
        assertRefused("# nothing\n", Circuits.K2, 0, "no patterns");
    }

    private void assertRefused(String text, Netlist netlist, int line, String message) {
        Diagnostic diagnostic =
                assertThrows(BadInputException.class, () -> read(text, netlist)).diagnostic();
        assertTrue(diagnostic.message().contains(message), diagnostic.message());
        assertEquals(line, diagnostic.line());
    }

    @Test
    void damagedFilesAreReadOrRefused() throws IOException {
        Random random = new Random(1);
        for (int round = 0; round < 500; round++) {
            char[] text = "101\n".repeat(6).toCharArray();
            text[random.nextInt(text.length)] = "01X\n\r:/#é2\0 ".charAt(random.nextInt(12));
            try {
                assertTrue(read(new String(text), Circuits.K2).size() >= 4);
            } catch (BadInputException e) {
                assertNotNull(e.diagnostic().file());
            }
        }
    }
}
