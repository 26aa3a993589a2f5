package org.sonde.simulation.engine;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Stmt;

/**
 * Orders the procedures of a Verilog bench as Icarus Verilog does, since real benches have races that their authors never
 * saw. Procedures run first come, first served. Wires, ports and arithmetic follow a blocking write at once; all other
 * logic takes one turn in the queue, and settles then.
 */
final class ThreadScheduler extends Scheduler {
    /** Of those that wait for one event, the last to begin waiting goes first. */
    private static final Comparator<Routine> WAKING_ORDER = (a, b) -> {
        int byEvent = Integer.compare(eventOf(a), eventOf(b));
        return byEvent != 0 ? byEvent : Long.compare(b.waitNumber, a.waitNumber);
    };

    private final EventOrder events;
    private final Deque<Routine> queue = new ArrayDeque<>();
    private final Deque<Routine> urgent = new ArrayDeque<>();
    private final RankQueue immediate;

    /** Those woken by the latest change, which are not in the queue yet. */
    private final Routine[] woken;

    private int wokenCount;

    /** How many in the queue are ahead of the logic; negative if the logic has no turn. */
    private int aheadOfLogic = -1;

    private boolean logicWoken;
    private boolean inProcedure;

    ThreadScheduler(Parts parts) {
        super(parts);
        parts.host().completesStep = true;
        immediate = new RankQueue(routines.length);
        woken = new Routine[routines.length];
        events = new EventOrder(routines);
        Arrays.stream(routines).forEach(this::replaced);
    }

    @Override
    void replaced(Routine routine) {
        routine.events = events.of(routine);
        routine.immediate = routine.driver
                && !routine.feedsBack
                && routine.process.body() instanceof Stmt.Assign assign
                && hasNoGate(assign.value());
    }

    private static int eventOf(Routine routine) {
        return routine.events[routine.resumePoint];
    }

    private static boolean hasNoGate(Expr value) {
        boolean gate = value instanceof Expr.Choice
                || value instanceof Expr.Slice
                || value instanceof Expr.Unary unary && unary.operator() == Operator.NOT
                || value instanceof Expr.Binary binary
                        && (binary.operator() == Operator.AND
                                || binary.operator() == Operator.OR
                                || binary.operator() == Operator.XOR);
        return !gate && value.operands().stream().allMatch(ThreadScheduler::hasNoGate);
    }

    /** First what Sonde made, then constants, then the procedures in their order. An edge before a procedure's turn is lost. */
    @Override
    void start() {
        for (Routine routine : routines) {
            if (routine.process.kind() == Process.Kind.COMBINATIONAL || routine.process.isClocked()) {
                routine.awaits = Routine.NOT_WAITING;
            }
        }
        markSettled();
        for (Routine routine : routines) {
            if (routine.driver
                    || routine.process.kind() == Process.Kind.COMBINATIONAL && routine.process.range() == null) {
                wake(routine);
            } else if (routine.process.kind() == Process.Kind.INITIAL && routine.process.range() == null) {
                runProcedure(routine);
            }
        }
        settleLogic();
        for (Routine routine : routines) {
            if (routine.process.kind() == Process.Kind.TRIGGERED && routine.process.isClocked()) {
                routine.awaits = 0;
                routine.waitNumber = ++agenda.waits;
            } else if (routine.process.kind() == Process.Kind.INITIAL && routine.process.range() != null) {
                runProcedure(routine);
                runUrgent();
            }
        }
        for (Routine routine : routines) {
            if (routine.process.kind() == Process.Kind.COMBINATIONAL) {
                wake(routine);
            }
        }
    }

    @Override
    void runActive() {
        settleLogic();
        while (!queue.isEmpty() || aheadOfLogic >= 0 || !urgent.isEmpty()) {
            if (queue.isEmpty() || !queue.peek().follows) {
                runUrgent();
            }
            if (aheadOfLogic == 0) {
                settleLogic();
            } else if (!queue.isEmpty()) {
                aheadOfLogic -= aheadOfLogic > 0 ? 1 : 0;
                runProcedure(queue.poll());
            }
        }
    }

    private void runUrgent() {
        while (!urgent.isEmpty()) {
            runProcedure(urgent.pop());
        }
    }

    private void settleLogic() {
        runLogic();
        logicWoken = false;
        aheadOfLogic = -1;
        admit();
        if (!queue.isEmpty() || agenda.now == 0) {
            markSettled();
        }
    }

    private void runProcedure(Routine routine) {
        boolean stepwise = routine.process.kind() == Process.Kind.INITIAL;
        long limit = limitOf(routine);
        Op op = resume(routine);
        while (op != null) {
            if (++work > limit) {
                throw neverSettles(routine);
            }
            op = op.run();
            if (stepwise && !live.unannounced.isEmpty()) {
                propagate();
            }
        }
        // What a procedure without state writes is logic to a slice, and so has to be marked as settled.
        logicWoken |= !routine.stateful;
        propagate();
        if (routine.alarm == Routine.YIELDING) {
            routine.alarm = Routine.NO_ALARM;
            urgent.push(routine);
        } else {
            suspend(routine);
            routine.waitNumber = ++agenda.waits;
        }
    }

    private void propagate() {
        inProcedure = true;
        announce();
        for (int rank = immediate.poll(); rank >= 0; rank = immediate.poll()) {
            // A slice runs logic again only where all of it has settled, which may be too late for this driver.
            if (live.journal != null) {
                live.journal.ran(byRank[rank].index, 0);
            }
            run(byRank[rank]);
        }
        inProcedure = false;
        admit();
    }

    /** Queues those that were woken, and then the logic. */
    private void admit() {
        Arrays.sort(woken, 0, wokenCount, WAKING_ORDER);
        for (int i = 0; i < wokenCount; i++) {
            woken[i].follows = i > 0 && eventOf(woken[i]) == eventOf(woken[i - 1]);
            queue.add(woken[i]);
        }
        wokenCount = 0;
        if (logicWoken && aheadOfLogic < 0) {
            aheadOfLogic = queue.size();
        }
    }

    @Override
    void ready(Routine routine, boolean timed, boolean isUrgent) {
        if (routine.immediate && inProcedure) {
            immediate.add(routine.rank);
        } else if (routine.logic
                && !(routine.process.kind() == Process.Kind.TRIGGERED
                        && (routine.acts || routine.resumePoints.length > 1))) {
            logic.add(routine.rank);
            logicWoken = true;
        } else if (isUrgent) {
            urgent.push(routine);
        } else if (timed) {
            routine.follows = false;
            queue.add(routine);
        } else {
            woken[wokenCount++] = routine;
        }
    }

    @Override
    void clear() {
        super.clear();
        queue.clear();
        urgent.clear();
        immediate.clear();
        wokenCount = 0;
        inProcedure = false;
    }
}
