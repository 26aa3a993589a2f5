package org.sonde.gate.sim;

import java.util.function.IntToLongFunction;
import org.sonde.gate.netlist.GateType;
import org.sonde.gate.netlist.Netlist;

/** Two-valued gates on 64 lanes, for the engines that put clarity first. */
final class Words {
    private Words() {}

    /** @param pins gives the word at each of the gate's pins */
    static long evaluate(Netlist netlist, int gate, IntToLongFunction pins) {
        GateType type = netlist.type(gate);
        long result = type.controlling() == 0 ? -1L : 0;
        for (int pin = netlist.firstPin(gate); pin < netlist.firstPin(gate + 1); pin++) {
            long word = pins.applyAsLong(pin);
            result = type.controlling() == 0 ? result & word : type.controlling() == 1 ? result | word : result ^ word;
        }
        return type.inversion() == 0 ? result : ~result;
    }

    static void scheduleReaders(Netlist netlist, int gate, GateQueue queue) {
        for (int i = 0; i < netlist.fanoutCount(gate); i++) {
            int reader = netlist.reader(netlist.fanoutPin(gate, i));
            if (reader >= 0) {
                queue.add(reader);
            }
        }
    }
}
