package org.sonde.gate.sim;

import org.sonde.gate.fault.StuckAt;
import org.sonde.gate.netlist.Netlist;

/**
 * Parallel-pattern single-fault propagation: each bit is a pattern, and each fault's effect is followed while words
 * change. A faulty word counts only while it bears the current fault's mark, so nothing has to be restored.
 */
final class PpsfpSimulator {
    private final Netlist netlist;
    private final long[] good;
    private final long[] faulty;
    private final long[] marks;
    private final GateQueue queue;
    private long mark;
    private int fault;

    private PpsfpSimulator(Netlist netlist) {
        this.netlist = netlist;
        good = new long[netlist.gateCount()];
        faulty = new long[good.length];
        marks = new long[good.length];
        queue = new GateQueue(good.length);
    }

    static void run(Job job) {
        PpsfpSimulator simulator = new PpsfpSimulator(job.netlist());
        for (int block = 0; block < job.patterns().blockCount(); block++) {
            simulator.simulateGood(job.patterns().ones(block));
            for (int index : job.open(block * Long.SIZE)) {
                job.detections()
                        .record(
                                index,
                                block,
                                simulator.propagate(job.faults()[index])
                                        & job.patterns().mask(block));
            }
        }
    }

    private void simulateGood(long[] inputs) {
        System.arraycopy(inputs, 0, good, 0, inputs.length);
        for (int gate = inputs.length; gate < good.length; gate++) {
            good[gate] = Words.evaluate(netlist, gate, pin -> good[netlist.driver(pin)]);
        }
    }

    private long propagate(int newFault) {
        fault = newFault;
        mark++;
        int line = StuckAt.line(fault);
        long stuck = -StuckAt.value(fault);
        int branch = netlist.pinOfLine(line);
        if (branch >= 0 && netlist.reader(branch) < 0) {
            return good[netlist.driver(branch)] ^ stuck;
        }
        long detecting = 0;
        queue.add(branch < 0 ? line : netlist.reader(branch));
        while (!queue.isEmpty()) {
            int gate = queue.poll();
            faulty[gate] = gate == line ? stuck : Words.evaluate(netlist, gate, this::read);
            if (faulty[gate] != good[gate]) {
                marks[gate] = mark;
                detecting |= netlist.feedsSink(gate) ? faulty[gate] ^ good[gate] : 0;
                Words.scheduleReaders(netlist, gate, queue);
            }
        }
        return detecting;
    }

    private long read(int pin) {
        if (pin == netlist.pinOfLine(StuckAt.line(fault))) {
            return -StuckAt.value(fault);
        }
        int driver = netlist.driver(pin);
        return marks[driver] == mark ? faulty[driver] : good[driver];
    }
}
