package org.sonde.analysis.measure;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import org.sonde.model.Measurement;
import org.sonde.model.ModelFactory;
import org.sonde.rtl.design.Assertion;
import org.sonde.rtl.design.Clocks;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Trigger;
import org.sonde.rtl.eval.Store;
import org.sonde.rtl.value.Words;
import org.sonde.simulation.engine.Checkpoint;
import org.sonde.simulation.engine.Simulator;
import org.sonde.simulation.replay.Replay;
import org.sonde.simulation.replay.Stimulus;

/**
 * Measures signals by simulation. At each of a number of moments, every signal in turn has one random bit inverted for one clock.
 * The error is activated if another register goes wrong, and observed if an output does or an assertion fails.
 */
public final class Measurer {
    public static final int MOMENTS = 32;
    /** How long a random run goes on after an injection, and at most before it. */
    public static final int RANDOM_CLOCKS = 256;

    public static final int RECORDED_CLOCKS = 1024;
    /** In simulated statements, so that a result is the same on every machine. */
    private static final long BUDGET = 1_500_000_000L;

    private final Design design;
    private final Diagnostics diagnostics;
    private final Progress progress;
    private final SplittableRandom random;
    private final List<Signal> monitors;
    private final List<Signal> injected;
    private final Toggles toggles = new Toggles();
    private final int[][] outcomes;
    private Store store;

    public Measurer(Design design, long seed, Diagnostics diagnostics, Progress progress) {
        this.design = design;
        this.diagnostics = diagnostics;
        this.progress = progress;
        random = new SplittableRandom(seed);
        monitors = Stream.concat(
                        design.outputs().stream(), design.assertions().stream().map(Assertion::failed))
                .toList();
        Set<Signal> spared = new HashSet<>(Clocks.network(design));
        for (Stmt.Loop loop : design.statements(Stmt.Loop.class)) {
            Set<Signal> written = loop.writes();
            loop.condition().forEachSignal(signal -> {
                if (written.contains(signal)) {
                    spared.add(signal);
                }
            });
        }
        injected = design.withoutCheckers().signals().stream()
                .filter(signal -> !signal.isTemporary() && !spared.contains(signal))
                .toList();
        outcomes = new int[design.signals().size()][Injector.Outcome.values().length];
    }

    /** Each moment lies in a run of its own, which starts with a reset. */
    public void addRandomRuns() {
        Simulator simulator = new Simulator(design);
        Injector injector = new Injector(simulator, monitors);
        Checkpoint start = simulator.checkpoint();
        for (int moment = 0; moment < MOMENTS && hasBudget(simulator, moment); moment++) {
            Cycles cycles = Cycles.of(new RandomStimulus(design, random.nextLong()));
            int cycle = RandomStimulus.RESET_CYCLES + random.nextInt(RANDOM_CLOCKS);
            simulator.restore(start);
            toggles.follow(simulator);
            for (int i = 0; i < cycle; i++) {
                cycles.approach(simulator, i);
                toggles.sample(simulator.store());
                cycles.tick(simulator, i);
            }
            cycles.approach(simulator, cycle);
            injector.prepare(cycles, cycle, RANDOM_CLOCKS, () -> toggles.sample(simulator.store()));
            injectAll(simulator, injector, moment);
        }
    }

    /** The moments are spread evenly over the run, which must have kept its stimulus. */
    public void add(Replay.Result run) {
        Simulator simulator = run.setup().newSimulator();
        Checkpoint start = simulator.checkpoint();
        int[] edges = findEdges(simulator, run.stimulus());
        Cycles cycles = Cycles.of(run.stimulus(), edges);
        int[] chosen = IntStream.range(0, edges.length == 0 ? 0 : MOMENTS)
                .map(moment -> (int) ((moment + random.nextDouble()) * edges.length / MOMENTS))
                .toArray();
        Checkpoint[] checkpoints = new Checkpoint[chosen.length];
        simulator.restore(start);
        for (int cycle = 0, next = 0; next < chosen.length; cycle++) {
            progress.working("Choosing moments");
            cycles.approach(simulator, cycle);
            for (; next < chosen.length && chosen[next] == cycle; next++) {
                checkpoints[next] = simulator.checkpoint();
            }
            cycles.tick(simulator, cycle);
        }
        Injector injector = new Injector(simulator, monitors);
        for (int done = 0; done < chosen.length && hasBudget(simulator, done); done++) {
            // In this order, the moments are spread evenly whenever the budget ends.
            int moment = Integer.reverse(done) >>> Integer.numberOfLeadingZeros(MOMENTS - 1);
            simulator.restore(checkpoints[moment]);
            injector.prepare(
                    cycles, chosen[moment], Math.min(RECORDED_CLOCKS, edges.length - chosen[moment]), () -> {});
            injectAll(simulator, injector, done);
        }
    }

    /** Plays the whole run. Without a clock, every change of the inputs ends a cycle. */
    private int[] findEdges(Simulator simulator, Stimulus stimulus) {
        store = simulator.store();
        List<Trigger> clocks = simulator.design().processes().stream()
                .flatMap(process -> Clocks.of(process).stream())
                .distinct()
                .toList();
        long[] positions =
                clocks.stream().mapToLong(clock -> position(clock.expression())).toArray();
        long[] levels = new long[positions.length];
        IntStream.Builder edges = IntStream.builder();
        toggles.follow(simulator);
        for (int step = 0; step < stimulus.size(); step++) {
            progress.working("Counting toggles");
            stimulus.play(step, simulator);
            toggles.sample(store);
            boolean edge = clocks.isEmpty() && stimulus.changesInputs(step);
            for (int i = 0; i < positions.length; i++) {
                long level = Words.get(store.bits, positions[i], 1);
                edge |= level != levels[i] && level == 1 == (clocks.get(i).edge() == Trigger.Edge.RISING);
                levels[i] = level;
            }
            if (edge && step > 0) {
                edges.add(step);
            }
        }
        simulator.onChange(null);
        return edges.build().toArray();
    }

    /** The simulator's triggers watch plain bits. */
    private long position(Expr bit) {
        if (bit instanceof Expr.Slice slice) {
            return position(slice.operand()) + slice.offset().constantIndex().orElse(0);
        }
        return bit instanceof Expr.Read read
                ? store.position(
                        read.signal(),
                        read.word() == null
                                ? 0
                                : (int) read.word().constantIndex().orElse(0))
                : 0;
    }

    private boolean hasBudget(Simulator simulator, int moments) {
        if (simulator.work() > BUDGET) {
            diagnostics.report(Problem.PARTIAL_RESULT.nowhere("the budget for measuring ended after " + moments + " of "
                    + MOMENTS + " moments; measure one module with --top"));
        }
        return simulator.work() <= BUDGET;
    }

    private void injectAll(Simulator simulator, Injector injector, int moment) {
        simulator.onChange(null);
        store = simulator.store();
        String activity = "Injecting errors at moment " + (moment + 1) + " of " + MOMENTS;
        for (int i = 0; i < injected.size() && simulator.work() <= BUDGET; i++) {
            progress.working(activity);
            Signal signal = injected.get(i);
            outcomes[signal.id()][
                    injector.inject(signal, random.nextInt(signal.shape().words()), random.nextInt(signal.width()))
                            .ordinal()]++;
        }
    }

    /** Over all the runs that were added. Clocks and the indices of loops get no injections. */
    public Measurement of(Signal signal) {
        int[] counts = outcomes[signal.id()];
        int observed = counts[Injector.Outcome.OBSERVED.ordinal()];
        int activated = observed + counts[Injector.Outcome.ACTIVATED.ordinal()];
        int injections = activated + counts[Injector.Outcome.LOST.ordinal()];
        Measurement measurement = ModelFactory.eINSTANCE.createMeasurement();
        measurement.setToggled(toggles.share(signal, store));
        measurement.setInjections(injections);
        measurement.setActivated((double) activated / Math.max(1, injections));
        measurement.setObserved((double) observed / Math.max(1, injections));
        return measurement;
    }
}
