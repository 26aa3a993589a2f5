package org.sonde.simulation.engine;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.value.Longs;

/**
 * Orders the procedures of a Verilog bench as Icarus Verilog does, since real benches have races that their authors never
 * saw. Procedures run first come, first served. Wires, ports and arithmetic follow a blocking write at once; all other
 * logic takes a turn in the queue. If procedures stand behind it, it only advances by one gate, and settles in a second turn.
 */
final class ThreadScheduler extends Scheduler {
    /** Of those that wait for one event, the last to begin waiting goes first. */
    private static final Comparator<Routine> WAKING_ORDER = (a, b) -> {
        int byEvent = Integer.compare(eventOf(a), eventOf(b));
        return byEvent != 0 ? byEvent : Long.compare(b.waitNumber, a.waitNumber);
    };

    /** Of a procedure that fills a memory, only the first changes are kept; gates see the others at once. */
    private static final int MAX_UNSETTLED = 3 << 12;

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

    /** Whether the logic has had its first turn. */
    private boolean advanced;

    /** What procedures have changed since the logic last settled. */
    private final Longs unsettled = new Longs();

    ThreadScheduler(Parts parts, Routine[] byRank) {
        super(parts, byRank);
        parts.host().completesStep = true;
        immediate = new RankQueue(routines.length);
        woken = new Routine[routines.length];
        events = new EventOrder(routines);
        Arrays.stream(routines).forEach(this::replaced);
    }

    @Override
    void replaced(Routine routine) {
        routine.events = events.of(routine);
        routine.queued = !routine.logic
                || routine.process.kind() == Process.Kind.TRIGGERED
                        && (routine.acts || routine.resumePoints.length > 1);
        routine.immediate = routine.driver
                && !routine.feedsBack
                && routine.process.body() instanceof Stmt.Assign assign
                && hasNoGate(assign.value());
    }

    private static int eventOf(Routine routine) {
        return routine.events[routine.resumePoint];
    }

    private static boolean hasNoGate(Expr value) {
        return !GateTurn.isGate(value) && value.operands().stream().allMatch(ThreadScheduler::hasNoGate);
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
        runActive();
    }

    @Override
    void runActive() {
        settleLogic();
        while (!queue.isEmpty() || aheadOfLogic >= 0 || !urgent.isEmpty()) {
            if (queue.isEmpty() || !queue.peek().follows) {
                runUrgent();
            }
            if (aheadOfLogic == 0 && !queue.isEmpty() && !advanced) {
                advanceLogic();
            } else if (aheadOfLogic == 0) {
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

    private void advanceLogic() {
        GateTurn turn = new GateTurn(parts.store(), unsettled);
        SortedMap<Long, Routine> due = new TreeMap<>();
        for (int rank = logic.poll(); rank >= 0; rank = logic.poll()) {
            due.put((long) turn.turnOf(byRank[rank]) << Integer.SIZE | rank, byRank[rank]);
        }
        advanced = true;
        aheadOfLogic = -1;
        for (Routine routine : due.values()) {
            Stmt.Assign assign = routine.driver && routine.process.body() instanceof Stmt.Assign only ? only : null;
            Optional<Expr> lagging = assign == null ? Optional.empty() : turn.lagging(assign.value());
            if (lagging.isPresent()) {
                record(routine);
                parts.compiler()
                        .write(new Stmt.Assign(assign.targets(), lagging.get(), assign.deferred(), List.of(), null));
                logic.add(routine.rank);
            } else {
                inProcedure = true;
                record(routine);
                run(routine);
            }
            propagate();
        }
        aheadOfLogic = queue.size();
    }

    /** A slice runs logic again only where all of it has settled, which may be too late for what runs now. */
    private void record(Routine routine) {
        if (live.journal != null && !routine.stateful) {
            live.journal.ran(routine.index, 0);
        }
    }

    private void settleLogic() {
        runLogic();
        unsettled.clear();
        advanced = false;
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
            record(byRank[rank]);
            run(byRank[rank]);
        }
        inProcedure = false;
        admit();
    }

    @Override
    void announce() {
        if (inProcedure && unsettled.size() < MAX_UNSETTLED) {
            unsettled.addAll(live.unannounced, 0, live.unannounced.size());
        }
        super.announce();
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
        if (timed && routine.inertia != null) {
            // Its value is due now, before any other that is due can change it.
            run(routine);
        } else if (routine.immediate && inProcedure) {
            immediate.add(routine.rank);
        } else if (!routine.queued) {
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
