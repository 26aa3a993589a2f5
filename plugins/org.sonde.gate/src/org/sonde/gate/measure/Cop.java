package org.sonde.gate.measure;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.sonde.gate.fault.StuckAt;
import org.sonde.gate.netlist.GateType;
import org.sonde.gate.netlist.Netlist;

/**
 * Brglez's COP: the probabilities, under random patterns, that a net is 1 and that a line is observed. It takes a gate's
 * inputs and a stem's branches as independent, so it is exact without reconvergent fanout. Flip-flops count as scanned.
 */
public final class Cop {
    private final Netlist netlist;
    private final double[] ones;
    /** By stem, then by pin. */
    private final double[] observed;

    /**
     * From probabilities that were found in another way.
     *
     * @param sensitive for a logic gate's pin, the probability that flipping it flips the gate
     */
    public Cop(Netlist netlist, double[] ones, IntToDoubleFunction sensitive) {
        this.netlist = netlist;
        this.ones = ones;
        int gates = netlist.gateCount();
        observed = new double[netlist.lineLimit()];
        for (int gate = gates - 1; gate >= 0; gate--) {
            for (int i = 0; i < netlist.fanoutCount(gate); i++) {
                int pin = netlist.fanoutPin(gate, i);
                int reader = netlist.reader(pin);
                observed[gates + pin] = reader < 0 ? 1 : sensitive.applyAsDouble(pin) * observed[reader];
                observed[gate] += (1 - observed[gate]) * observed[gates + pin];
            }
        }
    }

    public static Cop of(Netlist netlist) {
        double[] ones = new double[netlist.gateCount()];
        for (int gate = 0; gate < ones.length; gate++) {
            ones[gate] = gate < netlist.sourceCount() ? 0.5 : probabilityOfOne(netlist, ones, gate);
        }
        return new Cop(netlist, ones, pin -> noneControls(netlist, ones, netlist.reader(pin), pin));
    }

    private static double probabilityOfOne(Netlist netlist, double[] ones, int gate) {
        GateType type = netlist.type(gate);
        if (type.controlling() >= 0) {
            double none = noneControls(netlist, ones, gate, -1);
            return type.controlling() == type.inversion() ? none : 1 - none;
        }
        double odd = type.inversion();
        for (int i = 0; i < netlist.faninCount(gate); i++) {
            double one = ones[netlist.fanin(gate, i)];
            odd = odd * (1 - one) + (1 - odd) * one;
        }
        return odd;
    }

    private static double noneControls(Netlist netlist, double[] ones, int gate, int exceptPin) {
        int controlling = netlist.type(gate).controlling();
        double none = 1;
        for (int pin = netlist.firstPin(gate); pin < netlist.firstPin(gate + 1) && controlling >= 0; pin++) {
            double one = ones[netlist.driver(pin)];
            none *= pin == exceptPin ? 1 : controlling == 0 ? one : 1 - one;
        }
        return none;
    }

    public double probability(int gate, int value) {
        return value == 1 ? ones[gate] : 1 - ones[gate];
    }

    /** Of a gate's stem, or of any {@link Netlist} line. */
    public double observability(int line) {
        return observed[line];
    }

    /** The probability that one pattern detects a {@link StuckAt} fault. */
    public double detection(int fault) {
        int line = StuckAt.line(fault);
        return probability(netlist.netOfLine(line), 1 - StuckAt.value(fault)) * observed[line];
    }

    /** The share of some faults that so many patterns are expected to detect. */
    public double coverage(int[] faults, int patterns) {
        return Arrays.stream(faults)
                .mapToDouble(fault -> 1 - Math.pow(1 - detection(fault), patterns))
                .average()
                .orElse(1);
    }
}
