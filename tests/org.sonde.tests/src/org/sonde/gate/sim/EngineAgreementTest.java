package org.sonde.gate.sim;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sonde.core.jobs.Progress;
import org.sonde.gate.fault.BridgeModel;
import org.sonde.gate.fault.FaultModel;
import org.sonde.gate.fault.StuckAt;
import org.sonde.gate.fault.StuckAtModel;
import org.sonde.gate.fault.StuckOpenModel;
import org.sonde.gate.fault.TransitionModel;
import org.sonde.gate.netlist.Circuits;
import org.sonde.gate.netlist.Netlist;
import org.sonde.gate.netlist.Ternary;
import org.sonde.gate.pattern.PatternSet;

/** Every exact engine equals the serial one on seeded random circuits, in first detections and in all of them. */
class EngineAgreementTest {
    @Test
    void onCombinationalCircuits() {
        for (int seed = 0; seed < 40; seed += 3) {
            Netlist netlist =
                    Circuits.random(seed, 3 + seed % 9, seed % 3, 5 + seed).fullScan();
            agree(
                    new StuckAtModel(netlist),
                    PatternSet.random(netlist.inputCount(), 1 + 3 * seed, seed),
                    Engine.values());
        }
    }

    @Test
    void onSequentialCircuitsAndWithUnknownInputs() {
        Engine[] engines =
                Arrays.stream(Engine.values()).filter(Engine::isThreeValued).toArray(Engine[]::new);
        for (int seed = 0; seed < 40; seed += 3) {
            Netlist netlist = Circuits.random(seed, 2 + seed % 5, seed % 8, 6 + seed);
            agree(new StuckAtModel(netlist), withUnknowns(netlist, 20 + 4 * seed, seed), engines);
        }
    }

    /** The default's screen leaves faults out, so it gets many more circuits, against the quickest plain engine. */
    @Test
    void theScreenLosesNoFault() {
        for (int seed = 0; seed < 600; seed++) {
            Netlist netlist = Circuits.random(seed, 1 + seed % 4, 1 + seed % 11, 4 + seed % 37);
            PatternSet patterns =
                    withUnknowns(netlist, seed % 3 == 0 ? 2 + seed % 13 : 65 + seed % 2 * 64 + seed % 7, seed);
            assertEquals(
                    run(Engine.PARALLEL_FAULT, new StuckAtModel(netlist), patterns, false),
                    run(Engine.AUTO, new StuckAtModel(netlist), patterns, false),
                    netlist.name());
        }
    }

    @Test
    void withManyPatternsOnSeveralThreads() {
        for (int seed = 0; seed < 2; seed++) {
            FaultModel model = new StuckAtModel(Circuits.random(seed, 30, 0, 300));
            PatternSet patterns = PatternSet.random(30, 20_001, seed);
            assertEquals(run(Engine.PPSFP, model, patterns, seed == 0), run(Engine.AUTO, model, patterns, seed == 0));
        }
    }

    @Test
    void forTheOtherFaultModels() {
        for (int seed = 0; seed < 20; seed += 3) {
            Netlist netlist = Circuits.random(seed, 3 + seed % 5, 0, 10 + seed);
            for (FaultModel model : List.of(
                    new TransitionModel(netlist),
                    new StuckOpenModel(netlist),
                    BridgeModel.ofNeighbouringPins(netlist, Progress.NONE))) {
                agree(model, PatternSet.random(netlist.inputCount(), 200, seed), Engine.AUTO);
            }
        }
    }

    @Test
    void theWordSimulatorToo() {
        for (int seed = 0; seed < 40; seed += 3) {
            Netlist netlist = Circuits.random(seed, 8, 0, 10 + 2 * seed);
            PatternSet patterns = PatternSet.random(8, 64, seed);
            WordSimulator simulator = new WordSimulator(netlist);
            simulator.load(patterns.ones(0));
            assertEquals(
                    run(Engine.SERIAL, new StuckAtModel(netlist), patterns, true),
                    Arrays.stream(StuckAt.all(netlist))
                            .mapToObj(fault -> BitSet.valueOf(new long[] {simulator.detecting(fault)}))
                            .toList());
        }
    }

    @Test
    void everyEngineCanBeCancelled() {
        Netlist combinational = Circuits.random(1, 8, 0, 200);
        for (Engine engine : Engine.values()) {
            Netlist netlist = engine.isThreeValued() ? Circuits.random(1, 8, 9, 200) : combinational;
            Job job = Job.of(netlist, StuckAt.all(netlist), PatternSet.random(8, 500, 1), false, activity -> {
                throw new CancellationException();
            });
            assertThrows(CancellationException.class, () -> engine.run(job), engine.label());
        }
    }

    private static PatternSet withUnknowns(Netlist netlist, int count, int seed) {
        Random random = new Random(seed);
        PatternSet patterns = new PatternSet(netlist.inputCount());
        byte[] values = new byte[netlist.inputCount()];
        while (patterns.size() < count) {
            for (int i = 0; i < values.length; i++) {
                values[i] = seed % 2 == 0 && random.nextInt(8) == 0 ? Ternary.X : (byte) random.nextInt(2);
            }
            patterns.add(values);
        }
        return patterns;
    }

    private static void agree(FaultModel model, PatternSet patterns, Engine... engines) {
        List<BitSet> all = run(Engine.SERIAL, model, patterns, true);
        List<BitSet> first =
                all.stream().map(row -> row.get(0, row.nextSetBit(0) + 1)).toList();
        for (Engine engine : engines) {
            String label = engine + " on " + model.netlist().name() + " for "
                    + model.getClass().getSimpleName();
            assertEquals(first, run(engine, model, patterns, false), label);
            if (engine != Engine.SERIAL) {
                assertEquals(all, run(engine, model, patterns, true), label);
            }
        }
    }

    private static List<BitSet> run(Engine engine, FaultModel model, PatternSet patterns, boolean keepsAll) {
        int[] faults = model.all();
        Detections detections = new Detections(faults.length, patterns.size(), keepsAll);
        engine.run(new Job(model, faults, patterns, detections, 3, Progress.NONE));
        return IntStream.range(0, faults.length).mapToObj(detections::patterns).toList();
    }
}
