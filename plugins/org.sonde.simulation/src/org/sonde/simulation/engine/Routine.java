package org.sonde.simulation.engine;

import java.util.List;
import java.util.function.LongSupplier;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Trigger;

/** A compiled process, and where it stands. */
final class Routine {
    static final int NOT_WAITING = -1;
    static final long NO_ALARM = -1;
    static final long END_OF_RUN = -2;
    static final long YIELDING = -3;

    final int index;
    final boolean driver;
    final boolean logic;
    Process process;
    int rank;
    /** Whether a run depends on more than the present values: on an edge, a delay or what a list leaves out. */
    boolean stateful;
    /** Whether this is logic that feeds itself, at once or through other logic. */
    boolean feedsBack;
    /** The start, then the op after each wait. */
    Op[] resumePoints;
    /** For a driver with inertia, the ticks until its present value arrives; otherwise null. */
    LongSupplier inertia;
    /** The triggers of each resume point. */
    List<List<Trigger>> awaited;

    /** The statement before each resume point; null for the start. */
    List<Stmt> waits;

    int resumePoint;
    /** The resume point whose triggers wake this routine. */
    int awaits;

    long alarm = NO_ALARM;

    /** Whether it prints or ends the run. */
    boolean acts;

    /** In a Verilog bench, whether it is a driver that follows a blocking write before the writer goes on. */
    boolean immediate;

    /** In a Verilog bench, whether it takes its own turn in the queue, and does not settle with the logic. */
    boolean queued;

    /** In a Verilog bench, for each resume point, the place of its event among those that happen together. */
    int[] events;

    /** The number of its present wait, in the order in which waits began. */
    long waitNumber;

    /** Whether it was woken by the same event as the routine before it in the queue. */
    boolean follows;

    Routine(int index, Process process) {
        this.index = index;
        this.process = process;
        driver = process.isDriver();
        logic = process.isLevelSensitive();
    }

    /** What a routine waits for once it has run to its end. */
    int idle() {
        return process.kind() == Process.Kind.INITIAL ? NOT_WAITING : 0;
    }

    SourceRange place() {
        SourceRange[] place = {process.range()};
        process.body().forEach(statement -> place[0] = place[0] == null ? statement.range() : place[0]);
        return place[0] != null
                ? place[0]
                : process.body().writes().stream()
                        .findFirst()
                        .map(Signal::range)
                        .orElse(process.scope().range());
    }
}
