package org.sonde.rtl.design;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * The part of a design that only checks it. Assertions are lowered to ordinary statements, so the simulator and the
 * slices need not know of them.
 *
 * @param signals what those statements write; the hardware reads none of them
 */
public record Checkers(List<Assertion> assertions, Set<Signal> signals) {
    private static final Checkers NONE = new Checkers(List.of(), Set.of());

    Design removeFrom(Design design) {
        if (signals.isEmpty()) {
            return design;
        }
        List<Process> hardware = new ArrayList<>();
        for (Process process : design.processes()) {
            Set<Signal> written = process.body().writes();
            if (written.stream().noneMatch(signals::contains)) {
                hardware.add(process);
            } else if (!written.stream().allMatch(signal -> signal.isTemporary() || signals.contains(signal))) {
                hardware.add(process.withAssignments(
                        assign -> signals.containsAll(assign.writes()) ? Stmt.NOTHING : assign));
            }
        }
        return new Design(
                design.top(), design.signals().stream().map(this::hidden).toList(), List.copyOf(hardware), NONE);
    }

    private Signal hidden(Signal signal) {
        return signal.isTemporary() || !signals.contains(signal)
                ? signal
                : new Signal(
                        signal.id(),
                        signal.scope(),
                        signal.name(),
                        Signal.Kind.TEMPORARY,
                        Signal.Direction.NONE,
                        signal.shape(),
                        signal.range());
    }
}
