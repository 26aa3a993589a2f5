package org.sonde.gate.estimate;

import java.util.Arrays;
import org.sonde.core.jobs.Progress;
import org.sonde.gate.measure.Cop;
import org.sonde.gate.netlist.Netlist;
import org.sonde.gate.pattern.PatternSet;
import org.sonde.gate.sim.Engine;
import org.sonde.gate.sim.WordSimulator;

/**
 * Jain and Agrawal's statistical fault analysis: counts, in the good circuit alone, how often each net is 1 and each pin
 * is sensitive. A stem's branches count as independent, as in {@link Cop}.
 */
public final class Stafan {
    private Stafan() {}

    public static Cop measure(Netlist netlist, PatternSet patterns, Progress progress) {
        Engine.requireTwoValued("STAFAN", netlist, patterns);
        WordSimulator simulator = new WordSimulator(netlist);
        double[] ones = new double[netlist.gateCount()];
        double[] sensitive = new double[netlist.sinkPin(0)];
        for (int block = 0; block < patterns.blockCount(); block++) {
            progress.working("counting values at pattern " + block * Long.SIZE);
            simulator.load(patterns.ones(block));
            long mask = patterns.mask(block);
            for (int gate = 0; gate < ones.length; gate++) {
                ones[gate] += Long.bitCount(simulator.value(gate) & mask);
            }
            for (int pin = 0; pin < sensitive.length; pin++) {
                sensitive[pin] += Long.bitCount(simulator.sensitive(pin) & mask);
            }
        }
        Arrays.setAll(ones, gate -> ones[gate] / patterns.size());
        return new Cop(netlist, ones, pin -> sensitive[pin] / patterns.size());
    }
}
