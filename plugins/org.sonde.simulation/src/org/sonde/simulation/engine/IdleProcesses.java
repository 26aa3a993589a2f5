package org.sonde.simulation.engine;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.eval.Store;

/**
 * Knows the clocked processes that would only write again what they wrote at the last edge, because nothing that they
 * read has changed. Most of a design is like that while a prescaler counts or a bus is polled.
 */
final class IdleProcesses {
    private static final int[] NONE = {};

    private final int[] signalOfSlot;

    /** By signal, the processes that a change of it stirs. */
    private final int[][] readers;

    /** Before any edit. */
    private final boolean[] qualified;

    private final boolean[] mayIdle;
    private final boolean[] idle;

    /** The one process that writes a signal after the start; -1 if several do. */
    private final Map<Signal, Integer> writers = new HashMap<>();

    IdleProcesses(Store store, Routine[] routines, List<Signal> signals) {
        signalOfSlot = new int[store.bits.length];
        signals.forEach(signal ->
                Arrays.fill(signalOfSlot, store.slot(signal, 0), store.slot(signal, signal.words()), signal.id()));
        readers = new int[signals.size()][];
        Arrays.fill(readers, NONE);
        mayIdle = new boolean[routines.length];
        idle = new boolean[routines.length];
        for (Routine routine : routines) {
            if (routine.process.kind() != Process.Kind.INITIAL || routine.resumePoints.length > 1) {
                routine.process.body().writes().forEach(signal -> writers.merge(signal, routine.index, (a, b) -> -1));
            }
        }
        qualified = new boolean[routines.length];
        for (Routine routine : routines) {
            qualified[routine.index] = admits(routine, routine.process.body());
            mayIdle[routine.index] = qualified[routine.index];
        }
    }

    /** A reader that an edit has dropped stays listed, which only costs a run now and then. */
    void replaced(Routine routine, Stmt added) {
        mayIdle[routine.index] = qualified[routine.index] && admits(routine, added);
        idle[routine.index] = false;
    }

    private boolean admits(Routine routine, Stmt statements) {
        Process process = routine.process;
        boolean admitted = process.kind() == Process.Kind.TRIGGERED
                && process.isClocked()
                && isPure(statements)
                && statements.writes().stream()
                        .allMatch(signal -> writers.getOrDefault(signal, routine.index) == routine.index);
        if (admitted) {
            statements.reads().forEach(signal -> addReader(signal.id(), routine.index));
        }
        return admitted;
    }

    private void addReader(int signal, int process) {
        int[] known = readers[signal];
        if (Arrays.stream(known).noneMatch(reader -> reader == process)) {
            readers[signal] = Arrays.copyOf(known, known.length + 1);
            readers[signal][known.length] = process;
        }
    }

    private static boolean isPure(Stmt body) {
        boolean[] pure = {true};
        body.forEach(statement -> {
            pure[0] &= !(statement instanceof Stmt.Effect
                    || statement instanceof Stmt.Await
                    || statement instanceof Stmt.Pause
                    || statement instanceof Stmt.Opaque);
            statement.expressions().forEach(expr -> expr.forEach(node -> pure[0] &= !(node instanceof Expr.Apply)));
        });
        return pure[0];
    }

    void changed(int slot) {
        for (int process : readers[signalOfSlot[slot]]) {
            idle[process] = false;
        }
    }

    /** Whether a process that is about to run may be passed over. */
    boolean skips(int process) {
        boolean skips = idle[process];
        idle[process] = mayIdle[process];
        return skips;
    }

    void forget() {
        Arrays.fill(idle, false);
    }
}
