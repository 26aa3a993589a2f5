package org.sonde.gate.fault;

import java.util.function.Supplier;
import org.sonde.gate.netlist.Netlist;

/** What the numbers in a list of faults mean for a netlist. */
public interface FaultModel {
    /** Up to 64 consecutive two-valued patterns, simulated on good combinational logic. */
    interface Words {
        long value(int gate);

        /** The patterns in which flipping a logic gate's pin flips the gate. */
        long sensitive(int pin);

        /** Those of the given patterns in which flipping a line changes an output. */
        long observed(int line, long patterns);
    }

    /** Says which patterns detect one fault. It is given every block in turn, and may remember the last. */
    interface Detector {
        long detecting(Words good);
    }

    /** One fault inside a circuit that is simulated one {@link Ternary} value at a time. It may remember the past. */
    interface Defect {
        Defect NONE = new Defect() {};

        /** Called before each pattern, with a way to get the values that the nets would now have without it. */
        default void prepare(Supplier<byte[]> undisturbed) {}

        /** What a stem carries, or a pin gets; a pin's line is here the gate count plus the pin, branch or not. */
        default byte onLine(int line, byte driven) {
            return driven;
        }
    }

    Netlist netlist();

    /** Every fault, without collapsing. */
    int[] all();

    String name(int fault);

    /** The gate at whose place in the source a fault is shown. */
    int gate(int fault);

    Detector detector(int fault);

    Defect defect(int fault);
}
