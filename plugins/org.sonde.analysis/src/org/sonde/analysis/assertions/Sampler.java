package org.sonde.analysis.assertions;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Trigger;
import org.sonde.rtl.eval.Store;

/** Watches the time steps of one run, and calls its listeners at their clock edges, with the values from before them. */
final class Sampler implements Consumer<Store> {
    private record Listener(int clockSlot, long level, Runnable action) {}

    /** Holds the watched signals alone. */
    final Store sampled;

    private final List<Listener> listeners = new ArrayList<>();
    private final BitSet slots = new BitSet();

    Sampler(History history) {
        sampled = history.newStore();
    }

    void listen(Trigger clock, Collection<Signal> signals, Runnable action) {
        int clockSlot = sampled.slot(((Expr.Read) clock.expression()).signal(), 0);
        slots.set(clockSlot);
        signals.forEach(signal -> slots.set(sampled.slot(signal, 0), sampled.slot(signal, 1)));
        listeners.add(new Listener(clockSlot, clock.edge() == Trigger.Edge.RISING ? 1 : 0, action));
    }

    @Override
    public void accept(Store now) {
        for (int i = 0; i < listeners.size(); i++) {
            Listener listener = listeners.get(i);
            int clock = listener.clockSlot;
            if ((now.unknown[clock] | sampled.unknown[clock]) == 0
                    && now.bits[clock] == listener.level
                    && sampled.bits[clock] != listener.level) {
                listener.action.run();
            }
        }
        for (int slot = slots.nextSetBit(0); slot >= 0; slot = slots.nextSetBit(slot + 1)) {
            sampled.bits[slot] = now.bits[slot];
            sampled.unknown[slot] = now.unknown[slot];
        }
    }
}
