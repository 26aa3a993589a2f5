package org.sonde.gate.fault;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sonde.core.jobs.Progress;
import org.sonde.gate.netlist.Circuits;
import org.sonde.gate.netlist.Netlist;
import org.sonde.gate.pattern.PatternSet;
import org.sonde.gate.sim.Detections;
import org.sonde.gate.sim.Engine;
import org.sonde.gate.sim.Job;

class FaultModelsTest {
    @Test
    void equivalenceClassesOfK1() {
        FaultClasses classes = new FaultClasses(Circuits.K1);
        Collection<String> found = Arrays.stream(StuckAt.all(Circuits.K1))
                .boxed()
                .collect(Collectors.groupingBy(classes::representative))
                .values()
                .stream()
                .map(members -> members.stream()
                        .map(fault -> StuckAt.name(Circuits.K1, fault))
                        .sorted()
                        .collect(Collectors.joining(" ")))
                .toList();
        assertEquals(
                Set.of("a/0 b->e/0 e/0", "b->f/0 e/1 f/1 g/1", "b->f/1 f/0", "a/1", "b/0", "b/1", "b->e/1", "g/0"),
                Set.copyOf(found));
        assertEquals(14, classes.uncollapsedCount());
        assertEquals(
                List.of("b->e/1"),
                tests(new StuckAtModel(Circuits.K1), Circuits.exhaustive(2)).entrySet().stream()
                        .filter(entry -> entry.getValue().isEmpty())
                        .map(Map.Entry::getKey)
                        .toList());
    }

    @Test
    void countsAfterCollapsing() {
        assertEquals(186, new FaultClasses(Circuits.K3).uncollapsedCount());
        assertEquals(114, new FaultClasses(Circuits.K3).collapsed().length);
        FaultClasses gate = new FaultClasses(Circuits.of("a b c", "z", "z=NOR(a,b,c)"));
        assertEquals(
                List.of(5, 4, 6),
                List.of(gate.collapsed().length, gate.dominanceCollapsed().length, gate.checkpoints().length));
    }

    @Test
    void aStemDominatesItsBranchThroughOrButNotThroughXor() {
        Map<String, List<Integer>> tests = tests(
                new StuckAtModel(Circuits.of("C D E", "z", "x=AND(C,D) y=AND(C,E) z=OR(x,y)")), Circuits.exhaustive(3));
        assertEquals(
                List.of(List.of(2, 3), List.of(1, 2, 3), List.of(6), List.of(5, 6, 7)),
                Stream.of("C->x/1", "C/1", "C->x/0", "C/0").map(tests::get).toList());
        assertEquals(
                List.of(1, 2),
                tests(
                                new StuckAtModel(Circuits.of("C D E", "z", "x=AND(C,D) y=AND(C,E) z=XOR(x,y)")),
                                Circuits.exhaustive(3))
                        .get("C/1"));
    }

    @Test
    void equivalentFaultsHaveTheSameTests() {
        for (int seed = 0; seed < 30; seed++) {
            Netlist netlist = Circuits.random(seed, 4, seed % 4, 25);
            FaultClasses classes = new FaultClasses(netlist);
            Map<String, List<Integer>> tests = tests(new StuckAtModel(netlist), PatternSet.random(4, 40, seed));
            assertEquals(classes.uncollapsedCount(), tests.size(), "names are unique");
            for (int fault : StuckAt.all(netlist)) {
                assertEquals(
                        tests.get(StuckAt.name(netlist, fault)),
                        tests.get(StuckAt.name(netlist, classes.representative(fault))));
            }
        }
    }

    @Test
    void anyTestForTheShorterListsCoversAnIrredundantCircuit() {
        for (Netlist netlist :
                List.of(Circuits.K3, Circuits.of("a b c d", "z", "x=XOR(a,b) y=NAND(x,c) w=NOT(y) z=XNOR(w,d)"))) {
            FaultClasses classes = new FaultClasses(netlist);
            for (int seed = 0; seed < 40; seed++) {
                PatternSet patterns = PatternSet.random(netlist.inputCount(), 300, seed);
                assertEquals(
                        patternsNeeded(netlist, StuckAt.all(netlist), patterns),
                        patternsNeeded(netlist, classes.dominanceCollapsed(), patterns));
                assertEquals(
                        patternsNeeded(netlist, StuckAt.all(netlist), patterns),
                        patternsNeeded(netlist, classes.checkpoints(), patterns));
            }
        }
    }

    private static int patternsNeeded(Netlist netlist, int[] faults, PatternSet patterns) {
        Detections detections = Engine.AUTO.run(Job.of(netlist, faults, patterns, false, Progress.NONE));
        return IntStream.range(0, faults.length).map(detections::first).max().orElseThrow();
    }

    @Test
    void aNorWithAnOpenPmosKeepsItsZero() {
        FaultModel model = new StuckOpenModel(Circuits.of("a b", "z", "z=NOR(a,b)"));
        assertEquals(
                Map.of("z/open-p", List.of(2, 3), "z/open-n1", List.of(1), "z/open-n2", List.of(4)),
                tests(model, PatternSet.of("00", "10", "00", "00", "01")));
    }

    @Test
    void aTransitionNeedsThePatternBefore() {
        Map<String, List<Integer>> tests = tests(
                new TransitionModel(Circuits.of("a b", "z", "z=AND(a,b)")),
                PatternSet.of("11", "01", "11", "11", "10"));
        assertEquals(
                Map.of(
                        "a/rise",
                        List.of(2),
                        "a/fall",
                        List.of(1),
                        "b/rise",
                        List.of(),
                        "b/fall",
                        List.of(4),
                        "z/rise",
                        List.of(2),
                        "z/fall",
                        List.of(1, 4)),
                tests);
    }

    @Test
    void aSlowLineIsCapturedByAFlipFlop() {
        assertEquals(
                List.of(2),
                tests(new TransitionModel(Circuits.of("a", "q", "q=DFF(a)")), PatternSet.of("0", "1", "1", "1"))
                        .get("a/rise"));
    }

    @Test
    void bridgesTakeTheAndOrTheOr() {
        Netlist netlist = Circuits.of("a b", "z", "z=AND(a,b)");
        BridgeModel model = BridgeModel.ofNeighbouringPins(netlist, Progress.NONE);
        assertFalse(model.add(netlist.find("a"), netlist.find("z")));
        assertEquals(Map.of("a+b/and", List.of(), "a+b/or", List.of(1, 2)), tests(model, Circuits.exhaustive(2)));
    }

    private static Map<String, List<Integer>> tests(FaultModel model, PatternSet patterns) {
        int[] faults = model.all();
        Detections detections = Engine.SERIAL.run(new Job(
                model, faults, patterns, new Detections(faults.length, patterns.size(), true), 1, Progress.NONE));
        Map<String, List<Integer>> tests = new HashMap<>();
        for (int i = 0; i < faults.length; i++) {
            tests.put(
                    model.name(faults[i]),
                    detections.patterns(i).stream().boxed().toList());
        }
        return tests;
    }
}
