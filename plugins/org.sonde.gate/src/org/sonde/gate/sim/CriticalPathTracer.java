package org.sonde.gate.sim;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.sonde.gate.fault.StuckAt;
import org.sonde.gate.netlist.Netlist;

/**
 * Critical path tracing, after Abramovici, Menon and Miller: outputs are critical, and so is each sensitive input of a
 * critical gate. A stem cannot be judged from its branches, so it is simulated, as far as its dominator.
 */
class CriticalPathTracer {
    final Netlist netlist;
    final ScalarMachine good;
    /** By stem, then by pin. */
    private final boolean[] critical;

    private final GateQueue queue;

    CriticalPathTracer(Netlist netlist) {
        this.netlist = netlist;
        good = new ScalarMachine(netlist);
        critical = new boolean[netlist.lineLimit()];
        queue = new GateQueue(netlist.gateCount());
    }

    static void run(Job job) {
        new CriticalPathTracer(job.netlist()).grade(job);
    }

    final void grade(Job job) {
        for (int pattern = 0; pattern < job.patterns().size(); pattern++) {
            good.apply(job.patterns().get(pattern));
            trace();
            for (int index : job.open(pattern)) {
                int fault = job.faults()[index];
                if (critical[StuckAt.line(fault)] && good.excites(fault)) {
                    job.detections().record(index, pattern);
                }
            }
        }
    }

    void trace() {
        int gates = netlist.gateCount();
        Arrays.fill(critical, gates + netlist.sinkPin(0), critical.length, true);
        for (int gate = gates - 1; gate >= 0; gate--) {
            critical[gate] = netlist.fanoutCount(gate) > 1 ? isCriticalStem(gate) : hasCriticalBranch(gate);
            int controlling = netlist.type(gate).controlling();
            int controllers = 0;
            for (int i = 0; i < netlist.faninCount(gate); i++) {
                controllers += good.value(netlist.fanin(gate, i)) == controlling ? 1 : 0;
            }
            for (int pin = netlist.firstPin(gate); pin < netlist.firstPin(gate + 1); pin++) {
                boolean sensitive = controllers == (good.value(netlist.driver(pin)) == controlling ? 1 : 0);
                critical[gates + pin] = critical[gate] && sensitive;
            }
        }
    }

    final boolean hasCriticalBranch(int gate) {
        for (int i = 0; i < netlist.fanoutCount(gate); i++) {
            if (critical[netlist.gateCount() + netlist.fanoutPin(gate, i)]) {
                return true;
            }
        }
        return false;
    }

    /** Everything after the stem has been traced. */
    boolean isCriticalStem(int stem) {
        Set<Integer> flipped = new HashSet<>(Set.of(stem));
        boolean seen = netlist.feedsSink(stem);
        Words.scheduleReaders(netlist, stem, queue);
        while (!queue.isEmpty()) {
            int gate = queue.poll();
            if (seen
                    || (Words.evaluate(netlist, gate, pin -> value(netlist.driver(pin), flipped)) & 1)
                            == good.value(gate)) {
                continue;
            }
            if (queue.isEmpty()) {
                return critical[gate];
            }
            seen = netlist.feedsSink(gate);
            flipped.add(gate);
            Words.scheduleReaders(netlist, gate, queue);
        }
        return seen;
    }

    private int value(int gate, Set<Integer> flipped) {
        return good.value(gate) ^ (flipped.contains(gate) ? 1 : 0);
    }
}
