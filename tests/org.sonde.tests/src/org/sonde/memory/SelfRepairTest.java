package org.sonde.memory;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sonde.core.jobs.Progress;
import org.sonde.memory.repair.FailMap;
import org.sonde.memory.repair.FailMapFiles;
import org.sonde.memory.repair.RepairRate;
import org.sonde.memory.repair.SelfRepair;
import org.sonde.memory.repair.SelfRepair.Layout;
import org.sonde.memory.repair.SelfRepair.Spare;

class SelfRepairTest {
    private static final Layout ILLUSTRATION = new Layout(16, 2, 2, 2, 4);
    private static final FailMap DETECTED =
            FailMapFiles.read(Path.of(System.getProperty("sonde.root"), "examples/memory/detected.csv"));

    private static String decisions(SelfRepair repair) {
        return repair.steps().stream()
                .map(step -> (step.spare() == null ? step.action() : step.spare()).toString())
                .collect(Collectors.joining(" "));
    }

    @Test
    void allocatesInTheOrderOfDetection() {
        SelfRepair repair = new SelfRepair(DETECTED, ILLUSTRATION, Set.of());
        assertEquals("G0.0 COVERED R0 G1.0 G0.1 R1 MASKED", decisions(repair));
        assertEquals(List.of(9), repair.maskedRows());
        assertEquals(Optional.of(new Spare(0, -1)), repair.spareAt(2, 4), "a row overrides a segment");
        assertEquals(Optional.of(new Spare(0, 0)), repair.spareAt(3, 4));
        assertEquals(Optional.empty(), repair.spareAt(4, 4));
    }

    @Test
    void passesOverFaultySpares() {
        assertEquals(
                "G1.0 COVERED R1 MASKED G0.1 MASKED MASKED",
                decisions(new SelfRepair(DETECTED, ILLUSTRATION, Set.of(new Spare(0, -1), new Spare(0, 0)))));
    }

    @Test
    void selectWordTakesOneNibbleFromTheSpareColumn() {
        assertEquals(
                0xF7FF,
                new SelfRepair(FailMap.of(100, 45), new Layout(8192, 4, 2, 4, 4), Set.of())
                        .selectWord(100, 64)
                        .intValue());
    }

    @Test
    void sevenFaultsInOneSegmentDefeatTheGuarantee() {
        FailMap map = FailMap.of(
                IntStream.range(0, 7).flatMap(i -> IntStream.of(i, 4 * i)).toArray());
        assertEquals(List.of(6), new SelfRepair(map, new Layout(8192, 4, 2, 4, 4), Set.of()).maskedRows());
    }

    @Test
    void withoutSegmentsTheHeuristicNeverBeatsTheExactSearch() {
        RepairRate rowsOnly = RepairRate.of(new Layout(256, 3, 0, 4, 1), 64, 10, 300, 1, Progress.NONE);
        assertEquals(rowsOnly.exact(), rowsOnly.onTheFly());
        RepairRate both = RepairRate.of(new Layout(256, 3, 3, 1, 1), 64, 10, 300, 1, Progress.NONE);
        assertTrue(rowsOnly.exact() < both.onTheFly() && both.onTheFly() < both.exact() && both.exact() < 300);
        assertEquals(300, IntStream.of(both.byMaskedRows()).sum());
    }
}
