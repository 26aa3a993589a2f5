package org.sonde.analysis.measure;

import org.sonde.simulation.engine.Simulator;
import org.sonde.simulation.replay.Stimulus;

/** A run that can be played clock by clock, from any checkpoint. */
interface Cycles {
    /** Plays up to a clock edge, where the monitors are sampled. */
    void approach(Simulator simulator, int cycle);

    void tick(Simulator simulator, int cycle);

    static Cycles of(RandomStimulus stimulus) {
        return new Cycles() {
            @Override
            public void approach(Simulator simulator, int cycle) {
                stimulus.applyInputs(simulator, cycle);
            }

            @Override
            public void tick(Simulator simulator, int cycle) {
                stimulus.tick(simulator, cycle);
            }
        };
    }

    /** @param edges the steps that hold clock edges */
    static Cycles of(Stimulus stimulus, int[] edges) {
        return new Cycles() {
            @Override
            public void approach(Simulator simulator, int cycle) {
                for (int step = cycle == 0 ? 0 : edges[cycle - 1] + 1; step < edges[cycle]; step++) {
                    stimulus.play(step, simulator);
                }
                simulator.advanceTo(stimulus.time(edges[cycle]));
            }

            @Override
            public void tick(Simulator simulator, int cycle) {
                stimulus.play(edges[cycle], simulator);
            }
        };
    }
}
