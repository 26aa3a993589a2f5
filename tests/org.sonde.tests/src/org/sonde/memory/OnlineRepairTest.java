package org.sonde.memory;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.core.jobs.Progress;
import org.sonde.memory.march.FaultyMemory;
import org.sonde.memory.march.Memory;
import org.sonde.memory.march.Neighbours;
import org.sonde.memory.repair.OnlineRepair;
import org.sonde.memory.repair.OnlineTrial;

class OnlineRepairTest {
    private static OnlineRepair memory(int width, int spares, String... faults) {
        return new OnlineRepair(MarchTestsTest.memory(16 + spares, width, faults), spares, 4);
    }

    private static OnlineRepair afterOnePass(OnlineRepair memory) {
        while (memory.passes() == 0 && !memory.hasStopped()) {
            memory.step();
        }
        return memory;
    }

    @Test
    void neighboursWrapAround() {
        Neighbours array = new Neighbours(16, 4);
        assertEquals(
                Set.of(0, 1, 2, 4, 6, 8, 9, 10),
                IntStream.range(0, 8).mapToObj(j -> array.of(5, j)).collect(Collectors.toSet()));
        assertEquals(
                Set.of(1, 3, 4, 5, 7, 12, 13, 15),
                IntStream.range(0, 8).mapToObj(j -> array.of(0, j)).collect(Collectors.toSet()));
    }

    @Test
    void aGoodMemoryKeepsItsDataThroughAPass() {
        OnlineTrial trial = OnlineTrial.run(memory(8, 2), 1, Progress.NONE);
        assertEquals(1792, trial.memory().testAccesses());
        assertTrue(trial.userAccesses() > 300);
        assertEquals(
                0,
                trial.wrongReads()
                        + trial.flaggedReads()
                        + trial.memory().findings().size());
        assertEquals(14 * 32 * 16, afterOnePass(memory(32, 2)).testAccesses());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "SAF(0) 0.1|10",
                "SAF(1) 0.1|3",
                "TF(up) 0.1|10",
                "CFin(up) 3.1 0.1|5",
                "CFin(down) 3.1 0.1|7",
                "CFid(up,1) 3.1 0.1|5",
                "CFid(down,1) 3.1 0.1|7",
                "CFid(up,0) 3.1 0.1|12",
                "CFid(down,0) 3.1 0.1|14",
                "AF(2) 0 3|5",
                "AF(4,or) 0 3|5",
                "AF(1,0) 0|10",
                "AF(1,1) 0|3",
                "AF(3,0,or) 0 3|10",
                "AF(3,1,or) 0 3|3"
            })
    void firstFailingOperation(String fault, int operation) {
        assertEquals(
                operation, OnlineRepair.firstFailure(MarchTestsTest.memory(4, 1, fault.replace(".1", "")), 0, 3, 0));
        assertTrue(afterOnePass(memory(8, 4, fault)).isRepaired(0));
    }

    @Test
    void aFallingTransitionFaultNeedsTheNextPair() {
        Memory cells = MarchTestsTest.memory(4, 1, "TF(down) 0");
        assertEquals(0, OnlineRepair.firstFailure(cells, 0, 3, 0));
        assertEquals(3, OnlineRepair.firstFailure(cells, 0, 1, 0));
    }

    @Test
    void walkingBackgroundsCatchFaultsInsideAWord() {
        for (int victim = 0; victim < 8; victim++) {
            for (String kind : List.of("TF(up)", "TF(down)")) {
                assertTrue(afterOnePass(memory(8, 2, kind + " 0." + victim)).isRepaired(0));
            }
            for (int offset = 1; offset < 8; offset++) {
                for (String kind :
                        List.of("CFin(up)", "CFin(down)", "CFid(up,0)", "CFid(up,1)", "CFid(down,0)", "CFid(down,1)")) {
                    String fault = kind + " 0." + (victim + offset) % 8 + " 0." + victim;
                    assertTrue(afterOnePass(memory(8, 2, fault)).isRepaired(0), fault);
                }
            }
        }
    }

    @Test
    void afterAPassTheUserSeesAGoodMemory() {
        OnlineTrial trial = OnlineTrial.run(
                memory(8, 8, "SAF(1) 2.3", "TF(down) 7.0", "CFid(up,1) 8.2 9.2", "AF(2) 12 13"), 1, Progress.NONE);
        assertEquals(
                List.of(2, 7, 9, 12),
                IntStream.range(0, 13)
                        .filter(trial.memory()::isRepaired)
                        .boxed()
                        .toList());
        assertTrue(trial.acceptance().passed());
    }

    @Test
    void aFaultySpareIsReplacedInTurn() {
        OnlineRepair memory = afterOnePass(memory(8, 5, "SAF(1) 15.3", "TF(up) 16.1"));
        assertEquals(
                List.of(15, 16),
                memory.findings().stream().map(OnlineRepair.Finding::word).toList());
        assertTrue(memory.isSuspect(15));
        memory.write(15, 2);
        assertFalse(memory.isSuspect(15));
        assertEquals(2, memory.read(15));
    }

    @Test
    void stopsWithOneSpareLeft() {
        OnlineRepair memory = afterOnePass(memory(8, 3, "SAF(1) 1", "SAF(1) 2", "SAF(1) 3"));
        assertTrue(memory.hasStopped());
        assertEquals(2, memory.findings().size());
    }

    @Test
    void aFailureThatDoesNotRepeatCostsNoSpare() {
        FaultyMemory array = MarchTestsTest.memory(18, 8);
        OnlineRepair memory = new OnlineRepair(array, 2, 4);
        memory.step();
        array.write(0, 0x55);
        assertEquals(1, afterOnePass(memory).transients());
        assertEquals(List.of(), memory.findings());
    }

    @ParameterizedTest
    @CsvSource({"8,4096,16,13.28", "8,1024,64,178.125", "16,2048,64,50.39", "32,8192,16,1.94"})
    void areaOverhead(int width, int depth, int spares, double percent) {
        assertEquals(percent, 100 * OnlineRepair.overhead(depth, width, spares), 0.005);
    }
}
