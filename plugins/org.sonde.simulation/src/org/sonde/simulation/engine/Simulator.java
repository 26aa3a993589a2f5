package org.sonde.simulation.engine;

import java.util.List;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.regex.Pattern;
import org.sonde.core.text.BenchSetup;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Drivers;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Timing;
import org.sonde.rtl.eval.Store;
import org.sonde.rtl.eval.Writes;
import org.sonde.rtl.value.Value;
import org.sonde.rtl.value.Words;

/**
 * An event-driven, four-state simulator with the scheduling regions of IEEE 1364. Where the standard leaves the order
 * open, {@link ThreadScheduler} decides for a Verilog bench, and {@link BatchScheduler} for all else.
 *
 * <p>A time step is {@link #advanceTo}, any writes through {@link #now()} and {@link #deferred()}, then {@link #settle}.
 */
public final class Simulator {

    private static final Pattern VHDL_FILE = Pattern.compile("(?is).*\\.vhdl?");

    private final Lowering lowering;
    private final Store store;
    private final LiveStore live;
    private final Agenda agenda = new Agenda();
    private final BenchHost host;
    private final RoutineCompiler compiler;
    private final Routine[] routines;
    private final Watchers watchers;
    private Scheduler scheduler;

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
        scheduler = new BatchScheduler(
                new Scheduler.Parts(store, live, agenda, host, compiler, watchers, routines),
                Ranking.rank(routines, store, watchers));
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
        return host.ending != null ? Long.MAX_VALUE : scheduler.started ? agenda.nextTime() : 0;
    }

    public Timing timing() {
        return agenda.timing;
    }

    public void setTiming(Timing timing) {
        agenda.timing = timing;
    }

    /** Call this first for a design whose top is a bench. */
    public void runAsBench(BenchSetup setup) {
        host.setup = setup;
        if (setup.files().stream()
                .anyMatch(file -> !VHDL_FILE.matcher(file.toString()).matches())) {
            // Nothing outside a bench drives its ports.
            design().inputs().stream()
                    .filter(port ->
                            lowering.entryOf(port) == port && !port.shape().twoState())
                    .forEach(port -> store.fill(port, 'z'));
            scheduler = new ThreadScheduler(scheduler.parts, scheduler.byRank);
        }
        scheduler.idle = new IdleProcesses(store, routines, design().signals());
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
        scheduler.changes = listener;
    }

    /** Records the run from here on; null stops. */
    public void recordTo(Journal journal) {
        live.journal = journal;
    }

    /** The number of statements run so far: a measure of cost that is the same on every machine. */
    public long work() {
        return scheduler.work;
    }

    /** How many statements one time step may run before the logic counts as never settling. */
    public void setStepLimit(long statements) {
        scheduler.stepLimit = statements;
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
        if (live.journal != null) {
            live.journal.timeWas(store.time);
        }
        store.time = agenda.now;
        scheduler.runStep();
    }

    /** Settles after writes that only correct the state, and so are no clock edge. */
    public void settleWithoutEdges() {
        scheduler.ignoresEdges = true;
        try {
            settle();
        } finally {
            scheduler.ignoresEdges = false;
        }
    }

    public Checkpoint checkpoint() {
        return new Checkpoint(store, agenda, host, routines, scheduler.started);
    }

    public void restore(Checkpoint checkpoint) {
        System.arraycopy(checkpoint.bits, 0, store.bits, 0, store.bits.length);
        System.arraycopy(checkpoint.unknown, 0, store.unknown, 0, store.bits.length);
        agenda.copyFrom(checkpoint.agenda);
        checkpoint.restore(host);
        store.time = checkpoint.time;
        scheduler.started = checkpoint.started;
        live.forgetChanges();
        scheduler.clear();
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
        replace(process, edited, edited.body());
    }

    /** @param added holds at least those statements of the edited process that the original lacks */
    public void replace(int process, Process edited, Stmt added) {
        Routine routine = routines[process];
        watchers.remove(routine);
        routine.process = edited;
        compiler.recompile(routine, design().processes().get(process));
        watchers.add(List.of(routine));
        scheduler.replaced(routine);
        if (scheduler.idle != null) {
            scheduler.idle.replaced(routine, added);
        }
    }

    /** Has logic without state compute its outputs afresh in the next time step, as it must after an edit. */
    public void refresh(int process) {
        if (scheduler.started && !routines[process].stateful) {
            scheduler.wake(routines[process]);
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
