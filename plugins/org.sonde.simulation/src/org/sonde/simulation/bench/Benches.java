package org.sonde.simulation.bench;

import java.util.Set;
import java.util.stream.Stream;
import org.sonde.core.text.BenchSetup;
import org.sonde.rtl.design.Delay;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Timing;
import org.sonde.simulation.engine.Lowering;
import org.sonde.simulation.engine.Simulator;

/** Sets up the simulator for a design whose top is a bench. */
public final class Benches {
    private Benches() {}

    /** A tick is the finest unit of any delay. A file with no time scale counts seconds, as in Icarus Verilog. */
    public static Timing timingOf(Design design) {
        int finest = Stream.concat(
                        design.statements(Stmt.Pause.class).stream().map(Stmt.Pause::delay),
                        design.statements(Stmt.Assign.class).stream().flatMap(assign -> assign.delays().stream()))
                .mapToInt(Delay::exponent)
                .min()
                .orElse(0);
        return new Timing(Math.min(0, finest), 0, false);
    }

    public static Simulator simulator(Lowering lowering, Timing timing, BenchSetup setup) {
        Simulator simulator = new Simulator(lowering, timing, Set.of());
        simulator.runAsBench(setup);
        return simulator;
    }
}
