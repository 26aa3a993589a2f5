package org.sonde.simulation.engine;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Stmt;

/** The ops of statements that were compiled before. An edit changes little of a process, and the rest is used again. */
final class CompiledStatements {
    /** Past this, what single edits have left is dropped with the rest. */
    private static final int MOST = 400_000;

    /** An op leads on to the next, so it serves only before the same one. */
    private record Entry(Op first, Op next) {}

    private final Map<Stmt, Entry> entries = new IdentityHashMap<>();
    private final Set<Process> originals = Collections.newSetFromMap(new IdentityHashMap<>());

    /** Null if there is none. */
    Op find(Stmt statement, Op next) {
        Entry entry = entries.get(statement);
        return entry != null && entry.next == next ? entry.first : null;
    }

    /** The first stays, since that is the unedited one. */
    void keep(Stmt statement, Op next, Op first) {
        entries.putIfAbsent(statement, new Entry(first, next));
    }

    /** Whether a process's own ops have yet to be kept. */
    boolean isFirstUseOf(Process original) {
        if (entries.size() > MOST) {
            entries.clear();
            originals.clear();
        }
        return originals.add(original);
    }
}
