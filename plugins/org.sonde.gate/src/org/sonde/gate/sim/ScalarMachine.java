package org.sonde.gate.sim;

import java.util.Arrays;
import org.sonde.gate.fault.FaultModel;
import org.sonde.gate.fault.StuckAt;
import org.sonde.gate.netlist.Netlist;
import org.sonde.gate.netlist.Ternary;

/** The plainest simulation: one {@link Ternary} value a net, every gate in turn, with or without a defect. */
public final class ScalarMachine {
    private final Netlist netlist;
    private final FaultModel.Defect defect;
    private final byte[] values;
    private final byte[] sinks;
    private final byte[] state;
    private final byte[] pins;

    public ScalarMachine(Netlist netlist) {
        this(netlist, FaultModel.Defect.NONE);
    }

    public ScalarMachine(Netlist netlist, FaultModel.Defect defect) {
        this.netlist = netlist;
        this.defect = defect;
        values = new byte[netlist.gateCount()];
        sinks = new byte[netlist.sinkCount()];
        pins = new byte[netlist.maxFanin()];
        state = new byte[netlist.flipFlopCount()];
        for (int k = 0; k < state.length; k++) {
            state[k] = netlist.initial(k);
        }
    }

    /** Applies a pattern, and clocks the flip-flops. The nets and outputs keep their values from before the clock. */
    public void apply(byte[] pattern) {
        defect.prepare(() -> settle(pattern, FaultModel.Defect.NONE));
        settle(pattern, defect);
        System.arraycopy(sinks, netlist.outputCount(), state, 0, state.length);
    }

    private byte[] settle(byte[] pattern, FaultModel.Defect active) {
        int inputs = netlist.inputCount();
        for (int gate = 0; gate < netlist.sourceCount(); gate++) {
            values[gate] = active.onLine(gate, gate < inputs ? pattern[gate] : state[gate - inputs]);
        }
        for (int gate = netlist.sourceCount(); gate < values.length; gate++) {
            for (int i = 0; i < netlist.faninCount(gate); i++) {
                pins[i] = read(netlist.firstPin(gate) + i, active);
            }
            values[gate] = active.onLine(gate, Ternary.evaluate(netlist.type(gate), pins, netlist.faninCount(gate)));
        }
        for (int sink = 0; sink < sinks.length; sink++) {
            sinks[sink] = read(netlist.sinkPin(sink), active);
        }
        return values;
    }

    private byte read(int pin, FaultModel.Defect active) {
        return active.onLine(values.length + pin, values[netlist.driver(pin)]);
    }

    public byte value(int gate) {
        return values[gate];
    }

    public byte[] outputs() {
        return Arrays.copyOf(sinks, netlist.outputCount());
    }

    /** Whether a {@link StuckAt} fault would flip its line now. */
    boolean excites(int fault) {
        return Ternary.opposed(values[netlist.netOfLine(StuckAt.line(fault))], StuckAt.value(fault));
    }
}
