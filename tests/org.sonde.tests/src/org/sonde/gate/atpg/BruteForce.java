package org.sonde.gate.atpg;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.sonde.gate.fault.StuckAt;
import org.sonde.gate.netlist.Netlist;
import org.sonde.gate.netlist.Ternary;
import org.sonde.gate.pattern.PatternSet;

/** Evaluates a netlist gate by gate with faults in it, sharing no code with the simulators or the searches. */
public final class BruteForce {
    private BruteForce() {}

    /** The outputs that are 1. */
    public static BitSet response(Netlist netlist, byte[] pattern, int... faults) {
        byte[] values = Arrays.copyOf(pattern, netlist.gateCount());
        byte[] inputs = new byte[netlist.maxFanin()];
        for (int gate = 0; gate < values.length; gate++) {
            for (int i = 0; i < netlist.faninCount(gate); i++) {
                inputs[i] = read(netlist, values, netlist.firstPin(gate) + i, faults);
            }
            byte value = gate < pattern.length
                    ? pattern[gate]
                    : Ternary.evaluate(netlist.type(gate), inputs, netlist.faninCount(gate));
            values[gate] = forced(gate, value, faults);
        }
        BitSet response = new BitSet();
        for (int output = 0; output < netlist.outputCount(); output++) {
            response.set(output, read(netlist, values, netlist.sinkPin(output), faults) == 1);
        }
        return response;
    }

    private static byte read(Netlist netlist, byte[] values, int pin, int[] faults) {
        return forced(netlist.lineOf(pin), values[netlist.driver(pin)], faults);
    }

    private static byte forced(int line, byte value, int[] faults) {
        for (int fault : faults) {
            if (StuckAt.line(fault) == line) {
                return (byte) StuckAt.value(fault);
            }
        }
        return value;
    }

    /** The outputs at which the faults show. */
    public static BitSet errors(Netlist netlist, byte[] pattern, int... faults) {
        BitSet errors = response(netlist, pattern);
        errors.xor(response(netlist, pattern, faults));
        return errors;
    }

    static boolean detects(Netlist netlist, PatternSet patterns, int fault) {
        return IntStream.range(0, patterns.size())
                .anyMatch(pattern ->
                        !errors(netlist, patterns.get(pattern), fault).isEmpty());
    }
}
