package org.sonde.simulation.engine;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Trigger;
import org.sonde.rtl.eval.Exprs;
import org.sonde.rtl.eval.Store;

/** For each slot of the store, the routines that a change in it may wake. */
final class Watchers {
    /** Wakes a routine that waits at a resume point. An edge's mask has one bit. */
    record Watch(long mask, Trigger.Edge edge, Trigger.Form form, Routine routine, int point) {}

    private static final Watch[] NONE = {};

    final Watch[][] bySlot;
    private final Store store;

    Watchers(Store store, Routine[] routines) {
        this.store = store;
        bySlot = new Watch[store.bits.length][];
        Arrays.fill(bySlot, NONE);
        add(Arrays.asList(routines));
    }

    void add(List<Routine> routines) {
        Map<Integer, Set<Watch>> slots = new HashMap<>();
        Map<Signal, Set<Watch>> arrays = new HashMap<>();
        for (Routine routine : routines) {
            visit(
                    routine,
                    (slot, watch) -> slots.computeIfAbsent(slot, key -> new LinkedHashSet<>())
                            .add(watch),
                    (array, watch) -> arrays.computeIfAbsent(array, key -> new LinkedHashSet<>())
                            .add(watch));
        }
        arrays.forEach((array, watches) -> change(array, old -> joined(old, watches)));
        slots.forEach((slot, watches) -> bySlot[slot] = joined(bySlot[slot], watches));
    }

    void remove(Routine routine) {
        UnaryOperator<Watch[]> without = old ->
                Arrays.stream(old).filter(watch -> watch.routine != routine).toArray(Watch[]::new);
        Set<Integer> slots = new HashSet<>();
        Set<Signal> arrays = new HashSet<>();
        visit(routine, (slot, watch) -> slots.add(slot), (array, watch) -> arrays.add(array));
        slots.forEach(slot -> bySlot[slot] = without.apply(bySlot[slot]));
        arrays.forEach(array -> change(array, without));
    }

    /** The words of a large memory share one list. */
    private void change(Signal array, UnaryOperator<Watch[]> change) {
        Map<Watch[], Watch[]> changed = new IdentityHashMap<>();
        for (int slot = store.slot(array, 0);
                slot < store.slot(array, array.shape().words());
                slot++) {
            bySlot[slot] = changed.computeIfAbsent(bySlot[slot], change);
        }
    }

    private static Watch[] joined(Watch[] old, Set<Watch> more) {
        Watch[] all = Arrays.copyOf(old, old.length + more.size());
        System.arraycopy(more.toArray(), 0, all, old.length, more.size());
        return all;
    }

    private void visit(Routine routine, BiConsumer<Integer, Watch> slots, BiConsumer<Signal, Watch> arrays) {
        if (routine.driver) {
            Set<Signal> own = routine.process.body().writes();
            Footprint footprint = footprint(routine, new Trigger(Trigger.Edge.ANY, null), 0, slots, arrays);
            routine.process
                    .body()
                    .forEach(statement -> statement
                            .expressions()
                            .forEach(expr ->
                                    footprint.reads(expr, signal -> !signal.isTemporary() || !own.contains(signal))));
        }
        for (int point = 0; point < routine.awaited.size(); point++) {
            for (Trigger trigger : routine.awaited.get(point)) {
                Expr watched = trigger.expression();
                if (trigger.edge() != Trigger.Edge.ANY) {
                    watched = watched instanceof Expr.Slice slice
                            ? new Expr.Slice(slice.operand(), slice.offset(), 1)
                            : Exprs.slice(watched, 0, 1);
                }
                footprint(routine, trigger, point, slots, arrays).reads(watched, signal -> true);
            }
        }
    }

    private Footprint footprint(
            Routine routine,
            Trigger trigger,
            int point,
            BiConsumer<Integer, Watch> slots,
            BiConsumer<Signal, Watch> arrays) {
        return new Footprint(store, new Footprint.Visitor() {
            @Override
            public void bits(int slot, long mask) {
                slots.accept(slot, new Watch(mask, trigger.edge(), trigger.form(), routine, point));
            }

            @Override
            public void anyWord(Signal array) {
                arrays.accept(array, new Watch(-1, Trigger.Edge.ANY, Trigger.Form.LOOSE, routine, point));
            }
        });
    }
}
