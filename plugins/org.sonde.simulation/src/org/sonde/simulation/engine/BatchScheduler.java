package org.sonde.simulation.engine;

import org.sonde.rtl.design.Process;

/**
 * Logic settles first; then all clocked processes that were woken run, in source order, and see the same values. A change
 * that one process takes back in the same run wakes nobody.
 */
final class BatchScheduler extends Scheduler {
    private final RankQueue clocked;
    private final Routine[] batch;

    BatchScheduler(Parts parts, Routine[] byRank) {
        super(parts, byRank);
        clocked = new RankQueue(routines.length);
        batch = new Routine[routines.length];
    }

    @Override
    void start() {
        for (Routine routine : routines) {
            if (routine.process.kind() == Process.Kind.INITIAL) {
                markSettled();
                run(routine);
            } else if (routine.process.kind() != Process.Kind.TRIGGERED) {
                wake(routine);
            }
        }
    }

    @Override
    void runActive() {
        while (true) {
            runLogic();
            int count = 0;
            for (int rank = clocked.poll(); rank >= 0; rank = clocked.poll()) {
                batch[count++] = byRank[rank];
            }
            if (count == 0) {
                return;
            }
            markSettled();
            for (int i = 0; i < count; i++) {
                run(batch[i]);
            }
        }
    }

    @Override
    void ready(Routine routine, boolean timed, boolean urgent) {
        (routine.logic ? logic : clocked).add(routine.rank);
    }

    @Override
    void clear() {
        super.clear();
        clocked.clear();
    }

    @Override
    void replaced(Routine routine) {
        // Its rank is all that orders it, and that stays.
    }
}
