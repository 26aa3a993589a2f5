package org.sonde.simulation.engine;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.sonde.core.graph.Components;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.eval.Store;

/** Orders the routines so that logic runs after what feeds it, and so at most once for each change. */
final class Ranking {
    private Ranking() {}

    /** Sets each routine's rank, and returns them in that order. Clocked routines keep the source's order. */
    static Routine[] rank(Routine[] routines, Store store, Watchers watchers) {
        int[][] successors = new int[routines.length][];
        for (Routine routine : routines) {
            successors[routine.index] = routine.logic ? readers(routine, store, watchers) : new int[0];
        }
        int[] component = Components.of(successors);
        for (Routine routine : routines) {
            routine.feedsBack = Arrays.stream(successors[routine.index])
                    .anyMatch(reader -> component[reader] == component[routine.index]);
        }
        Routine[] ordered = routines.clone();
        Arrays.sort(
                ordered,
                Comparator.<Routine>comparingInt(
                                routine -> routine.logic ? component[routine.index] : Integer.MAX_VALUE)
                        // Inside a loop too, no process may see some of its ports before the others.
                        .thenComparing(routine -> routine.process.kind() != Process.Kind.CONNECTION));
        for (int rank = 0; rank < ordered.length; rank++) {
            ordered[rank].rank = rank;
        }
        return ordered;
    }

    private static int[] readers(Routine writer, Store store, Watchers watchers) {
        IntStream.Builder readers = IntStream.builder();
        Footprint footprint = new Footprint(store, new Footprint.Visitor() {
            @Override
            public void bits(int slot, long mask) {
                for (Watchers.Watch watch : watchers.bySlot[slot]) {
                    if ((watch.mask() & mask) != 0 && watch.routine().logic) {
                        readers.add(watch.routine().index);
                    }
                }
            }

            @Override
            public void anyWord(Signal array) {
                for (int slot = store.slot(array, 0);
                        slot < store.slot(array, array.shape().words());
                        slot++) {
                    if (slot == store.slot(array, 0) || watchers.bySlot[slot] != watchers.bySlot[slot - 1]) {
                        bits(slot, -1);
                    }
                }
            }
        });
        writer.process.body().forEach(statement -> statement.targets().forEach(footprint::touches));
        return readers.build().toArray();
    }
}
