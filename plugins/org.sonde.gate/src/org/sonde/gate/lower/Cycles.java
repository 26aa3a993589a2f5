package org.sonde.gate.lower;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.sonde.core.jobs.Progress;
import org.sonde.gate.netlist.Netlist;
import org.sonde.gate.netlist.Ternary;
import org.sonde.gate.pattern.PatternSet;
import org.sonde.gate.sim.ScalarMachine;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Trigger;
import org.sonde.rtl.eval.Store;
import org.sonde.simulation.engine.Simulator;
import org.sonde.simulation.replay.Replay;
import org.sonde.simulation.replay.Stimulus;

/**
 * Turns a recorded run into patterns for a lowered design: one before each clock edge or, without a clock, before each
 * change of the inputs. The gates run along, and are compared with the design's own simulation.
 */
public final class Cycles {
    /** A bit that the gates and the design give opposite values. */
    public record Difference(Bit bit, int value, String time) {}

    private final Lowered lowered;
    private final Simulator simulator;
    private final Store store;
    private final ScalarMachine machine;
    private final PatternSet patterns;
    private final List<Lowered.Probe> probes;
    private final boolean[] isOutput;
    /** For each slot, the work that the simulator had done when it last changed: the order inside a time step. */
    private final long[] changedAt;

    private final Store before;
    private final boolean[] resetIsSeen;
    private long compared;
    private long unknownOutputs;
    private Difference difference;
    private boolean missesReset;

    private Cycles(Lowered lowered, Netlist netlist, Replay.Result run) {
        this.lowered = lowered;
        simulator = run.setup().newSimulator();
        store = simulator.store();
        before = new Store(simulator.design().signals());
        machine = new ScalarMachine(netlist);
        patterns = new PatternSet(netlist.inputCount());
        probes = lowered.probes();
        Set<Bit> outputs = new HashSet<>(lowered.outputs());
        isOutput = new boolean[probes.size()];
        for (int i = 0; i < isOutput.length; i++) {
            isOutput[i] = outputs.contains(probes.get(i).bit());
        }
        changedAt = new long[store.bits.length];
        resetIsSeen = new boolean[lowered.resets().size()];
        simulator.onChange(slot -> changedAt[slot] = simulator.work());
    }

    /**
     * @param netlist the lowered one, perhaps with another starting state
     * @param run a replay that kept its stimulus
     */
    public static Cycles of(Lowered lowered, Netlist netlist, Replay.Result run, Progress progress) {
        Cycles cycles = new Cycles(lowered, netlist, run);
        Stimulus stimulus = run.stimulus();
        for (int step = 0; step < stimulus.size(); step++) {
            if (step % 64 == 0) {
                progress.working("Taking patterns from the run");
            }
            cycles.simulator.advanceTo(stimulus.time(step));
            cycles.remember();
            stimulus.play(step, cycles.simulator);
            if (stimulus.changesInputs(step) && (step > 0 || cycles.hasLeftDeclaredState())) {
                cycles.sample(step == 0);
            }
        }
        // What the last edge did shows only after it.
        cycles.remember();
        cycles.add(cycles.inputs(Long.MAX_VALUE), true);
        return cycles;
    }

    /** A clock's first value may or may not have counted as an edge. */
    private boolean hasLeftDeclaredState() {
        Netlist netlist = lowered.netlist();
        return probes.stream()
                .anyMatch(probe -> isFlipFlop(probe)
                        && !probe.inverted()
                        && Ternary.opposed(
                                netlist.initial(probe.gate() - netlist.inputCount()),
                                probe.bit().valueIn(store)));
    }

    private boolean isFlipFlop(Lowered.Probe probe) {
        return probe.gate() >= lowered.netlist().inputCount()
                && probe.gate() < lowered.netlist().sourceCount();
    }

    private void remember() {
        System.arraycopy(store.bits, 0, before.bits, 0, store.bits.length);
        System.arraycopy(store.unknown, 0, before.unknown, 0, store.bits.length);
    }

    private long changeOf(Bit bit) {
        return changedAt[(int) (store.position(bit.signal(), bit.word()) + bit.offset() >> 6)];
    }

    /** The inputs as an edge saw them that came at a point of this time step. Clocks have their old level. */
    private byte[] inputs(long edge) {
        byte[] pattern = new byte[patterns.width()];
        for (int i = 0; i < lowered.inputs().size(); i++) {
            Bit bit = lowered.inputs().get(i);
            pattern[i] = bit.valueIn(changeOf(bit) <= edge && !isClock(bit) ? store : before);
        }
        return pattern;
    }

    private boolean isClock(Bit bit) {
        for (Lowered.Clock clock : lowered.clocks()) {
            if (clock.input().signal() == bit.signal() && clock.input().equals(bit)) {
                return true;
            }
        }
        return false;
    }

    private boolean hasEdge(Lowered.Clock clock) {
        int from = clock.input().valueIn(before);
        int to = clock.input().valueIn(store);
        int active = clock.rising() ? 1 : 0;
        return from != to && (from == 1 - active || to == active);
    }

    private boolean isAsserted(int reset, Store values) {
        Trigger control = lowered.resets().get(reset);
        return new Bit(((Expr.Read) control.expression()).signal(), 0, 0).valueIn(values)
                == (control.edge() == Trigger.Edge.RISING ? 1 : 0);
    }

    private void sample(boolean isFirst) {
        long edge = -1;
        for (Lowered.Clock clock : lowered.clocks()) {
            edge = hasEdge(clock) ? Math.max(edge, changeOf(clock.input())) : edge;
        }
        boolean pulse = false;
        for (int i = 0; i < resetIsSeen.length; i++) {
            pulse |= edge < 0 && !resetIsSeen[i] && isAsserted(i, before) && !isAsserted(i, store);
            resetIsSeen[i] = isAsserted(i, store) && (resetIsSeen[i] || edge >= 0 && isAsserted(i, before));
        }
        missesReset |= pulse && !lowered.ticks();
        if (edge >= 0 || lowered.clocks().isEmpty() || pulse && lowered.ticks()) {
            byte[] pattern = inputs(isFirst ? Long.MAX_VALUE : edge);
            boolean isSettled = Arrays.equals(pattern, inputs(-1));
            for (int k = 0; lowered.ticks() && k < lowered.clocks().size(); k++) {
                pattern[lowered.inputs().size() + k] =
                        (byte) (hasEdge(lowered.clocks().get(k)) ? 1 : 0);
            }
            add(pattern, isSettled);
        }
    }

    /** @param isSettled if an input changes with the edge, the design never shows the logic's values, only the registers' */
    private void add(byte[] pattern, boolean isSettled) {
        patterns.add(pattern);
        machine.apply(pattern);
        for (int i = 0; i < isOutput.length; i++) {
            Lowered.Probe probe = probes.get(i);
            byte expected = probe.bit().valueIn(before);
            if (expected != Ternary.X && (isSettled || isFlipFlop(probe))) {
                byte value = probe.valueIn(machine);
                compared += value == Ternary.X ? 0 : 1;
                unknownOutputs += value == Ternary.X && isOutput[i] ? 1 : 0;
                if (difference == null && Ternary.opposed(value, expected)) {
                    difference = new Difference(
                            probe.bit(), value, simulator.timing().describe(simulator.time()));
                }
            }
        }
    }

    public PatternSet patterns() {
        return patterns;
    }

    /** How many values of bits both sides knew. */
    public long compared() {
        return compared;
    }

    /** How many values of output bits the design knew, and the gates did not. */
    public long unknownOutputs() {
        return unknownOutputs;
    }

    public Optional<Difference> firstDifference() {
        return Optional.ofNullable(difference);
    }

    /** Whether an asynchronous reset came and went between two edges; lower the design with ticks then. */
    public boolean missesReset() {
        return missesReset;
    }
}
