package org.sonde.simulation.oracle;

import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Timing;
import org.sonde.rtl.eval.Store;
import org.sonde.rtl.value.Longs;
import org.sonde.rtl.value.Words;
import org.sonde.rtl.wave.Steps;
import org.sonde.simulation.engine.Lowering;
import org.sonde.simulation.engine.Simulator;
import org.sonde.simulation.replay.Replay;
import org.sonde.simulation.replay.Stimuli;
import org.sonde.simulation.replay.Stimulus;

/** Where a replayed run differs from its expected values. */
public final class ReplayVerdict extends Verdict {
    private static final long WORK_AFTER_FAILURE = 2_000_000;
    private static final int SAMPLES_AFTER_FAILURE = 64;
    private static final int MILESTONES = 128;
    private static final long MILESTONE_SLOTS = 4_000_000;

    private final Bench bench;
    private final Longs failures = new Longs();
    private Diagnostic otherStimulus;
    /** The last sample up to which both runs had the same inputs. */
    private int lastAgreed = -1;

    /** The monitors that had an expected value at some sample, and those of them of which a bit was known. */
    private final BitSet compared = new BitSet();

    private final BitSet comparedKnown = new BitSet();
    private boolean parted;
    private final boolean givesAllInputs;

    private ReplayVerdict(Bench bench, Path file, Progress progress) {
        this.bench = bench;
        ReplayPlayer player = new ReplayPlayer(bench, bench.setup().newSimulator());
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
            noteCompared(player);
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

    private void noteCompared(ReplayPlayer player) {
        for (int monitor = comparedKnown.nextClearBit(0);
                monitor < bench.monitors().size();
                monitor = comparedKnown.nextClearBit(monitor + 1)) {
            compared.set(monitor, compared.get(monitor) || player.compares(monitor, false));
            comparedKnown.set(monitor, player.compares(monitor, true));
        }
    }

    /** @param known whether only bits that are not x count */
    boolean hasCompared(Signal signal, boolean known) {
        return (known ? comparedKnown : compared)
                .stream().anyMatch(monitor -> bench.monitors().get(monitor).signal() == signal);
    }

    /** Checks ever more strictly until something fails, since the plainest failure says most. */
    public static ReplayVerdict of(
            Replay.Result run, Expectation expected, Diagnostics diagnostics, Progress progress) {
        Bench.Strictness strictness = Bench.Strictness.KNOWN_BITS;
        ReplayVerdict verdict = new ReplayVerdict(
                Bench.of(run.setup(), run.stimulus(), expected, strictness), expected.file(), progress);
        while (!verdict.failed()
                && strictness != Bench.Strictness.ALL_TIMES
                && expected.holds()
                && !expected.twoState()
                && !run.setup().twoState()) {
            strictness = Bench.Strictness.values()[strictness.ordinal() + 1];
            verdict = new ReplayVerdict(
                    Bench.of(run.setup(), run.stimulus(), expected, strictness), expected.file(), progress);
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
    private ReplayVerdict continued(
            Replay.Result run, Expectation expected, Bench.Strictness strictness, Progress progress) {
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
        ReplayVerdict longer =
                new ReplayVerdict(Bench.of(run.setup(), joined, expected, strictness), expected.file(), progress);
        return longer.firstFailure == firstFailure ? longer : this;
    }

    private boolean hasSeenEnough(int sample) {
        return failed()
                && sample > firstFailure + SAMPLES_AFTER_FAILURE
                && work.get(sample - 1) - work.get(firstFailure) > WORK_AFTER_FAILURE;
    }

    private static Signal differingInput(ReplayPlayer player, List<Signal> inputs) {
        for (int i = 0; i < inputs.size(); i++) {
            if (player.inputDiffers(inputs.get(i))) {
                return inputs.get(i);
            }
        }
        return null;
    }

    private void noteFailures(ReplayPlayer player) {
        for (int index = 0; index < bench.monitors().size(); index++) {
            Monitor monitor = bench.monitors().get(index);
            if (player.fails(index)) {
                firstFailures.add(
                        new Failure(monitor, player.lastChange(), player.expected(index), player.actual(index)));
            }
        }
    }

    public Bench bench() {
        return bench;
    }

    /** The number of monitors that are wrong at a sample. */
    public int failuresAt(int sample) {
        return failures.getInt(sample);
    }

    @Override
    public List<Monitor> monitors() {
        return bench.monitors();
    }

    @Override
    public Design design() {
        return bench.setup().design();
    }

    @Override
    public Lowering lowering() {
        return bench.setup().lowering();
    }

    @Override
    public Timing timing() {
        return bench.setup().timing();
    }

    @Override
    public Player newPlayer() {
        return new ReplayPlayer(bench, bench.setup().newSimulator());
    }

    @Override
    public long timeOf(int sample) {
        return bench.samples().time(sample);
    }
}
