package org.sonde.gate.sim;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.sonde.core.jobs.Progress;
import org.sonde.gate.fault.FaultClasses;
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
}
