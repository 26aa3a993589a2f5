package org.sonde.simulation.oracle;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.eval.Store;
import org.sonde.rtl.value.Longs;
import org.sonde.rtl.value.Value;
import org.sonde.rtl.value.Words;
import org.sonde.rtl.wave.Steps;
import org.sonde.simulation.engine.Simulator;
import org.sonde.simulation.replay.Replay;
import org.sonde.simulation.replay.Stimuli;
import org.sonde.simulation.replay.Stimulus;

/** Where a run is not as expected. It looks no further than some way past the first failure. */
public final class Verdict {
    /** A monitor's first wrong value. */
    public record Failure(Monitor monitor, long time, Value expected, Value actual) {}

    private static final long WORK_AFTER_FAILURE = 2_000_000;
    private static final int SAMPLES_AFTER_FAILURE = 64;
    private static final int MILESTONES = 128;
    private static final long MILESTONE_SLOTS = 4_000_000;

    private final Bench bench;
    private final List<Failure> firstFailures = new ArrayList<>();
    private final List<Player.Position> milestones = new ArrayList<>();
    private final Longs failures = new Longs();
    private final Longs work = new Longs();
    private int firstFailure = -1;
    private Diagnostic otherStimulus;
    /** The last sample up to which both runs had the same inputs. */
    private int lastAgreed = -1;

    private boolean parted;
    private final boolean givesAllInputs;

    private Verdict(Bench bench, Path file, Progress progress) {
        this.bench = bench;
        Player player = new Player(bench, bench.setup().newSimulator());
        Simulator simulator = player.simulator();
        List<Signal> inputs = bench.setup().design().inputs().stream()
                .filter(input -> !input.isPrimaryOutput())
                .toList();
        long kept = Math.max(2, Math.min(MILESTONES, MILESTONE_SLOTS / Math.max(1, simulator.store().bits.length)));
        int spacing = (int) Math.max(16, bench.samples().size() / kept);
        for (int sample = 0; sample < bench.samples().size() && !hasSeenEnough(sample); sample++) {
            if (sample % spacing == 0 && (sample == 0 || firstFailure < 0)) {
                milestones.add(player.position());
                progress.working("Comparing with the expected values");
            }
            player.advance();
            Signal differing = differingInput(player, inputs);
            lastAgreed = differing == null && lastAgreed == sample - 1 ? sample : lastAgreed;
            parted = differing != null && failed() && otherStimulus == null;
            if (parted) {
                break;
            }
            if (differing != null && otherStimulus == null && player.failures() == 0) {
                otherStimulus = Problem.STIMULUS_DIFFERS.in(
                        file,
                        0,
                        differing.name(),
                        bench.setup().timing().describe(player.firstChange()),
                        "later differences may come from the test bench, not from the design");
            }
            failures.add(player.failures());
            work.add(simulator.work());
            if (firstFailure < 0 && failures.get(sample) > 0) {
                firstFailure = sample;
                noteFailures(player);
            }
        }
        givesAllInputs = inputs.stream().allMatch(player::isGiven);
    }

    /** Checks ever more strictly until something fails, since the plainest failure says most. */
    public static Verdict of(Replay.Result run, Expectation expected, Diagnostics diagnostics, Progress progress) {
        Bench.Strictness strictness = Bench.Strictness.KNOWN_BITS;
        Verdict verdict =
                new Verdict(Bench.of(run.setup(), run.stimulus(), expected, strictness), expected.file(), progress);
        while (!verdict.failed()
                && strictness != Bench.Strictness.ALL_TIMES
                && expected.holds()
                && !expected.twoState()
                && !run.setup().twoState()) {
            strictness = Bench.Strictness.values()[strictness.ordinal() + 1];
            verdict =
                    new Verdict(Bench.of(run.setup(), run.stimulus(), expected, strictness), expected.file(), progress);
        }
        if (verdict.otherStimulus != null) {
            diagnostics.report(verdict.otherStimulus);
        } else if (verdict.failed()
                && expected.holds()
                && run.setup().supplied().isEmpty()) {
            return verdict.continued(run, expected, strictness, progress);
        }
        return verdict;
    }

    /** Where the test bench reacted to the failure or stopped at it, goes on with the inputs of the good run. */
    private Verdict continued(Replay.Result run, Expectation expected, Bench.Strictness strictness, Progress progress) {
        Steps values = expected.values();
        boolean stopped = samples() == bench.samples().size()
                && values.time(values.size() - 1) > bench.samples().time(samples() - 1);
        if (!givesAllInputs || lastAgreed < 0 || lastAgreed == samples() - 1 && !stopped && !parted) {
            return this;
        }
        Store store = run.simulator().store();
        Map<Integer, Integer> entries = new HashMap<>();
        for (Signal input : run.setup().design().inputs()) {
            int entry = store.slot(run.setup().lowering().entryOf(input), 0);
            IntStream.range(0, Words.count(input.width()))
                    .forEach(part -> entries.put(store.slot(input, 0) + part, entry + part));
        }
        Stimulus joined = Stimuli.continued(run.stimulus(), bench.samples().time(lastAgreed), values, entries);
        Verdict longer = new Verdict(Bench.of(run.setup(), joined, expected, strictness), expected.file(), progress);
        return longer.firstFailure == firstFailure ? longer : this;
    }

    private boolean hasSeenEnough(int sample) {
        return failed()
                && sample > firstFailure + SAMPLES_AFTER_FAILURE
                && work.get(sample - 1) - work.get(firstFailure) > WORK_AFTER_FAILURE;
    }

    private static Signal differingInput(Player player, List<Signal> inputs) {
        for (int i = 0; i < inputs.size(); i++) {
            if (player.inputDiffers(inputs.get(i))) {
                return inputs.get(i);
            }
        }
        return null;
    }

    private void noteFailures(Player player) {
        for (int index = 0; index < bench.monitors().size(); index++) {
            Monitor monitor = bench.monitors().get(index);
            if (player.fails(index)) {
                firstFailures.add(new Failure(
                        monitor,
                        player.lastChange(),
                        player.expected(monitor.signal(), monitor.word()),
                        player.simulator().store().read(monitor.signal(), monitor.word())));
            }
        }
    }

    public Bench bench() {
        return bench;
    }

    public boolean failed() {
        return firstFailure >= 0;
    }

    /** The number of the first sample that fails, or -1. */
    public int firstFailure() {
        return firstFailure;
    }

    /** The monitors that are wrong at that sample. */
    public List<Failure> firstFailures() {
        return firstFailures;
    }

    /** The number of samples that were judged. */
    public int samples() {
        return failures.size();
    }

    /** The number of monitors that are wrong at a sample. */
    public int failuresAt(int sample) {
        return failures.getInt(sample);
    }

    /** The simulator's work from the start through a sample. */
    public long workThrough(int sample) {
        return sample < 0 ? 0 : work.get(sample);
    }

    /** The latest position that is at or before a sample. */
    public Player.Position positionBefore(int sample) {
        return milestones.stream()
                .filter(position -> position.sample() <= sample)
                .reduce((a, b) -> b)
                .orElseThrow();
    }

    /** The earliest sample from which a later one is reached within some work. */
    public int sampleWithin(long budget, int last) {
        int sample = last;
        while (sample > 0 && workThrough(last) - workThrough(sample - 2) <= budget) {
            sample--;
        }
        return sample;
    }

    /** The first sample that is checked at or after a time, or else the last. */
    public int sampleAt(long time) {
        int low = 0;
        int high = samples() - 1;
        while (low < high) {
            int middle = low + high >>> 1;
            if (bench.samples().time(middle) < time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
