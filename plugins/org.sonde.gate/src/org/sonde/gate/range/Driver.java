package org.sonde.gate.range;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import org.sonde.analysis.measure.RandomStimulus;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.value.Value;
import org.sonde.simulation.engine.Simulator;

/**
 * Drives a design's ports cycle by cycle: the inputs change, the outputs are read, and all clocks rise and fall together. What has
 * no reset or initial value stays unknown, as in any four-state simulator.
 */
public final class Driver {
    /** Between the events of a cycle; it lets the design's own delays end. */
    private static final long PAUSE = 1_000_000;

    private static final int RESET_CYCLES = 2;
    /** In a walk, an input changes about once in so many cycles. */
    private static final int[] PATIENCES = {1, 1, 4, 16, 64};

    private final Design design;
    private final List<Signal> clocks;
    private final Map<Signal, Boolean> resets;
    private final List<Signal> inputs;
    private final List<Signal> outputs;

    public Driver(Design design) {
        this.design = design;
        RandomStimulus roles = new RandomStimulus(design, 0);
        clocks = roles.clocks();
        resets = roles.resets();
        inputs = design.inputs().stream()
                .filter(input -> !clocks.contains(input) && !input.shape().isArray())
                .toList();
        outputs = design.outputs().stream()
                .filter(output -> !output.shape().isArray())
                .toList();
    }

    public List<Signal> clocks() {
        return clocks;
    }

    /** Without the clocks. Ports that are arrays are left out too, and held at 0. */
    public List<Signal> inputs() {
        return inputs;
    }

    public List<Signal> outputs() {
        return outputs;
    }

    /** The inputs that differ from the cycle before; in the first cycle, all. */
    public Map<Signal, Value> changes(Cycle cycle) {
        Map<Signal, Value> changes = new LinkedHashMap<>();
        for (int i = 0; i < inputs.size(); i++) {
            if (cycle.before() == null
                    || !cycle.before().inputs().get(i).equals(cycle.inputs().get(i))) {
                changes.put(inputs.get(i), cycle.inputs().get(i));
            }
        }
        return changes;
    }

    boolean isReset(Signal input) {
        return resets.containsKey(input);
    }

    /** Zeros, and the resets active or not. */
    List<Value> quiet(boolean resetting) {
        return inputs.stream()
                .map(input -> Value.of(input.width(), isReset(input) && resets.get(input) == resetting ? 1 : 0))
                .toList();
    }

    /** Null for a design without a reset. */
    Cycle reset() {
        Cycle cycle = null;
        for (int i = 0; i < RESET_CYCLES && !resets.isEmpty(); i++) {
            cycle = Cycle.after(cycle, quiet(true));
        }
        return cycle;
    }

    /** A simulator before its first cycle. */
    Simulator start(Design simulated) {
        Simulator simulator = new Simulator(simulated);
        design.inputs().stream()
                .filter(input -> input.shape().isArray())
                .forEach(input -> simulator.store().fill(input, '0'));
        clocks.forEach(clock -> simulator.write(clock, Value.of(1, 0)));
        simulator.settleWithoutEdges();
        return simulator;
    }

    /** The first half of a cycle. Returns the outputs. */
    List<Value> apply(Simulator simulator, Cycle cycle) {
        simulator.advanceTo((3L * cycle.number() + 1) * PAUSE);
        for (int i = 0; i < inputs.size(); i++) {
            simulator.write(inputs.get(i), cycle.inputs().get(i));
        }
        settle(simulator);
        return outputs.stream().map(simulator::read).toList();
    }

    void tick(Simulator simulator) {
        for (int level = 1; level >= 0; level--) {
            simulator.advanceTo(simulator.time() + 1);
            for (Signal clock : clocks) {
                simulator.write(clock, Value.of(1, level));
            }
            settle(simulator);
        }
    }

    private static void settle(Simulator simulator) {
        simulator.settle();
        simulator.advanceTo(simulator.time() + PAUSE - 1);
    }

    /** Plays both halves, and returns the outputs. */
    List<Value> play(Simulator simulator, Cycle cycle) {
        List<Value> seen = apply(simulator, cycle);
        tick(simulator);
        return seen;
    }

    /** The inputs that may follow a cycle when nothing is asked of them: the same, but without reset. */
    List<Value> held(Cycle cycle) {
        List<Value> values = new ArrayList<>(quiet(false));
        for (int i = 0; i < values.size() && cycle != null; i++) {
            values.set(
                    i, isReset(inputs.get(i)) ? values.get(i) : cycle.inputs().get(i));
        }
        return values;
    }

    /**
     * A source of random inputs for the cycle after a given one. Each input has its own pace for the whole walk, and some stay fixed or
     * small, as settings such as lengths and dividers must.
     */
    Function<Cycle, List<Value>> walk(Random random) {
        int[] patience = new int[inputs.size()];
        int[] bits = new int[inputs.size()];
        for (int i = 0; i < bits.length; i++) {
            int width = inputs.get(i).width();
            patience[i] = width > 1 && random.nextInt(3) == 0
                    ? Integer.MAX_VALUE
                    : PATIENCES[random.nextInt(PATIENCES.length)];
            bits[i] = random.nextBoolean() ? width : Math.min(width, 1 + random.nextInt(3));
        }
        BitSet begun = new BitSet();
        return cycle -> {
            List<Value> values = held(cycle);
            for (int i = 0; i < bits.length; i++) {
                if (!isReset(inputs.get(i)) && (!begun.get(i) || random.nextInt(patience[i]) == 0)) {
                    BigInteger number = new BigInteger(bits[i], random);
                    boolean setting = patience[i] == Integer.MAX_VALUE;
                    values.set(i, Value.of(inputs.get(i).width(), setting ? number.max(BigInteger.ONE) : number));
                    begun.set(i);
                }
            }
            return values;
        };
    }
}
