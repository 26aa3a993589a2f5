package org.sonde.gate.sim;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.sonde.core.jobs.Progress;
import org.sonde.gate.netlist.Netlist;

/**
 * Back-traced deductive-parallel simulation, from Hahanov, Obrizan, Kiyaszhenko and Pobezhenko, "New Features of
 * Deductive Fault Simulation" (2004). Only the reconvergent stems are simulated, 64 at a time, through each gate's
 * deductive function. Everything else is traced back from the outputs and from the stems that were detected.
 */
final class BackTracedSimulator extends CriticalPathTracer {
    private final BitSet reconvergent = new BitSet();
    private final BitSet detected = new BitSet();
    private final int[] stems;
    private final long[] rows;

    private BackTracedSimulator(Netlist netlist, Progress progress) {
        super(netlist);
        rows = new long[netlist.gateCount()];
        for (int gate = 0; gate < rows.length; gate++) {
            progress.working("looking for reconvergent stems");
            reconvergent.set(gate, netlist.fanoutCount(gate) > 1 && reconverges(gate));
        }
        stems = reconvergent.stream().toArray();
    }

    static void run(Job job) {
        new BackTracedSimulator(job.netlist(), job.progress()).grade(job);
    }

    /** Whether some gate is reached twice: otherwise what the stem drives is a tree. */
    private boolean reconverges(int stem) {
        Set<Integer> reached = new HashSet<>();
        ArrayDeque<Integer> open = new ArrayDeque<>(List.of(stem));
        while (!open.isEmpty()) {
            int gate = open.poll();
            for (int i = 0; i < netlist.fanoutCount(gate); i++) {
                int reader = netlist.reader(netlist.fanoutPin(gate, i));
                if (reader >= 0 && !reached.add(reader)) {
                    return true;
                } else if (reader >= 0) {
                    open.add(reader);
                }
            }
        }
        return false;
    }

    @Override
    void trace() {
        for (int first = 0; first < stems.length; first += Long.SIZE) {
            int end = Math.min(stems.length, first + Long.SIZE);
            Arrays.fill(rows, 0);
            for (int column = first; column < end; column++) {
                rows[stems[column]] = 1L << column;
            }
            long seen = 0;
            for (int gate = stems[first]; gate < rows.length; gate++) {
                rows[gate] |= gate < netlist.inputCount() ? 0 : deductiveFunction(gate);
                seen |= netlist.feedsSink(gate) ? rows[gate] : 0;
            }
            for (int column = first; column < end; column++) {
                detected.set(stems[column], (seen >>> column & 1) != 0);
            }
        }
        super.trace();
    }

    /** L = f(X1 ^ T1, ..., Xk ^ Tk) ^ T, for rows X of faults and good values T. */
    private long deductiveFunction(int gate) {
        return Words.evaluate(netlist, gate, pin -> rows[netlist.driver(pin)] ^ -good.value(netlist.driver(pin)))
                ^ -good.value(gate);
    }

    @Override
    boolean isCriticalStem(int stem) {
        return reconvergent.get(stem) ? detected.get(stem) : hasCriticalBranch(stem);
    }
}
