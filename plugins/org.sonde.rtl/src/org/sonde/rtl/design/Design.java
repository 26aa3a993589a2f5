package org.sonde.rtl.design;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** An elaborated design: flat, immutable, and the same whatever language it was written in. */
public record Design(Scope top, List<Signal> signals, List<Process> processes, Checkers checkers) {
    public Design withProcesses(List<Process> others) {
        return new Design(top, signals, List.copyOf(others), checkers);
    }

    public List<Assertion> assertions() {
        return checkers.assertions();
    }

    /** The hardware alone. Signals keep their numbers, the checkers' are temporaries, and no assertion is left. */
    public Design withoutCheckers() {
        return checkers.removeFrom(this);
    }

    public String name() {
        return top.module();
    }

    public List<Signal> inputs() {
        return signals.stream().filter(Signal::isPrimaryInput).toList();
    }

    public List<Signal> outputs() {
        return signals.stream().filter(Signal::isPrimaryOutput).toList();
    }

    public Optional<Signal> find(String path) {
        return signals.stream()
                .filter(signal -> !signal.isTemporary()
                        && path.endsWith(signal.name())
                        && signal.path().equals(path))
                .findFirst();
    }

    /** Every statement of one type, in source order. */
    public <T extends Stmt> List<T> statements(Class<T> type) {
        List<T> found = new ArrayList<>();
        for (Process process : processes) {
            process.body().forEach(statement -> {
                if (type.isInstance(statement)) {
                    found.add(type.cast(statement));
                }
            });
        }
        return found;
    }
}
