package org.sonde.simulation.engine;

import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Problem;
import org.sonde.rtl.design.Action;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Trigger;
import org.sonde.rtl.eval.Store;
import org.sonde.rtl.value.Longs;

/** Runs the routines of one time step. It settles logic in rank order, and leaves the order of the rest to a subclass. */
abstract class Scheduler {
    private static final long DEFAULT_STEP_LIMIT = 50_000_000;

    /** The parts of one simulator. */
    record Parts(
            Store store,
            LiveStore live,
            Agenda agenda,
            BenchHost host,
            RoutineCompiler compiler,
            Watchers watchers,
            Routine[] routines) {}

    final Parts parts;
    final LiveStore live;
    final Agenda agenda;
    final Routine[] routines;
    final Routine[] byRank;
    final RankQueue logic;
    IntConsumer changes;

    /** Null unless idle processes are passed over. */
    IdleProcesses idle;

    boolean started;
    boolean ignoresEdges;
    long work;
    long stepLimit = DEFAULT_STEP_LIMIT;

    private final BenchHost host;
    private final Watchers watchers;
    private final IntConsumer alarm = this::ring;
    private long giveUpAt;

    Scheduler(Parts parts, Routine[] byRank) {
        this.parts = parts;
        live = parts.live;
        agenda = parts.agenda;
        host = parts.host;
        watchers = parts.watchers;
        routines = parts.routines;
        this.byRank = byRank;
        logic = new RankQueue(routines.length);
    }

    /** Does what only the first time step does. */
    abstract void start();

    /** Runs routines until none is ready. */
    abstract void runActive();

    /** Notes that a routine is ready, since its alarm rang or else since an event came. */
    abstract void ready(Routine routine, boolean timed, boolean urgent);

    /** Forgets what is ready. */
    void clear() {
        if (idle != null) {
            idle.forget();
        }
        logic.clear();
    }

    /** Is told of a routine that was compiled again. */
    abstract void replaced(Routine routine);

    final void runStep() {
        giveUpAt = work + stepLimit;
        boolean first = !started;
        if (first) {
            started = true;
            start();
        }
        agenda.release(alarm);
        announce();
        runUntilQuiet();
        if (first) {
            wakeOnLevels();
            runUntilQuiet();
        }
        if (host.completesStep && (host.ending != null || agenda.nextTime() == Long.MAX_VALUE)) {
            runFinalProcedures();
        }
    }

    /** A reset that is active from the start has no edge. */
    private void wakeOnLevels() {
        for (int slot = 0; slot < watchers.bySlot.length; slot++) {
            for (Watchers.Watch watch : watchers.bySlot[slot]) {
                if (watch.form() == Trigger.Form.LEVEL
                        && watch.routine().awaits == watch.point()
                        && level(live.bits[slot], live.unknown[slot], watch.mask())
                                == (watch.edge() == Trigger.Edge.RISING ? 2 : 0)) {
                    wake(watch.routine());
                }
            }
        }
    }

    private void runUntilQuiet() {
        while (true) {
            runActive();
            if (host.ending != null && !host.completesStep) {
                return;
            }
            if (agenda.release(alarm)) {
                continue;
            }
            if (!agenda.deferred.entries.isEmpty()) {
                agenda.deferred.drainTo(live);
                announce();
            } else if (agenda.postponed.isEmpty()) {
                return;
            } else {
                for (int i = 0; i < agenda.postponed.size(); i++) {
                    ring(agenda.postponed.getInt(i));
                }
                agenda.postponed.clear();
            }
        }
    }

    private void runFinalProcedures() {
        for (Routine routine : routines) {
            if (routine.alarm == Routine.END_OF_RUN) {
                Stmt.Effect ending = host.ending;
                host.ending = null;
                routine.alarm = Routine.NO_ALARM;
                markSettled();
                run(routine);
                if (ending != null
                        && (host.ending == null || host.ending.action().kind() != Action.Kind.FATAL)) {
                    host.ending = ending;
                }
            }
        }
    }

    final void runLogic() {
        for (int rank = logic.poll(); rank >= 0; rank = logic.poll()) {
            if (byRank[rank].stateful) {
                markSettled();
            }
            run(byRank[rank]);
        }
    }

    final void markSettled() {
        if (live.journal != null) {
            live.journal.settled();
        }
    }

    /** Runs a routine to its next wait, and only then tells of its changes. */
    final void run(Routine routine) {
        Op op = resume(routine);
        long done = work;
        long limit = limitOf(routine);
        while (op != null) {
            if (++done > limit) {
                work = done;
                throw neverSettles(routine);
            }
            op = op.run();
        }
        work = done;
        announce();
        suspend(routine);
    }

    final Op resume(Routine routine) {
        // At the start, an initial procedure may still write what a clocked one has written.
        if (idle != null && agenda.now > 0 && idle.skips(routine.index)) {
            work++;
            return null;
        }
        if (live.journal != null && routine.stateful) {
            live.journal.ran(routine.index, routine.resumePoint);
        }
        Op op = routine.resumePoints[routine.resumePoint];
        routine.resumePoint = 0;
        return op;
    }

    final void suspend(Routine routine) {
        routine.awaits = routine.resumePoint > 0 ? routine.resumePoint : routine.idle();
    }

    /** Logic that only follows a loop gets longer, so that the loop itself is named. */
    final long limitOf(Routine routine) {
        return routine.feedsBack || routine.stateful ? giveUpAt : giveUpAt + stepLimit;
    }

    final BadInputException neverSettles(Routine routine) {
        String signals = routine.process.body().writes().stream()
                .limit(3)
                .map(signal -> "'" + signal.path() + "'")
                .collect(Collectors.joining(", "));
        return Problem.NEVER_SETTLES
                .at(
                        routine.place(),
                        agenda.timing.describe(agenda.now),
                        "it keeps changing " + (signals.isEmpty() ? "nothing" : signals)
                                + "; break the loop with a register or give it an end")
                .refusal();
    }

    /** Wakes those that wait for what has changed. */
    void announce() {
        Longs changed = live.unannounced;
        for (int i = 0; i < changed.size(); i += 3) {
            int slot = changed.getInt(i);
            live.isUnannounced[slot] = false;
            long oldBits = changed.get(i + 1);
            long oldUnknown = changed.get(i + 2);
            long differing = oldBits ^ live.bits[slot] | oldUnknown ^ live.unknown[slot];
            if (differing != 0 && idle != null) {
                idle.changed(slot);
            }
            if (differing != 0 && changes != null) {
                changes.accept(slot);
            }
            for (Watchers.Watch watch : watchers.bySlot[slot]) {
                if ((differing & watch.mask()) != 0
                        && watch.routine().awaits == watch.point()
                        && (watch.edge() == Trigger.Edge.ANY || isEdge(watch, slot, oldBits, oldUnknown))) {
                    wake(watch.routine(), watch.form() == Trigger.Form.URGENT);
                }
            }
        }
        changed.clear();
    }

    private boolean isEdge(Watchers.Watch watch, int slot, long oldBits, long oldUnknown) {
        int now = level(live.bits[slot], live.unknown[slot], watch.mask());
        int rise = now - level(oldBits, oldUnknown, watch.mask());
        int least = watch.form() == Trigger.Form.CLEAN ? 2 : 1;
        return !ignoresEdges
                && (watch.edge() == Trigger.Edge.RISING ? rise : -rise) >= least
                && (now != 1 || watch.form() == Trigger.Form.LOOSE);
    }

    private static int level(long bits, long unknown, long mask) {
        return (unknown & mask) != 0 ? 1 : (bits & mask) != 0 ? 2 : 0;
    }

    final void wake(Routine routine) {
        wake(routine, false);
    }

    private void wake(Routine routine, boolean urgent) {
        if (routine.inertia != null) {
            agenda.wakeAfter(routine.inertia.getAsLong(), routine);
        } else {
            endWait(routine);
            ready(routine, false, urgent);
        }
    }

    private void ring(int index) {
        Routine routine = routines[index];
        if (routine.alarm == agenda.now) {
            endWait(routine);
            ready(routine, true, false);
        }
    }

    private static void endWait(Routine routine) {
        routine.alarm = Routine.NO_ALARM;
        if (!routine.driver) {
            routine.awaits = Routine.NOT_WAITING;
        }
    }
}
