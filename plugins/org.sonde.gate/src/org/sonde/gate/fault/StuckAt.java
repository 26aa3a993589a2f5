package org.sonde.gate.fault;

import java.util.Arrays;
import org.sonde.gate.netlist.Netlist;

/** A single stuck-at fault is a number: twice its {@link Netlist} line, plus the value. A list of them is an array. */
public final class StuckAt {
    private StuckAt() {}

    public static int of(int line, int value) {
        return 2 * line + value;
    }

    public static int line(int fault) {
        return fault >> 1;
    }

    public static int value(int fault) {
        return fault & 1;
    }

    /** Both faults of every stem and every fanout branch, in rising order. */
    public static int[] all(Netlist netlist) {
        int[] faults = new int[2 * netlist.lineLimit()];
        int count = 0;
        for (int line = 0; line < netlist.lineLimit(); line++) {
            if (line < netlist.gateCount() || netlist.fanoutCount(netlist.netOfLine(line)) > 1) {
                faults[count++] = of(line, 0);
                faults[count++] = of(line, 1);
            }
        }
        return Arrays.copyOf(faults, count);
    }

    /** Such as {@code a/0} or {@code a->b/1}. */
    public static String name(Netlist netlist, int fault) {
        return lineName(netlist, line(fault)) + "/" + value(fault);
    }

    /**
     * A stem is {@code a}, its branch into gate or flip-flop b is {@code a->b}, and that into output z is
     * {@code a->(z)}. Where one gate reads a net twice, the pin follows, from 1: {@code a->b#2}.
     */
    public static String lineName(Netlist netlist, int line) {
        int net = netlist.netOfLine(line);
        int pin = netlist.pinOfLine(line);
        if (pin < 0) {
            return netlist.name(net);
        }
        String from = netlist.name(net) + "->";
        int gate = netlist.reader(pin);
        if (gate < 0) {
            int sink = netlist.sinkOf(pin);
            return from + (netlist.isStateSink(sink) ? netlist.sinkName(sink) : "(" + netlist.sinkName(sink) + ")");
        }
        int uses = 0;
        for (int i = 0; i < netlist.faninCount(gate); i++) {
            uses += netlist.fanin(gate, i) == net ? 1 : 0;
        }
        return from + netlist.name(gate) + (uses > 1 ? "#" + (pin - netlist.firstPin(gate) + 1) : "");
    }

    /** The gate at whose place in the source a fault is shown: a branch's reader, else the net's driver. */
    public static int gate(Netlist netlist, int fault) {
        int pin = netlist.pinOfLine(line(fault));
        return pin >= 0 && netlist.reader(pin) >= 0 ? netlist.reader(pin) : netlist.netOfLine(line(fault));
    }
}
