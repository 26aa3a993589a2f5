package org.sonde.analysis.assertions;

import java.util.function.Consumer;
import org.sonde.core.jobs.Progress;
import org.sonde.rtl.eval.Store;
import org.sonde.simulation.engine.Simulator;
import org.sonde.simulation.replay.Replay;
import org.sonde.simulation.replay.Stimulus;

/** A run that is taken to be right, and can be played more than once. */
@FunctionalInterface
public interface GoodRun {
    /** Shows the simulator's values at the start, and after each time step. */
    void play(Consumer<Store> observer);

    /** The steps of a replay that lie before a time. */
    static GoodRun of(Replay.Setup setup, Stimulus stimulus, long end, Progress progress) {
        return observer -> {
            Simulator simulator = setup.newSimulator();
            for (int step = 0; step < stimulus.size() && stimulus.time(step) < end; step++) {
                if (simulator.nextEventTime() < stimulus.time(step)) {
                    simulator.advanceTo(stimulus.time(step));
                    observer.accept(simulator.store());
                }
                stimulus.play(step, simulator);
                observer.accept(simulator.store());
                if (step % 1024 == 0) {
                    progress.working("Trying properties on the run");
                }
            }
        };
    }
}
