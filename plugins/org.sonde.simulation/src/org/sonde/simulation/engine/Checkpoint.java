package org.sonde.simulation.engine;

import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.eval.Store;

/** The whole state of a simulator between two time steps. Any simulator of the same design can go on from it. */
public final class Checkpoint {
    final long[] bits;
    final long[] unknown;
    final Agenda agenda = new Agenda();
    final boolean started;
    final long time;
    private final Heap heap;
    private final Stmt.Effect ending;
    private final ScratchFiles scratch = new ScratchFiles();
    private final int[] resumePoints;
    private final int[] awaits;
    private final long[] alarms;
    private final long[] waitNumbers;

    Checkpoint(Store store, Agenda present, BenchHost host, Routine[] routines, boolean started) {
        time = store.time;
        heap = host.heap;
        ending = host.ending;
        scratch.copyFrom(host.scratch);
        bits = store.bits.clone();
        unknown = store.unknown.clone();
        agenda.copyFrom(present);
        this.started = started;
        resumePoints = new int[routines.length];
        awaits = new int[routines.length];
        alarms = new long[routines.length];
        waitNumbers = new long[routines.length];
        for (Routine routine : routines) {
            resumePoints[routine.index] = routine.resumePoint;
            awaits[routine.index] = routine.awaits;
            alarms[routine.index] = routine.alarm;
            waitNumbers[routine.index] = routine.waitNumber;
        }
    }

    void restore(BenchHost host) {
        host.heap = heap;
        host.ending = ending;
        host.scratch.copyFrom(scratch);
    }

    void restore(Routine routine) {
        // An edited process may have lost the wait at which the original stood.
        boolean exists = resumePoints[routine.index] < routine.resumePoints.length;
        routine.resumePoint = exists ? resumePoints[routine.index] : 0;
        routine.awaits = exists ? awaits[routine.index] : routine.idle();
        routine.alarm = exists ? alarms[routine.index] : Routine.NO_ALARM;
        routine.waitNumber = waitNumbers[routine.index];
    }
}
