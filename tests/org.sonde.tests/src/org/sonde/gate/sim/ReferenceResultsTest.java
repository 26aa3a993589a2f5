package org.sonde.gate.sim;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.sonde.core.jobs.Progress;
import org.sonde.gate.fault.FaultClasses;
import org.sonde.gate.fault.StuckAt;
import org.sonde.gate.netlist.Circuits;
import org.sonde.gate.netlist.Netlist;
import org.sonde.gate.pattern.PatternFiles;
import org.sonde.gate.pattern.PatternSet;

class ReferenceResultsTest {
    @Test
    void collapsedCountsEqualThoseOfHopeAndAtalanta() throws IOException {
        Set<String> done = new HashSet<>();
        for (String row : Files.readAllLines(Circuits.shared("reference/results.tsv"))) {
            String[] cells = row.split("\t");
            if (Set.of("hope", "atalanta").contains(cells[0]) && done.add(cells[2])) {
                assertEquals(
                        Integer.parseInt(cells[4]),
                        new FaultClasses(Circuits.benchmark(cells[2])).collapsed().length,
                        row);
            }
        }
        assertTrue(done.size() > 20);
    }

    @Test
    void droppingWordByWordEqualsHope() {
        Netlist netlist = Circuits.benchmark("c7552");
        PatternSet patterns =
                PatternFiles.read(Circuits.shared("reference/patterns/c7552.10000.pat"), netlist, Progress.NONE);
        WordSimulator simulator = new WordSimulator(netlist);
        int[] live = new FaultClasses(netlist).collapsed();
        int count = live.length;
        for (int block = 0; block < patterns.blockCount(); block++) {
            simulator.load(patterns.ones(block));
            count = simulator.drop(live, count, patterns.mask(block), (fault, detecting) -> {});
        }
        assertEquals(7081, live.length - count);
    }

    @Test
    void theSameFaultsEscapeAsInHope() throws IOException {
        List<String> rows = Files.readAllLines(Circuits.shared("reference/results.tsv")).stream()
                .filter(row -> row.startsWith("hope"))
                .toList();
        assertEquals(10, rows.size());
        for (String row : rows) {
            String[] cells = row.split("\t");
            Netlist netlist = Circuits.benchmark(cells[2]);
            PatternSet patterns = PatternFiles.read(Circuits.shared("reference/" + cells[1]), netlist, Progress.NONE);
            int[] faults = new FaultClasses(netlist).collapsed();
            Detections detections = Engine.AUTO.run(Job.of(netlist, faults, patterns, false, Progress.NONE));
            assertEquals(Integer.parseInt(cells[5]), detections.detectedCount(), row);
            for (int fault : undetectedByHope(netlist, cells[2])) {
                assertFalse(detections.isDetected(Arrays.binarySearch(faults, fault)), row);
            }
        }
    }

    /** Those whose names mean the same here. */
    private static int[] undetectedByHope(Netlist netlist, String circuit) throws IOException {
        Set<String> names = Set.copyOf(Files.readString(Circuits.shared("reference/undetected/" + circuit + ".txt"))
                .replace(" ", "")
                .lines()
                .toList());
        int[] faults = Arrays.stream(StuckAt.all(netlist))
                .filter(fault -> names.contains(StuckAt.name(netlist, fault)))
                .map(new FaultClasses(netlist)::representative)
                .toArray();
        assertTrue(faults.length >= 0.9 * names.size(), circuit);
        return faults;
    }
}
