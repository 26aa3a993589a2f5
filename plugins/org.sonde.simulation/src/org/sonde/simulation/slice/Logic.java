package org.sonde.simulation.slice;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Target;
import org.sonde.rtl.eval.Store;
import org.sonde.rtl.value.Longs;
import org.sonde.simulation.engine.RankQueue;
import org.sonde.simulation.engine.Simulator;

/**
 * The processes without state that a demand has reached. They count as running all the time, since a simulator skips
 * them when an input is written with the value it already has, and that write belongs in the slice.
 */
final class Logic {
    private static final int[] NONE = {};
    private static final int RUNS_IN_A_LOOP = 3;

    private final int[][] writersBySlot;
    private final int[][] writersByArray;
    private final int[] places;
    private final int[] byPlace;
    private final RankQueue wanted;
    private final int[] runs;
    private final Longs ran = new Longs();

    Logic(Simulator simulator) {
        Store store = simulator.store();
        List<Process> processes = simulator.design().processes();
        writersBySlot = new int[store.bits.length][];
        writersByArray = new int[simulator.design().signals().size()][];
        Arrays.fill(writersBySlot, NONE);
        Arrays.fill(writersByArray, NONE);
        places = new int[processes.size()];
        byPlace = new int[processes.size()];
        runs = new int[processes.size()];
        wanted = new RankQueue(processes.size());
        for (int i = 0; i < processes.size(); i++) {
            int process = i;
            places[process] = processes.size() - 1 - simulator.rankOf(process);
            byPlace[places[process]] = process;
            if (!simulator.isStateful(process)) {
                processes
                        .get(process)
                        .body()
                        .forEach(statement -> statement.targets().forEach(target -> note(target, process, store)));
            }
        }
    }

    private void note(Target target, int process, Store store) {
        Signal signal = target.signal();
        if (!target.isStatic()) {
            writersByArray[signal.id()] = with(writersByArray[signal.id()], process);
        } else if (target.staticWord() >= 0 && target.staticWord() < signal.words()) {
            long last = Math.min(signal.width(), target.staticOffset() + target.width()) - 1;
            for (long part = Math.max(0, target.staticOffset()) >> 6; part <= last >> 6; part++) {
                int slot = store.slot(signal, (int) target.staticWord()) + (int) part;
                writersBySlot[slot] = with(writersBySlot[slot], process);
            }
        }
    }

    private static int[] with(int[] writers, int process) {
        if (writers.length > 0 && writers[writers.length - 1] == process) {
            return writers;
        }
        int[] more = Arrays.copyOf(writers, writers.length + 1);
        more[writers.length] = process;
        return more;
    }

    void want(Demands.Word word, int offset, int count) {
        for (int part = offset >>> 6; part <= offset + count - 1 >>> 6; part++) {
            if (word.unions[part] != 0) {
                want(writersBySlot[word.slot + part]);
            }
        }
        want(writersByArray[word.signal.id()]);
    }

    private void want(int[] processes) {
        for (int process : processes) {
            wanted.add(places[process]);
        }
    }

    /** Slices the wanted processes, outputs first. One that is still needed then holds a latch, and stays wanted. */
    void sweep(IntPredicate isNeeded, IntConsumer slice) {
        for (int place = wanted.poll(); place >= 0; place = wanted.poll()) {
            int process = byPlace[place];
            if (runs[process] < RUNS_IN_A_LOOP && isNeeded.test(process)) {
                if (runs[process]++ == 0) {
                    ran.add(process);
                }
                slice.accept(process);
            }
        }
        for (int i = 0; i < ran.size(); i++) {
            int process = ran.getInt(i);
            runs[process] = 0;
            if (isNeeded.test(process)) {
                wanted.add(places[process]);
            }
        }
        ran.clear();
    }
}
