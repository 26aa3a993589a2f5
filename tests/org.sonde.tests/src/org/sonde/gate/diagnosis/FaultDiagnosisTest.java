package org.sonde.gate.diagnosis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonde.analysis.tab.Method;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.jobs.Progress;
import org.sonde.gate.atpg.BruteForce;
import org.sonde.gate.fault.StuckAt;
import org.sonde.gate.netlist.Circuits;
import org.sonde.gate.netlist.Netlist;
import org.sonde.gate.pattern.PatternSet;

class FaultDiagnosisTest {
    @TempDir
    Path folder;

    private static FailureLog log(Netlist netlist, PatternSet patterns, boolean outputs, int... faults) {
        SortedMap<Integer, BitSet> failures = new TreeMap<>();
        for (int pattern = 0; pattern < patterns.size(); pattern++) {
            BitSet errors = BruteForce.errors(netlist, patterns.get(pattern), faults);
            if (!errors.isEmpty()) {
                failures.put(pattern, outputs ? errors : new BitSet());
            }
        }
        return new FailureLog(failures);
    }

    @Test
    void theFirstRankHoldsJustTheFaultsWithTheSameFailures() {
        for (int seed = 0; seed < 6; seed++) {
            Netlist netlist = Circuits.random(seed, 6, 3, 40).fullScan();
            PatternSet patterns = PatternSet.random(9, 70, seed);
            boolean outputs = seed % 3 > 0;
            Map<FailureLog, Set<Integer>> alike = Arrays.stream(StuckAt.all(netlist))
                    .boxed()
                    .collect(
                            Collectors.groupingBy(fault -> log(netlist, patterns, outputs, fault), Collectors.toSet()));
            alike.forEach((log, faults) -> {
                FaultDiagnosis diagnosis = FaultDiagnosis.of(netlist, patterns, log, Method.RANKING, Progress.NONE);
                if (log.count() == 0) {
                    assertEquals(List.of(), diagnosis.suspects());
                } else {
                    assertEquals(faults, Set.copyOf(diagnosis.suspects().get(0).faults()));
                    assertEquals(
                            diagnosis.suspects().subList(0, 1),
                            diagnosis.suspects().stream()
                                    .filter(diagnosis::isExact)
                                    .toList());
                }
            });
        }
    }

    @Test
    void coversFindTwoFaults() {
        Netlist adder = Circuits.K3;
        PatternSet patterns = PatternSet.random(9, 100, 1);
        int[] faults = {Circuits.fault(adder, "m0/1"), Circuits.fault(adder, "r3/1")};
        FaultDiagnosis diagnosis =
                FaultDiagnosis.of(adder, patterns, log(adder, patterns, true, faults), Method.COVERS, Progress.NONE);
        assertEquals(List.of(2), diagnosis.covers().stream().map(List::size).toList());
        for (int fault : faults) {
            assertTrue(diagnosis.suspects().stream()
                    .anyMatch(suspect -> suspect.faults().contains(fault) && !diagnosis.isExact(suspect)));
        }
    }

    @Test
    void theMaskFallsBackWhenTheFaultIsBlockedSomewhere() {
        Netlist adder = Circuits.K3;
        PatternSet patterns = PatternSet.random(9, 100, 1);
        for (String name : List.of("m0/1", "A0/0")) {
            int fault = Circuits.fault(adder, name);
            FaultDiagnosis diagnosis =
                    FaultDiagnosis.masked(adder, patterns, log(adder, patterns, true, fault), Progress.NONE);
            assertTrue(diagnosis.suspects().get(0).faults().contains(fault), name);
            assertEquals(name.equals("A0/0"), diagnosis.notes().get(0).contains("combined"));
        }
    }

    @Test
    void logsReadAlikeHoweverTheyAreSaved() throws IOException {
        Netlist view = Circuits.K6.fullScan();
        FailureLog clean = FailureLog.read(
                Files.writeString(folder.resolve("a.csv"), "pattern,output\n2,5\n2,7/D\n4,\n"), view, 4);
        assertEquals("{1={0, 1}, 3={}}", clean.failures().toString());
        Path saved = Files.writeString(
                folder.resolve("b c.csv"),
                "Lot 7\r\nOutput;Pattern;Volts\r\n7;2;1,2\r\n\r\n\"5\";pattern_2\r\n;4.0\r\n",
                StandardCharsets.UTF_16);
        assertEquals(clean, FailureLog.read(saved, view, 4));
    }

    @Test
    void mutatedLogsAreReadOrRefused() throws IOException {
        Random random = new Random(1);
        int refused = 0;
        for (int round = 0; round < 300; round++) {
            byte[] bytes = "pattern,output\n2,S0\n2,C4\n14,\n3,S1\n".getBytes(StandardCharsets.UTF_8);
            bytes[random.nextInt(bytes.length)] =
                    (byte) (random.nextBoolean() ? random.nextInt() : "0129,\n\"-".charAt(random.nextInt(8)));
            try {
                FailureLog log = FailureLog.read(Files.write(folder.resolve("log.csv"), bytes), Circuits.K3, 20);
                assertTrue(log.failures().keySet().stream().allMatch(pattern -> pattern >= 0 && pattern < 20));
            } catch (BadInputException e) {
                refused++;
            }
        }
        assertTrue(refused > 0 && refused < 300);
    }
}
