package org.sonde.simulation.replay;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Structure;
import org.sonde.rtl.design.Timing;
import org.sonde.rtl.value.Longs;
import org.sonde.rtl.value.Value;
import org.sonde.rtl.wave.Steps;
import org.sonde.rtl.wave.Waveform;
import org.sonde.rtl.wave.format.Recorder;
import org.sonde.simulation.engine.Lowering;
import org.sonde.simulation.engine.Simulator;

/**
 * Simulates a design from a waveform's inputs, and compares it with every recorded signal.
 *
 * <p>A waveform does not say whether an input changed before or after a clock edge of the same time step, nor what unit
 * a delay had in a file with no time scale. So the replay keeps the last steps, and on a difference tries them again
 * under the other legal readings. Only a difference that none of them explains counts.
 */
public final class Replay {
    private static final int SHORTEST_WINDOW = 512;
    private static final int REPORTED_SIGNALS = 5;
    /** After this many differences with no explanation, the waveform is plainly not of this design. */
    private static final int PATIENCE = 40;

    /**
     * @param compared the number of settled values, each a signal at a time when it changed on either side
     * @param signals the number of the design's signals that the waveform holds
     * @param simulator stands at the end of the run
     * @param stimulus null unless it was asked for
     */
    public record Result(
            String scope,
            long compared,
            long mismatches,
            int signals,
            long steps,
            Setup setup,
            Simulator simulator,
            Stimulus stimulus) {
        /** The number of signals that the design declares, of which {@link #signals} are recorded. */
        public long declaredSignals() {
            return setup.design().signals().stream()
                    .filter(signal -> !signal.isTemporary())
                    .count();
        }

        public Result with(Stimulus other) {
            return new Result(scope, compared, mismatches, signals, steps, setup, simulator, other);
        }
    }

    /** What another simulator needs to repeat the run. */
    public record Setup(Design design, Lowering lowering, Timing timing, Set<Signal> supplied, boolean twoState) {
        public Simulator newSimulator() {
            return new Simulator(lowering, timing, supplied);
        }
    }

    private final Waveform wave;
    private final Diagnostics diagnostics;
    private final Binding binding;
    private final Lowering lowering;
    private final Simulator simulator;
    private final Lockstep lockstep;
    private final Readings readings;
    private final Steps window = new Steps();
    /** For each step of the window, the differences that were counted in it. */
    private final Longs counted = new Longs();

    private final Set<Signal> reported = new HashSet<>();
    /** Before the window's first step, and before its step number {@link #newerStep}. */
    private Lockstep.Moment older;

    private Lockstep.Moment newer;
    private int newerStep;
    private long mismatches;
    private int unexplained;
    private boolean mayBeTwoState;

    private Replay(Design design, Waveform wave, String scope, Diagnostics diagnostics) {
        this.wave = wave;
        this.diagnostics = diagnostics;
        binding = new Binding(design, wave, scope, diagnostics);
        lowering = new Lowering(design);
        simulator = new Simulator(lowering, Timing.of(wave.header().tickExponent()), binding.supplied);
        binding.route(simulator.store(), lowering);
        lockstep = new Lockstep(
                design, simulator, binding, wave.header().recorder().isTwoState());
        readings = new Readings(design, binding, simulator, window);
        mayBeTwoState = wave.header().recorder() == Recorder.UNKNOWN;
    }

    /**
     * @param scope null to find the design in the waveform
     * @param keepsStimulus without it, memory does not grow with the waveform's length
     */
    public static Result run(
            Design design,
            Path waveform,
            String scope,
            boolean keepsStimulus,
            Diagnostics diagnostics,
            Progress progress) {
        try (Waveform wave = new Waveform(waveform, diagnostics)) {
            return new Replay(design, wave, scope, diagnostics).run(design, keepsStimulus, progress);
        }
    }

    private Result run(Design design, boolean keepsStimulus, Progress progress) {
        int length = Math.max(SHORTEST_WINDOW, simulator.store().bits.length / 64);
        older = lockstep.save();
        newer = older;
        long steps = 0;
        while (wave.read(window)) {
            int last = window.size() - 1;
            noteGap(last);
            readings.extend();
            counted.add(0);
            boolean equal =
                    lockstep.play(window, last, readings.order(last), unexplained < PATIENCE ? null : this::differs);
            if (!equal && unexplained < PATIENCE) {
                resolve(progress);
            } else if (window.size() - newerStep >= length) {
                slide();
            }
            if (!keepsStimulus) {
                lockstep.stimulus.steps.truncate(0);
            }
            if (++steps % 256 == 0) {
                progress.working("replaying " + wave.path().getFileName() + " at "
                        + simulator.timing().describe(simulator.time()));
            }
        }
        if (!lockstep.hasBegun()) {
            throw Problem.BAD_WAVEFORM
                    .in(
                            wave.path(),
                            0,
                            "the waveform holds no values of the design; record it again, and let the simulation end")
                    .refusal();
        }
        readings.assumptions(lockstep)
                .forEach(assumption -> diagnostics.report(Problem.REPLAY_ASSUMPTION.in(wave.path(), 0, assumption)));
        simulator.onChange(null);
        Setup setup = new Setup(design, lowering, simulator.timing(), binding.supplied, lockstep.twoState);
        return new Result(
                binding.scope,
                lockstep.compared,
                mismatches,
                binding.recorded.size(),
                steps,
                setup,
                simulator,
                keepsStimulus ? lockstep.stimulus : null);
    }

    private void noteGap(int step) {
        boolean startsLate = lockstep.startsLate(window, step);
        if (startsLate || Lockstep.hasGap(window, step)) {
            diagnostics.report(Problem.WAVEFORM_GAP.in(
                    wave.path(),
                    0,
                    startsLate
                            ? "the waveform starts at " + simulator.timing().describe(window.time(step))
                            : "recording was switched off for a while"));
        }
    }

    private void resolve(Progress progress) {
        if (readings.findOneThat(() -> repeat(window.size())) || reproducesWithTwoStates(progress)) {
            slide();
            return;
        }
        int last = window.size() - 1;
        repeat(last);
        long before = mismatches;
        lockstep.play(window, last, readings.order(last), this::differs);
        counted.set(last, mismatches - before);
        unexplained++;
    }

    /** A file does not always name its simulator. One that has no x or z from start to end is taken to know none. */
    private boolean reproducesWithTwoStates(Progress progress) {
        if (!mayBeTwoState) {
            return false;
        }
        lockstep.twoState = true;
        if (repeat(window.size())) {
            mayBeTwoState = false;
            if (wave.hasOnlyKnownValues(progress)) {
                diagnostics.report(Problem.REPLAY_ASSUMPTION.in(
                        wave.path(), 0, "takes the simulator to know only 0 and 1, since it recorded no x or z"));
                return true;
            }
        }
        lockstep.twoState = false;
        return false;
    }

    private boolean repeat(int steps) {
        lockstep.restore(older);
        for (int step = 0; step < steps; step++) {
            if (step == newerStep && step > 0) {
                newer = lockstep.save();
            }
            if (!repeatStep(step)) {
                return false;
            }
        }
        return true;
    }

    /** A reading may neither add to the differences that were counted nor take any away. */
    private boolean repeatStep(int step) {
        if (counted.get(step) == 0) {
            return lockstep.play(window, step, readings.order(step), null);
        }
        long[] found = {0};
        lockstep.play(window, step, readings.order(step), (signal, word, simulated, recorded) -> found[0]++);
        return found[0] == counted.get(step);
    }

    private void slide() {
        window.removeFirst(newerStep);
        readings.removeFirst(newerStep);
        counted.removeFirst(newerStep);
        older = newer;
        newer = lockstep.save();
        newerStep = window.size();
    }

    private void differs(Signal signal, int word, Value simulated, Value recorded) {
        mismatches++;
        // A net only passes on what a variable got wrong, unless it is the first to differ.
        if (reported.size() < REPORTED_SIGNALS && (reported.isEmpty() || !signal.isNet()) && reported.add(signal)) {
            Structure.Field field = Structure.differingField(signal, simulated, recorded);
            diagnostics.report(Problem.REPLAY_DIFFERS.at(
                    signal.range(),
                    signal.path() + signal.shape().indicesOf(word) + field.name(),
                    field.of(simulated),
                    simulator.timing().describe(simulator.time()),
                    field.of(recorded)));
        }
    }
}
