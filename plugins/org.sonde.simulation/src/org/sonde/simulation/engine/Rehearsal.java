package org.sonde.simulation.engine;

import java.util.ArrayList;
import java.util.List;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.eval.Store;
import org.sonde.rtl.value.Longs;

/** Runs one process on the present values, shows what it did, last statement first, and leaves no trace. */
public final class Rehearsal {
    private static final int MAX_STATEMENTS = 1 << 24;

    /** Sees each statement while the store holds the values that the statement saw. */
    public interface Audience {
        /** @param taken which child a decision chose; for a loop, 1 when it ended */
        void executed(Stmt statement, int taken);
    }

    private final Store store;
    private final LiveStore live;
    private final Agenda agenda;
    private final Routine[] routines;
    private final Journal journal = new Journal();
    private final List<Op> executed = new ArrayList<>();
    private final Longs marks = new Longs();

    Rehearsal(Store store, LiveStore live, Agenda agenda, Routine[] routines) {
        this.store = store;
        this.live = live;
        this.agenda = agenda;
        this.routines = routines;
    }

    /** Returns the number of statements that ran. */
    public int rehearse(int process, int resumePoint, Audience audience) {
        Routine routine = routines[process];
        Journal recording = live.journal;
        int standing = routine.resumePoint;
        live.journal = journal;
        agenda.discards = true;
        Op op = routine.resumePoints[resumePoint];
        while (op != null && executed.size() < MAX_STATEMENTS) {
            long mark = journal.mark();
            Op next = op.run();
            executed.add(op);
            marks.add(mark << 32 | op.taken);
            op = next;
        }
        int count = executed.size();
        int mark = journal.mark();
        for (int i = count - 1; i >= 0; i--) {
            int before = (int) (marks.get(i) >>> 32);
            journal.rewind(store, mark, before, null);
            mark = before;
            audience.executed(executed.get(i).statement, marks.getInt(i));
        }
        executed.clear();
        marks.clear();
        journal.clear();
        live.forgetChanges();
        live.journal = recording;
        agenda.deferred.entries.clear();
        agenda.discards = false;
        routine.resumePoint = standing;
        return count;
    }
}
