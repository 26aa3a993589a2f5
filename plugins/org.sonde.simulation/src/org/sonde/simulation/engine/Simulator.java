package org.sonde.simulation.engine;

import java.util.List;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.BenchSetup;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Drivers;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Timing;
import org.sonde.rtl.design.Trigger;
import org.sonde.rtl.eval.Store;
import org.sonde.rtl.eval.Writes;
import org.sonde.rtl.value.Longs;
import org.sonde.rtl.value.Value;
import org.sonde.rtl.value.Words;

/**
 * An event-driven, four-state simulator with the scheduling regions of IEEE 1364. Where the standard leaves the order
 * open, logic settles first, in rank order; then all clocked processes that were woken run, in source order; then their
 * deferred writes happen together. A change that one process takes back in the same run wakes nobody.
 *
 * <p>A time step is {@link #advanceTo}, any writes through {@link #now()} and {@link #deferred()}, then {@link #settle}.
 */
public final class Simulator {
    private static final long DEFAULT_STEP_LIMIT = 50_000_000;

    private final Lowering lowering;
    private final Store store;
    private final LiveStore live;
    private final Agenda agenda = new Agenda();
    private final BenchHost host;
    private final RoutineCompiler compiler;
    private final Routine[] routines;
    private final Routine[] byRank;
    private final Watchers watchers;
    private final RankQueue logic;
    private final RankQueue clocked;
    private final Routine[] batch;
    private final IntConsumer alarm = this::ring;
    private IntConsumer changes;
    private boolean started;
    private boolean ignoresEdges;
    private long work;
    private long stepLimit = DEFAULT_STEP_LIMIT;
    private long giveUpAt;

    /** @param supplied the outputs of opaque blocks whose values the caller writes; all others are x */
    public Simulator(Lowering lowering, Timing timing, Set<Signal> supplied) {
        this.lowering = lowering;
        Design design = lowering.design();
        store = new Store(design.signals());
        live = new LiveStore(store);
        agenda.timing = timing;
        host = new BenchHost(store, agenda);
        store.host = host;
        compiler = new RoutineCompiler(store, live, agenda, host, supplied);
        routines = new Routine[design.processes().size()];
        for (int i = 0; i < routines.length; i++) {
            routines[i] = new Routine(i, design.processes().get(i));
            routines[i].awaits = routines[i].idle();
            compiler.compile(routines[i]);
        }
        watchers = new Watchers(store, routines);
        byRank = Ranking.rank(routines, store, watchers);
        logic = new RankQueue(routines.length);
        clocked = new RankQueue(routines.length);
        batch = new Routine[routines.length];
        setStartValues(design);
    }

    public Simulator(Design design) {
        this(new Lowering(design), Timing.of(0), Set.of());
    }

    private void setStartValues(Design design) {
        Drivers drivers = new Drivers(design.processes());
        for (Signal signal : design.signals()) {
            if (signal.shape().twoState()) {
                store.fill(signal, '0');
            } else if (signal.isNet() && !signal.isPrimaryInput()) {
                store.fill(signal, 'z');
                drivers.drivenBits(signal).forEach((word, driven) -> {
                    if (word >= 0 && word < signal.shape().words()) {
                        driven.stream()
                                .forEach(bit ->
                                        Words.put(store.bits, store.position(signal, word.intValue()) + bit, 1, 1));
                    }
                });
            }
        }
    }

    /** The design as it is simulated: the user's signals, then those that {@link Lowering} added. */
    public Design design() {
        return lowering.design();
    }

    /** The present values. Write to them only through {@link #now()}. */
    public Store store() {
        return store;
    }

    public Value read(Signal signal) {
        return store.read(signal, 0);
    }

    /** Sets an input, or overwrites a signal until the design next writes it. */
    public void write(Signal signal, Value value) {
        live.writeValue(store.position(lowering.entryOf(signal), 0), value);
    }

    /** Writes that the clock edges of this time step see. */
    public Writes now() {
        return live;
    }

    /** Writes that happen with this time step's non-blocking assignments. */
    public Writes deferred() {
        return agenda.deferred;
    }

    public long time() {
        return agenda.now;
    }

    /** When the next delayed event is due, or the greatest long. */
    public long nextEventTime() {
        return host.ending != null ? Long.MAX_VALUE : started ? agenda.nextTime() : 0;
    }

    public Timing timing() {
        return agenda.timing;
    }

    public void setTiming(Timing timing) {
        agenda.timing = timing;
    }

    /** Call this before the first time step of a design whose top is a bench. */
    public void runAsBench(BenchSetup setup) {
        host.setup = setup;
    }

    public void setConsole(Console console) {
        host.console = console;
    }

    /** The statement that ended the run, or null. */
    public Stmt.Effect ending() {
        return host.ending;
    }

    public ScratchFiles scratchFiles() {
        return host.scratch;
    }

    /** The {@link Stmt.Await} or {@link Stmt.Pause} at which a process stands; null at its start or its end. */
    public Stmt waitOf(int process) {
        return routines[process].waits.get(routines[process].resumePoint);
    }

    /** When a process that stands at a pause goes on; otherwise negative. */
    public long alarmOf(int process) {
        return routines[process].alarm;
    }

    /** The listener is told each slot that changes, perhaps several times in one step. */
    public void onChange(IntConsumer listener) {
        changes = listener;
    }

    /** Records the run from here on; null stops. */
    public void recordTo(Journal journal) {
        live.journal = journal;
    }

    /** The number of statements run so far: a measure of cost that is the same on every machine. */
    public long work() {
        return work;
    }

    /** How many statements one time step may run before the logic counts as never settling. */
    public void setStepLimit(long statements) {
        stepLimit = statements;
    }

    /** Runs every time step before the given one, and opens that one. */
    public void advanceTo(long time) {
        while (nextEventTime() < time) {
            agenda.now = nextEventTime();
            settle();
        }
        agenda.now = time;
    }

    /** Runs the present time step until nothing changes. */
    public void settle() {
        giveUpAt = work + stepLimit;
        if (live.journal != null) {
            live.journal.timeWas(store.time);
        }
        store.time = agenda.now;
        boolean first = !started;
        if (first) {
            start();
        }
        agenda.release(alarm);
        announce();
        runUntilQuiet();
        if (first) {
            wakeOnLevels();
            runUntilQuiet();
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
            if (host.ending != null) {
                return;
            }
            if (!agenda.release(alarm)) {
                if (agenda.deferred.entries.isEmpty()) {
                    return;
                }
                agenda.deferred.drainTo(live);
                announce();
            }
        }
    }

    /** Settles after writes that only correct the state, and so are no clock edge. */
    public void settleWithoutEdges() {
        ignoresEdges = true;
        try {
            settle();
        } finally {
            ignoresEdges = false;
        }
    }

    private void start() {
        started = true;
        for (Routine routine : routines) {
            if (routine.process.kind() == Process.Kind.INITIAL) {
                runStateful(routine);
            } else if (routine.process.kind() != Process.Kind.TRIGGERED) {
                wake(routine);
            }
        }
    }

    private void runActive() {
        while (true) {
            for (int rank = logic.poll(); rank >= 0; rank = logic.poll()) {
                if (byRank[rank].stateful) {
                    runStateful(byRank[rank]);
                } else {
                    run(byRank[rank]);
                }
            }
            int count = 0;
            for (int rank = clocked.poll(); rank >= 0; rank = clocked.poll()) {
                batch[count++] = byRank[rank];
            }
            if (count == 0) {
                return;
            }
            runStateful(batch[0]);
            for (int i = 1; i < count; i++) {
                run(batch[i]);
            }
        }
    }

    private void runStateful(Routine routine) {
        if (live.journal != null) {
            live.journal.settled();
        }
        run(routine);
    }

    private void run(Routine routine) {
        if (live.journal != null && routine.stateful) {
            live.journal.ran(routine.index, routine.resumePoint);
        }
        Op op = routine.resumePoints[routine.resumePoint];
        routine.resumePoint = 0;
        long done = work;
        // Logic that only follows a loop gets longer, so that the loop itself is named.
        long limit = routine.feedsBack || routine.stateful ? giveUpAt : giveUpAt + stepLimit;
        while (op != null) {
            if (++done > limit) {
                work = done;
                throw neverSettles(routine);
            }
            op = op.run();
        }
        work = done;
        announce();
        routine.awaits = routine.resumePoint > 0 ? routine.resumePoint : routine.idle();
    }

    private BadInputException neverSettles(Routine routine) {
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

    private void announce() {
        Longs changed = live.unannounced;
        for (int i = 0; i < changed.size(); i += 3) {
            int slot = changed.getInt(i);
            live.isUnannounced[slot] = false;
            long oldBits = changed.get(i + 1);
            long oldUnknown = changed.get(i + 2);
            long differing = oldBits ^ live.bits[slot] | oldUnknown ^ live.unknown[slot];
            if (differing != 0 && changes != null) {
                changes.accept(slot);
            }
            for (Watchers.Watch watch : watchers.bySlot[slot]) {
                if ((differing & watch.mask()) != 0
                        && watch.routine().awaits == watch.point()
                        && (watch.edge() == Trigger.Edge.ANY || isEdge(watch, slot, oldBits, oldUnknown))) {
                    wake(watch.routine());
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

    private void wake(Routine routine) {
        if (routine.inertia != null) {
            agenda.wakeAfter(routine.inertia.getAsLong(), routine);
        } else {
            enqueue(routine);
        }
    }

    private void enqueue(Routine routine) {
        if (!routine.driver) {
            routine.awaits = Routine.NOT_WAITING;
        }
        (routine.logic ? logic : clocked).add(routine.rank);
    }

    private void ring(int index) {
        Routine routine = routines[index];
        if (routine.alarm == agenda.now) {
            routine.alarm = Routine.NO_ALARM;
            enqueue(routine);
        }
    }

    public Checkpoint checkpoint() {
        return new Checkpoint(store, agenda, host, routines, started);
    }

    public void restore(Checkpoint checkpoint) {
        System.arraycopy(checkpoint.bits, 0, store.bits, 0, store.bits.length);
        System.arraycopy(checkpoint.unknown, 0, store.unknown, 0, store.bits.length);
        agenda.copyFrom(checkpoint.agenda);
        checkpoint.restore(host);
        store.time = checkpoint.time;
        started = checkpoint.started;
        live.forgetChanges();
        logic.clear();
        clocked.clear();
        for (Routine routine : routines) {
            checkpoint.restore(routine);
        }
    }

    /** Whether {@link #replace} can put one process in the place of another; if not, make a new simulator. */
    public boolean canReplace(Process original, Process edited) {
        return lowering.leavesAlone(original)
                && lowering.leavesAlone(edited)
                && original.kind() == edited.kind()
                && original.isLevelSensitive() == edited.isLevelSensitive();
    }

    /** Swaps a process of {@link #design()} for an edited one over the same signals. Restore a checkpoint next. */
    public void replace(int process, Process edited) {
        Routine routine = routines[process];
        watchers.remove(routine);
        routine.process = edited;
        compiler.compile(routine);
        watchers.add(List.of(routine));
    }

    /** Has logic without state compute its outputs afresh in the next time step, as it must after an edit. */
    public void refresh(int process) {
        if (started && !routines[process].stateful) {
            wake(routines[process]);
        }
    }

    /** Whether a process's runs are in the {@link Journal}. */
    public boolean isStateful(int process) {
        return routines[process].stateful;
    }

    /** Logic has a higher rank than the logic that feeds it, except in a loop. */
    public int rankOf(int process) {
        return routines[process].rank;
    }

    public Rehearsal rehearsal() {
        return new Rehearsal(store, live, agenda, routines);
    }
}
