package org.sonde.gate.lower;

import java.util.List;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.DeepStack;
import org.sonde.core.jobs.Progress;
import org.sonde.gate.netlist.Netlist;
import org.sonde.gate.netlist.Ternary;
import org.sonde.gate.sim.ScalarMachine;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Trigger;

/**
 * A design as gates. One pattern is the moment before a clock edge.
 *
 * @param inputs what the netlist's first inputs stand for; with {@code ticks}, one for each clock follows
 * @param ticks whether inputs say which clock edges come after each pattern; if not, the only one always does
 * @param resets the asynchronous controls
 * @param probes the bits of signals that the gates still show
 */
public record Lowered(
        Netlist netlist,
        List<Bit> inputs,
        List<Bit> outputs,
        List<Clock> clocks,
        boolean ticks,
        List<Trigger> resets,
        List<Probe> probes) {
    /** An edge of an input. */
    public record Clock(Bit input, boolean rising) {
        public String name() {
            return (rising ? "posedge(" : "negedge(") + input.name() + ")";
        }
    }

    /** @param gate -1 for a constant, which is 0 unless it is inverted */
    public record Probe(Bit bit, int gate, boolean inverted) {
        public byte valueIn(ScalarMachine machine) {
            byte value = gate < 0 ? 0 : machine.value(gate);
            return inverted && value != Ternary.X ? (byte) (value ^ 1) : value;
        }
    }

    /** Refuses a design whose outputs depend on something that has no gates. */
    public static Lowered of(Design design, Diagnostics diagnostics, Progress progress) {
        return of(design, design.outputs(), false, diagnostics, progress);
    }

    /**
     * @param observed the signals that become the netlist's outputs
     * @param ticks gives even a single clock its input, so that a pattern can pass without an edge
     */
    public static Lowered of(
            Design design, List<Signal> observed, boolean ticks, Diagnostics diagnostics, Progress progress) {
        return DeepStack.call(
                () -> new Synthesis(design.withoutCheckers(), progress).lower(observed, ticks, diagnostics));
    }
}
