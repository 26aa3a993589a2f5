package org.sonde.simulation.bench;

import java.util.BitSet;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import org.sonde.core.jobs.Progress;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Timing;
import org.sonde.rtl.eval.Store;
import org.sonde.rtl.value.Longs;
import org.sonde.rtl.value.Value;
import org.sonde.rtl.value.Words;
import org.sonde.simulation.engine.Lowering;
import org.sonde.simulation.engine.Simulator;
import org.sonde.simulation.oracle.Monitor;

/**
 * The first signal inside a design that differs from a working version under the same bench.
 *
 * @param time in the units of the timing
 */
public record Divergence(Monitor monitor, long time, Timing timing, Value expected, Value actual) {
    /** Signals are matched by name. A bit that the working version leaves unknown may be anything. */
    public static Optional<Divergence> first(BenchRun run, BenchRun working, Progress progress) {
        int tick = Math.min(tickOf(run), tickOf(working));
        Timing timing = new Timing(tick, 0, false);
        Simulator now = simulatorOf(run, timing);
        Simulator then = simulatorOf(working, timing);
        Store store = now.store();
        Map<String, Signal> old = working.bench().design().signals().stream()
                .filter(signal -> !signal.isTemporary())
                .collect(Collectors.toMap(Signal::path, Function.identity(), (one, other) -> one));
        Signal[] owners = new Signal[store.bits.length];
        int[] forwards = new int[store.bits.length];
        int[] backwards = new int[then.store().bits.length];
        for (Signal signal : run.bench().design().signals()) {
            Signal other = signal.isTemporary() ? null : old.get(signal.path());
            if (other != null
                    && run.bench().tested().holds(signal.scope())
                    && other.words() == signal.words()
                    && Words.count(other.width()) == Words.count(signal.width())) {
                for (int i = 0; i < signal.words() * Words.count(signal.width()); i++) {
                    owners[store.slot(signal, 0) + i] = signal;
                    forwards[store.slot(signal, 0) + i] = then.store().slot(other, 0) + i;
                    backwards[then.store().slot(other, 0) + i] = store.slot(signal, 0) + i + 1;
                }
            }
        }
        // In the order of their first change in a step, so that a cause stands before what it drives.
        Longs changed = new Longs();
        BitSet listed = new BitSet();
        IntConsumer note = slot -> {
            if (slot >= 0 && owners[slot] != null && !listed.get(slot)) {
                listed.set(slot);
                changed.add(slot);
            }
        };
        now.onChange(note);
        then.onChange(slot -> note.accept(backwards[slot] - 1));
        long end = Math.min(endOf(run, tick), endOf(working, tick));
        for (long time = 0; time <= end; time = Math.min(now.nextEventTime(), then.nextEventTime())) {
            progress.working("Comparing with the working version");
            for (Simulator simulator : new Simulator[] {then, now}) {
                if (simulator.nextEventTime() == time) {
                    simulator.advanceTo(time);
                    simulator.settle();
                }
            }
            for (int i = 0; i < changed.size(); i++) {
                int slot = changed.getInt(i);
                listed.clear(slot);
                long known = ~then.store().unknown[forwards[slot]];
                if (((store.bits[slot] ^ then.store().bits[forwards[slot]] | store.unknown[slot]) & known) != 0) {
                    Signal signal = owners[slot];
                    int word = (slot - store.slot(signal, 0)) / Words.count(signal.width());
                    return Optional.of(new Divergence(
                            new Monitor(signal, word),
                            time,
                            timing,
                            then.store().read(old.get(signal.path()), word),
                            store.read(signal, word)));
                }
            }
            changed.clear();
        }
        return Optional.empty();
    }

    private static int tickOf(BenchRun run) {
        return run.bench().settings.timing().tickExponent();
    }

    private static long endOf(BenchRun run, int tick) {
        return Timing.scale(run.simulator().time(), tickOf(run) - tick);
    }

    private static Simulator simulatorOf(BenchRun run, Timing timing) {
        return Benches.simulator(
                new Lowering(run.bench().design()), timing, run.bench().settings.setup());
    }
}
