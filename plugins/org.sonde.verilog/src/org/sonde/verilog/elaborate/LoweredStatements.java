package org.sonde.verilog.elaborate;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.eclipse.emf.ecore.EObject;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.verilog.syntax.Assertion;
import org.sonde.verilog.syntax.Statement;

/**
 * Remembers what each statement was lowered to. When a procedure is lowered again with an edit, all that lies beside the
 * edit comes back as the same objects, so a large procedure costs little more than a small one.
 */
final class LoweredStatements {
    /** Both are compared by identity. */
    private record Key(Statement syntax, Namespace names) {}

    private record Entry(Stmt lowered, Set<Signal> read, int firstTemporary, int temporaries) {}

    private final Map<Key, Entry> entries = new HashMap<>();

    /** The edited node and those around it; null during the first elaboration. */
    private Set<EObject> edited;

    void edit(EObject node) {
        edited = Collections.newSetFromMap(new IdentityHashMap<>());
        for (EObject outer = node; outer != null; outer = outer.eContainer()) {
            edited.add(outer);
        }
    }

    Stmt of(Statement syntax, Namespace names, Body body, Supplier<Stmt> lowering) {
        Temporaries temporaries = names.shared.temporaries;
        int first = temporaries.used();
        if (edited != null) {
            Entry entry = edited.contains(syntax) ? null : entries.get(new Key(syntax, names));
            if (entry == null || entry.firstTemporary != first) {
                return lowering.get();
            }
            temporaries.skip(entry.temporaries);
            body.noteReads(entry.read);
            return entry.lowered;
        }
        int processes = body.threads.processes.size();
        Stmt[] lowered = new Stmt[1];
        Set<Signal> read = body.readsOf(() -> lowered[0] = lowering.get());
        if (processes == body.threads.processes.size() && standsAlone(lowered[0]) && !checks(syntax)) {
            entries.put(new Key(syntax, names), new Entry(lowered[0], read, first, temporaries.used() - first));
        }
        return lowered[0];
    }

    /** Labels are numbered anew each time, and a wait is tied to the blocks around it. */
    private static boolean standsAlone(Stmt lowered) {
        Set<Integer> labels = new HashSet<>();
        boolean[] alone = {true};
        lowered.forEach(statement -> {
            if (statement instanceof Stmt.Labelled labelled) {
                labels.add(labelled.label());
            }
            alone[0] &= !(statement instanceof Stmt.Exit exit && !labels.contains(exit.label())
                    || statement instanceof Stmt.Await
                    || statement instanceof Stmt.Pause
                    || statement instanceof Stmt.Opaque);
        });
        return alone[0];
    }

    /** An assertion, or a look at the past, adds checkers beside the procedure. */
    private static boolean checks(Statement syntax) {
        return holdsAssertion(List.of(syntax)) || !SampledValues.callsIn(syntax).isEmpty();
    }

    private static boolean holdsAssertion(List<? extends EObject> nodes) {
        return nodes.stream().anyMatch(node -> node instanceof Assertion || holdsAssertion(node.eContents()));
    }
}
