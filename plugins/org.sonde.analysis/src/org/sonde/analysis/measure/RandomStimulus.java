package org.sonde.analysis.measure;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import org.sonde.analysis.logic.Resets;
import org.sonde.rtl.design.Clocks;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.eval.Store;
import org.sonde.rtl.value.Value;
import org.sonde.rtl.value.Words;
import org.sonde.simulation.engine.Simulator;

/**
 * Seeded random inputs, clock by clock. All clocks tick together, the resets are active for the first cycles, and every other
 * input bit is a fair coin in each cycle. What has no initial value starts as 0. The inputs depend only on the seed and the
 * cycle's number, so a simulator that is restored to a checkpoint can be given the same cycles again.
 */
public final class RandomStimulus {
    public static final int RESET_CYCLES = 4;
    /** The time from one half of a cycle to the next, which lets the design's own delays end. */
    private static final long HALF_PERIOD = 1_000_000;

    private final Design design;
    private final long seed;
    private final Map<Signal, Boolean> resets;
    private final List<Signal> clocks;
    private final List<Signal> data;

    public RandomStimulus(Design design, long seed) {
        this.design = design;
        this.seed = seed;
        resets = Resets.of(design);
        Set<Signal> network = Clocks.network(design);
        List<Signal> candidates = design.inputs().stream()
                .filter(input -> network.contains(input) && input.width() == 1 && !resets.containsKey(input))
                .toList();
        // The enable of a clock gate reaches a clock too, and only the names tell the two apart.
        List<Signal> named = candidates.stream()
                .filter(input -> input.name().matches("(?i)(?!.*(en|enable|gate|sel)(_i)?$).*(cl?k|clock).*"))
                .toList();
        Set<Signal> direct = new HashSet<>();
        design.processes()
                .forEach(process -> Clocks.of(process).forEach(edge -> {
                    if (edge.expression() instanceof Expr.Read read) {
                        direct.add(read.signal());
                    }
                }));
        clocks = candidates.stream()
                .filter(input -> named.isEmpty() || named.contains(input) || direct.contains(input))
                .toList();
        data = design.inputs().stream()
                .filter(input -> !clocks.contains(input) && !resets.containsKey(input))
                .toList();
    }

    public List<Signal> clocks() {
        return clocks;
    }

    /** Each reset, and whether it is active when high. */
    public Map<Signal, Boolean> resets() {
        return resets;
    }

    /** Plays a whole cycle. They count from 0, on a simulator that is at its start. */
    public void cycle(Simulator simulator, long cycle) {
        applyInputs(simulator, cycle);
        tick(simulator, cycle);
    }

    /** The first half of a cycle: the clocks fall, the inputs change, and the logic settles. Sample outputs after this. */
    public void applyInputs(Simulator simulator, long cycle) {
        simulator.advanceTo(2 * cycle * HALF_PERIOD);
        clocks.forEach(clock -> simulator.write(clock, Value.of(1, 0)));
        resets.forEach((reset, high) -> simulator.write(reset, Value.of(1, high == cycle < RESET_CYCLES ? 1 : 0)));
        SplittableRandom random = new SplittableRandom(new SplittableRandom(seed).nextLong() + cycle).split();
        for (Signal input : data) {
            if (input.isPrimaryOutput()) {
                long[] bits = random.longs(Words.count(input.width())).toArray();
                simulator.write(input, Value.copyOf(bits, new long[bits.length], 0, input.width()));
            } else {
                randomise(simulator, input, random);
            }
        }
        if (cycle == 0) {
            simulator.settleWithoutEdges();
            clearUnknowns(simulator);
        }
        simulator.settle();
        simulator.advanceTo((2 * cycle + 1) * HALF_PERIOD - 1);
    }

    /** The second half of a cycle: the clocks rise. */
    public void tick(Simulator simulator, long cycle) {
        simulator.advanceTo((2 * cycle + 1) * HALF_PERIOD);
        clocks.forEach(clock -> simulator.write(clock, Value.of(1, 1)));
        simulator.settle();
        simulator.advanceTo((2 * cycle + 2) * HALF_PERIOD - 1);
    }

    private static void randomise(Simulator simulator, Signal input, SplittableRandom random) {
        for (int word = 0; word < input.shape().words(); word++) {
            for (int bit = 0; bit < input.width(); bit += 64) {
                simulator
                        .now()
                        .writeAt(
                                simulator.store().position(input, word) + bit,
                                Math.min(64, input.width() - bit),
                                random.nextLong(),
                                0);
            }
        }
    }

    private void clearUnknowns(Simulator simulator) {
        Store store = simulator.store();
        for (Process process : design.processes()) {
            for (Signal signal : process.isClocked() ? process.body().writes() : Set.<Signal>of()) {
                for (int slot = store.slot(signal, 0);
                        slot < store.slot(signal, signal.shape().words());
                        slot++) {
                    simulator.now().write(slot, store.unknown[slot], 0, 0);
                }
            }
        }
        simulator.settleWithoutEdges();
    }
}
