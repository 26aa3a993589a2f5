package org.sonde.verilog.elaborate;

import java.util.ArrayList;
import java.util.List;
import java.util.ListIterator;
import java.util.Optional;
import java.util.function.Supplier;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.DesignBuilder;
import org.sonde.rtl.design.Scope;
import org.sonde.rtl.design.Shape;
import org.sonde.rtl.design.Signal;

/** Makes the variables that have no name in the hierarchy. An item that is lowered again gets its old ones back. */
final class Temporaries {
    final DesignBuilder storage;
    private final List<Signal> made = new ArrayList<>();
    private ListIterator<Signal> reused;
    private boolean reuseFailed;

    Temporaries(DesignBuilder storage) {
        this.storage = storage;
    }

    Signal temporary(Scope scope, String name, Shape shape, SourceRange range) {
        if (reused == null) {
            made.add(storage.temporary(scope, name, shape, range));
            return made.get(made.size() - 1);
        }
        Signal old = reused.hasNext() ? reused.next() : null;
        if (old != null && old.shape().equals(shape)) {
            return old;
        }
        reuseFailed = true;
        return new DesignBuilder(scope).temporary(scope, name, shape, range);
    }

    /** How many the present item has used so far. */
    int used() {
        return reused == null ? made.size() : reused.nextIndex();
    }

    /** Passes over those of a statement that is not lowered again. */
    void skip(int count) {
        for (int i = 0; i < count; i++) {
            reused.next();
        }
    }

    /** Those made since the last call. */
    List<Signal> takeMade() {
        List<Signal> taken = List.copyOf(made);
        made.clear();
        return taken;
    }

    /** Does some work with the given variables. Empty if it needs others. */
    <T> Optional<T> reusing(List<Signal> old, Supplier<T> work) {
        reused = old.listIterator();
        reuseFailed = false;
        try {
            T result = work.get();
            return reuseFailed ? Optional.empty() : Optional.of(result);
        } finally {
            reused = null;
        }
    }
}
