package org.sonde.simulation.engine;

import org.sonde.rtl.design.Stmt;

/** One compiled statement. Ops link to their successors, so a process can stop at any of them and go on later. */
abstract class Op {
    final Stmt statement;
    /** For a decision, which of the statement's children it last chose; for a loop, 1 when it ended. */
    int taken;

    Op(Stmt statement) {
        this.statement = statement;
    }

    /** Returns the op to run next, or null when the process ends or waits. */
    abstract Op run();
}
