package org.sonde.analysis.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Target;
import org.sonde.rtl.eval.Exprs;
import org.sonde.rtl.eval.Store;
import org.sonde.rtl.value.Words;
import org.sonde.simulation.engine.Checkpoint;
import org.sonde.simulation.engine.Simulator;

/** Inverts one bit of a signal for one clock, and compares what follows with the undisturbed run. */
final class Injector {
    /** How far an error got. */
    enum Outcome {
        LOST,
        ACTIVATED,
        OBSERVED,
        NEVER_SETTLED
    }

    private static final int LARGEST_COMPARED_MEMORY = 1024;
    private static final long STEP_LIMIT = 2_000_000;

    private final Simulator simulator;
    private final Store store;
    private final int[] monitorSlots;
    private final int[] registerSlots;
    private final Set<Signal> registers = new HashSet<>();
    /** The processes that compute a signal afresh, and would undo the error at once. */
    private final Map<Signal, List<Integer>> writers = new HashMap<>();

    private Cycles cycles;
    private int firstCycle;
    private Checkpoint start;
    private long[] afterFirstEdge;
    private final List<long[]> goodMonitors = new ArrayList<>();
    private final List<long[]> goodRegisters = new ArrayList<>();
    private final Map<Integer, long[][]> goodStates = new HashMap<>();

    Injector(Simulator simulator, Collection<Signal> monitors) {
        this.simulator = simulator;
        store = simulator.store();
        List<Process> processes = simulator.design().processes();
        Map<Signal, Integer> readers = new HashMap<>();
        processes.forEach(process -> process.body().reads().forEach(signal -> readers.merge(signal, 1, Integer::sum)));
        for (int i = 0; i < processes.size(); i++) {
            noteWrites(i, processes.get(i), readers);
        }
        monitorSlots = slots(monitors.stream());
        registerSlots = slots(registers.stream().filter(signal -> signal.shape().words() <= LARGEST_COMPARED_MEMORY));
    }

    private void noteWrites(int index, Process process, Map<Signal, Integer> readers) {
        Set<Signal> deferred = new HashSet<>();
        boolean[] delayed = {false};
        process.body().forEach(statement -> {
            if (statement instanceof Stmt.Assign assign) {
                delayed[0] |= process.isDriver() && !assign.delays().isEmpty();
                deferred.addAll(assign.deferred() ? assign.writes() : Set.of());
            }
        });
        Set<Signal> reads = process.body().reads();
        for (Signal signal : process.body().writes()) {
            boolean scratch = !deferred.contains(signal)
                    && reads.contains(signal)
                    && readers.get(signal) == 1
                    && !signal.shape().isArray();
            if (process.isClocked() && !signal.isTemporary()
                    || process.kind() == Process.Kind.INITIAL && signal.shape().isArray()) {
                registers.add(signal);
            }
            if (process.isClocked() ? scratch : process.isLevelSensitive() && !delayed[0]) {
                writers.computeIfAbsent(signal, key -> new ArrayList<>()).add(index);
            }
        }
    }

    private int[] slots(Stream<Signal> signals) {
        return signals.flatMapToInt(signal -> IntStream.range(
                        store.slot(signal, 0), store.slot(signal, signal.shape().words())))
                .toArray();
    }

    /** Records the undisturbed run from here, where the simulator stands just before the first cycle's edge. */
    void prepare(Cycles run, int first, int count, Runnable settled) {
        cycles = run;
        firstCycle = first;
        start = simulator.checkpoint();
        goodMonitors.clear();
        goodRegisters.clear();
        goodStates.clear();
        for (int i = 0; i < count; i++) {
            if (i > 0) {
                run.approach(simulator, first + i);
            }
            settled.run();
            goodMonitors.add(copy(monitorSlots));
            goodRegisters.add(copy(registerSlots));
            if (Integer.bitCount(i) == 1) {
                goodStates.put(i, new long[][] {store.bits.clone(), store.unknown.clone()});
            }
            run.tick(simulator, first + i);
            settled.run();
            afterFirstEdge = i == 0 ? store.bits.clone() : afterFirstEdge;
        }
    }

    private long[] copy(int[] slots) {
        long[] planes = new long[2 * slots.length];
        for (int i = 0; i < slots.length; i++) {
            planes[2 * i] = store.bits[slots[i]];
            planes[2 * i + 1] = store.unknown[slots[i]];
        }
        return planes;
    }

    /** Whether a bit that should be known is wrong, outside a range of slots. */
    private boolean differs(int[] slots, long[] good, int from, int to) {
        for (int i = 0; i < slots.length; i++) {
            int slot = slots[i];
            if (((store.bits[slot] ^ good[2 * i] | store.unknown[slot]) & ~good[2 * i + 1]) != 0
                    && (slot < from || slot >= to)) {
                return true;
            }
        }
        return false;
    }

    Outcome inject(Signal signal, int word, int bit) {
        List<Integer> forced = writers.getOrDefault(signal, List.of());
        long position = store.position(signal, word) + bit;
        simulator.restore(start);
        // A clocked procedure's scratch variable gets the value that counts only at the edge.
        boolean scratch = !forced.isEmpty() && registers.contains(signal);
        long wrong = ~Words.get(scratch ? afterFirstEdge : store.bits, position, 1) & 1;
        Target target =
                new Target(signal, signal.shape().isArray() ? Expr.Const.index(word) : null, Expr.Const.index(bit), 1);
        forced.forEach(index ->
                simulator.replace(index, stuck(simulator.design().processes().get(index), target, wrong)));
        simulator.restore(start);
        simulator.setStepLimit(STEP_LIMIT);
        boolean released = false;
        try {
            simulator.now().writeAt(position, 1, wrong, 0);
            forced.forEach(simulator::refresh);
            simulator.settle();
            if (differs(monitorSlots, goodMonitors.get(0), 0, 0)) {
                return Outcome.OBSERVED;
            }
            cycles.tick(simulator, firstCycle);
            released = true;
            release(signal, position, forced);
            return follow(signal);
        } catch (BadInputException oscillation) {
            return Outcome.NEVER_SETTLED;
        } finally {
            if (!released) {
                putBack(forced);
            }
        }
    }

    private static Process stuck(Process process, Target bit, long value) {
        return process.withAssignments(assign -> !assign.writes().contains(bit.signal())
                ? assign
                : Stmt.of(List.of(
                        assign,
                        new Stmt.Assign(
                                List.of(bit), Exprs.constant(1, value), assign.deferred(), assign.delays(), null))));
    }

    private void putBack(List<Integer> forced) {
        forced.forEach(
                index -> simulator.replace(index, simulator.design().processes().get(index)));
    }

    private void release(Signal signal, long position, List<Integer> forced) {
        if (!forced.isEmpty()) {
            Checkpoint present = simulator.checkpoint();
            putBack(forced);
            simulator.restore(present);
            forced.forEach(simulator::refresh);
        }
        if (!registers.contains(signal) && forced.stream().allMatch(simulator::isStateful)) {
            simulator.now().writeAt(position, 1, Words.get(afterFirstEdge, position, 1), 0);
        }
        simulator.settle();
    }

    private Outcome follow(Signal signal) {
        boolean activated = false;
        for (int i = 1; i < goodMonitors.size(); i++) {
            cycles.approach(simulator, firstCycle + i);
            if (differs(monitorSlots, goodMonitors.get(i), 0, 0)) {
                return Outcome.OBSERVED;
            }
            activated = activated
                    || differs(
                            registerSlots,
                            goodRegisters.get(i),
                            store.slot(signal, 0),
                            store.slot(signal, signal.shape().words()));
            long[][] good = Integer.bitCount(i) == 1 ? goodStates.get(i) : null;
            if (good != null && Arrays.equals(good[0], store.bits) && Arrays.equals(good[1], store.unknown)) {
                break;
            }
            cycles.tick(simulator, firstCycle + i);
        }
        return activated ? Outcome.ACTIVATED : Outcome.LOST;
    }
}
