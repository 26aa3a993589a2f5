package org.sonde.benchmarks.monitors;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.analysis.assertions.GoodRun;
import org.sonde.analysis.measure.RandomStimulus;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.Progress;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Target;
import org.sonde.rtl.eval.Exprs;
import org.sonde.rtl.eval.Store;
import org.sonde.rtl.value.Value;
import org.sonde.rtl.value.Words;
import org.sonde.rtl.wave.Steps;
import org.sonde.simulation.engine.Lowering;
import org.sonde.simulation.engine.Simulator;
import org.sonde.simulation.oracle.Expectation;
import org.sonde.simulation.oracle.Monitor;
import org.sonde.simulation.oracle.ReplayVerdict;
import org.sonde.simulation.oracle.Verdict;
import org.sonde.simulation.replay.Replay;
import org.sonde.simulation.slice.Sites;
import org.sonde.simulation.slice.Trace;

/** Seeded random inputs as a replay, so that edits of the design can be given the same ones, and sliced. */
final class RandomRun {
    private static final long STEP_LIMIT = 1_000_000;

    private final Replay.Result replay;
    private final List<long[][]> good = new ArrayList<>();

    RandomRun(Design design, long seed, int clocks) throws IOException {
        Path wave = Files.createTempFile("sonde-benchmark", ".vcd");
        try {
            Files.writeString(wave, inputs(design, seed, clocks));
            replay = Replay.run(cleared(design), wave, null, true, new Diagnostics(), Progress.NONE);
        } finally {
            Files.delete(wave);
        }
        play(design).play(store -> good.add(new long[][] {store.bits.clone(), store.unknown.clone()}));
    }

    private static String inputs(Design design, long seed, int clocks) {
        StringBuilder wave = new StringBuilder("$timescale 1us $end\n$scope module dut $end\n");
        design.inputs()
                .forEach(input ->
                        wave.append("$var wire " + input.width() + " s" + input.id() + " " + input.name() + " $end\n"));
        wave.append("$upscope $end\n$enddefinitions $end\n");
        RandomStimulus stimulus = new RandomStimulus(design, seed);
        Simulator simulator = new Simulator(design);
        for (int half = 0; half < 2 * clocks; half++) {
            if (half % 2 == 0) {
                stimulus.applyInputs(simulator, half / 2);
            } else {
                stimulus.tick(simulator, half / 2);
            }
            wave.append("#" + 10 * half + "\n");
            design.inputs()
                    .forEach(input -> wave.append("b" + simulator.read(input).binary() + " s" + input.id() + "\n"));
        }
        return wave.toString();
    }

    /** Registers and memories start at 0, so that no x hides a difference. */
    private static Design cleared(Design design) {
        List<Stmt> zeros = new ArrayList<>();
        design.processes().stream()
                .filter(Process::isClocked)
                .flatMap(process -> process.body().writes().stream())
                .distinct()
                .forEach(signal -> IntStream.range(0, signal.shape().words())
                        .forEach(word -> zeros.add(new Stmt.Assign(
                                List.of(Target.whole(signal, signal.shape().isArray() ? Expr.Const.index(word) : null)),
                                Exprs.constant(signal.width(), 0),
                                false,
                                List.of(),
                                null))));
        return design.withProcesses(Stream.concat(
                        Stream.of(new Process(Process.Kind.INITIAL, design.top(), List.of(), Stmt.of(zeros), null)),
                        design.processes().stream())
                .toList());
    }

    private Replay.Setup setupOf(Design variant) {
        Design design = cleared(variant);
        return new Replay.Setup(design, new Lowering(design), replay.setup().timing(), Set.of(), false);
    }

    /** Shows the values after each half of a clock. */
    GoodRun play(Design variant) {
        return observer -> {
            Simulator simulator = setupOf(variant).newSimulator();
            simulator.setStepLimit(STEP_LIMIT);
            for (int step = 0; step < replay.stimulus().size(); step++) {
                replay.stimulus().play(step, simulator);
                simulator.advanceTo(sampleTime(step));
                observer.accept(simulator.store());
            }
        };
    }

    private long sampleTime(int step) {
        return replay.stimulus().time(step) + 9;
    }

    /** For each signal that ever differs from the good design's, the first step at which it does, and the word. */
    Map<Signal, int[]> departures(Design mutant) {
        Map<Signal, int[]> departures = new HashMap<>();
        List<Signal> equal = new ArrayList<>(mutant.signals().stream()
                .filter(signal -> !signal.isTemporary())
                .toList());
        int[] step = {0};
        play(mutant).play(store -> {
            long[][] expected = good.get(step[0]);
            equal.removeIf(signal -> {
                for (int slot = store.slot(signal, 0),
                                end = store.slot(signal, signal.shape().words());
                        slot < end;
                        slot++) {
                    if (store.bits[slot] != expected[0][slot] || store.unknown[slot] != expected[1][slot]) {
                        departures.put(signal, new int[] {
                            step[0], (slot - store.slot(signal, 0)) / Words.count(signal.width())
                        });
                        return true;
                    }
                }
                return false;
            });
            step[0]++;
        });
        return departures;
    }

    /** The lines in the dynamic slice of a signal's first wrong bits. */
    Set<String> suspects(Design mutant, Signal signal, int[] departure) {
        Store store = replay.simulator().store();
        Steps values = new Steps();
        values.begin(sampleTime(departure[0]));
        long position = store.position(signal, departure[1]);
        values.writeValue(
                position, Value.copyOf(good.get(departure[0])[0], good.get(departure[0])[1], position, signal.width()));
        Replay.Result run = new Replay.Result(
                replay.scope(), 0, 0, 0, replay.steps(), setupOf(mutant), replay.simulator(), replay.stimulus());
        Verdict verdict = ReplayVerdict.of(
                run,
                new Expectation(
                        Path.of("good"), List.of(new Monitor(signal, departure[1])), values, false, false, Map.of()),
                new Diagnostics(),
                Progress.NONE);
        return new Trace(verdict, new Sites(place -> true), Progress.NONE)
                .causes(0).keySet().stream()
                        .map(site -> site.range().toString())
                        .collect(Collectors.toSet());
    }
}
