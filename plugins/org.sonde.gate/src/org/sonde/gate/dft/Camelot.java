package org.sonde.gate.dft;

import org.sonde.gate.netlist.Netlist;

/**
 * CAMELOT (Bennetts, Maunder and Robinson, 1981), in its textbook form: 0 to 1 for each net, and 1 is best. Flip-flops count
 * as scanned. In deep logic the values fall to nearly 0.
 */
public final class Camelot {
    private final double[] control;
    private final double[] observation;

    public Camelot(Netlist netlist) {
        control = new double[netlist.gateCount()];
        observation = new double[netlist.gateCount()];
        for (int gate = 0; gate < control.length; gate++) {
            int inputs = netlist.faninCount(gate);
            control[gate] = gate < netlist.sourceCount()
                    ? 1
                    : inputs == 0 ? 0 : transfer(netlist, gate) * inputSum(netlist, gate) / inputs;
        }
        for (int gate = control.length - 1; gate >= 0; gate--) {
            if (netlist.feedsSink(gate)) {
                observation[gate] = 1;
            }
            int inputs = netlist.faninCount(gate);
            double sum = inputSum(netlist, gate);
            for (int i = 0; i < inputs; i++) {
                int input = netlist.fanin(gate, i);
                double others = inputs == 1 ? 1 : (sum - control[input]) / (inputs - 1);
                observation[input] += (1 - observation[input]) * observation[gate] * transfer(netlist, gate) * others;
            }
        }
    }

    /** For these gates the two transfer factors, of controllability and of observability, are the same number. */
    private static double transfer(Netlist netlist, int gate) {
        return netlist.type(gate).controlling() < 0 ? 1 : Math.scalb(1.0, 1 - netlist.faninCount(gate));
    }

    private double inputSum(Netlist netlist, int gate) {
        double sum = 0;
        for (int i = 0; i < netlist.faninCount(gate); i++) {
            sum += control[netlist.fanin(gate, i)];
        }
        return sum;
    }

    public double controllability(int gate) {
        return control[gate];
    }

    public double observability(int gate) {
        return observation[gate];
    }

    public double testability(int gate) {
        return control[gate] * observation[gate];
    }
}
