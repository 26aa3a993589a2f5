package org.sonde.gate.range;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.Progress;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.value.Value;
import org.sonde.simulation.engine.Simulator;
import org.sonde.simulation.replay.Replay;

/** Which blocks some recorded runs executed, and their inputs cycle by cycle, from which a search can go on. */
public final class RunCoverage {
    private static final int MOST_CYCLES = 20_000;

    private final Blocks blocks;
    private final Driver driver;
    private final BitSet ran = new BitSet();
    private final List<Cycle> stimuli = new ArrayList<>();

    public RunCoverage(Blocks blocks, Driver driver) {
        this.blocks = blocks;
        this.driver = driver;
    }

    /** @param scope the design's instance in the waveform, or null to find it */
    public void add(Path wave, String scope, Diagnostics diagnostics, Progress progress) {
        Replay.Result replay = Replay.run(blocks.probed(), wave, scope, true, diagnostics, progress);
        Simulator simulator = replay.setup().newSimulator();
        Signal clock = driver.clocks().isEmpty() ? null : driver.clocks().get(0);
        Cycle last = null;
        for (int step = 0; step < replay.stimulus().size(); step++) {
            progress.working("Finding the blocks that ran");
            boolean wanted = (last == null || last.number() < MOST_CYCLES)
                    && (clock == null || simulator.read(clock).isZero());
            List<Value> inputs = wanted
                    ? driver.inputs().stream()
                            .map(simulator::read)
                            .map(RunCoverage::known)
                            .toList()
                    : null;
            replay.stimulus().play(step, simulator);
            blocks.note(simulator.store(), ran);
            if (wanted && (clock == null || simulator.read(clock).isTrue())) {
                last = Cycle.after(last, inputs);
            }
        }
        if (last != null) {
            stimuli.add(last);
        }
    }

    private static Value known(Value value) {
        return value.isKnown() ? value : Value.of(value.width(), ExprTerms.number(value));
    }

    /** The branches that no run took. */
    public List<Blocks.Block> uncovered() {
        return blocks.all().stream()
                .filter(block -> block.isConditional() && !ran.get(block.number()))
                .toList();
    }

    List<Cycle> stimuli() {
        return stimuli;
    }
}
