package org.sonde.gate.sim;

import java.util.Arrays;

/**
 * PARIS, after Gouders and Kaibel (1991): a word holds 64 consecutive cycles, and one fault at a time is relaxed from a
 * guess until each flip-flop's word is its input's, delayed by a cycle. The guess is the good machine's words. Events
 * confine the later passes to the feedback and what it drives, so the circuit needs no explicit partition.
 */
final class ParisSimulator {
    private final Job job;
    private final FoldedNetlist graph;
    private final GoodMachine good;
    private final Rails rails;
    private final int inputs;
    private final int firstStateSink;

    private ParisSimulator(Job job) {
        this.job = job;
        graph = new FoldedNetlist(job.netlist(), false);
        good = new GoodMachine(graph, job.patterns());
        rails = new Rails(graph);
        inputs = job.netlist().inputCount();
        firstStateSink = graph.firstSink + job.netlist().outputCount();
    }

    static void run(Job job) {
        ParisSimulator simulator = new ParisSimulator(job);
        FaultyMachine[] machines = new FaultyMachine[job.faults().length];
        Arrays.setAll(machines, i -> new FaultyMachine(simulator.graph, i, job.faults()[i]));
        for (int block = 0; block < job.patterns().blockCount(); block++) {
            simulator.good.simulate(block);
            System.arraycopy(simulator.good.rails.words, 0, simulator.rails.words, 0, simulator.rails.words.length);
            for (FaultyMachine machine : machines) {
                if (job.detections().isOpen(machine.index, block * Long.SIZE)) {
                    job.reached(block * Long.SIZE);
                    simulator.relax(machine);
                    simulator.finish(machine, block);
                }
            }
        }
    }

    private void relax(FaultyMachine machine) {
        long[] words = rails.words;
        for (int i = 0; i < machine.stateSize; i++) {
            int entry = machine.state[i];
            int q = inputs + (entry >> 2);
            rails.set(q, words[2 * q] & ~1 | entry & 1, words[2 * q + 1] & ~1 | entry >> 1 & 1);
        }
        rails.inject(machine.literal, machine.firstEntry, machine.entries, -1L);
        int settled;
        do {
            rails.propagate();
            settled = rails.changes;
            for (int change = rails.firstChangedSink(); change < settled; change++) {
                int d = rails.changed[change];
                if (d >= firstStateSink) {
                    rails.delay(d, inputs + d - firstStateSink);
                }
            }
        } while (rails.changes > settled);
    }

    private void finish(FaultyMachine machine, int block) {
        long[] words = rails.words;
        long[] expected = good.rails.words;
        long detecting = 0;
        for (int out = 2 * graph.firstSink; out < 2 * firstStateSink; out++) {
            detecting |= words[out] & expected[out ^ 1];
        }
        job.detections().record(machine.index, block, detecting & job.patterns().mask(block));
        machine.stateSize = 0;
        for (int d = 2 * firstStateSink; d < words.length; d += 2) {
            if ((words[d] ^ expected[d] | words[d + 1] ^ expected[d + 1]) < 0) {
                machine.hold(d / 2 - firstStateSink, words[d], words[d + 1], 63);
            }
        }
        rails.undo();
    }
}
