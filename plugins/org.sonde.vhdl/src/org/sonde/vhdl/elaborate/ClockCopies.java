package org.sonde.vhdl.elaborate;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sonde.rtl.design.Clocks;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;

/**
 * Outside benches, logic follows its inputs at once. That is wrong where a clock passes through an assignment: it is
 * then a delta cycle late, and races with the data. In such a design every assignment takes its delta cycle.
 */
final class ClockCopies {
    /** A clock, by where it begins and the assignments that it has passed. */
    private record Arrival(Signal source, int deltas) {}

    private final Map<Signal, Process> logic = new HashMap<>();

    private ClockCopies(List<Process> processes) {
        processes.stream()
                .filter(Process::isLevelSensitive)
                .forEach(process -> process.body().writes().forEach(signal -> logic.put(signal, process)));
    }

    static void countDeltasIfRacing(Elaboration shared) {
        ClockCopies copies = new ClockCopies(shared.processes);
        Set<Arrival> arrivals = new HashSet<>();
        for (Process process : shared.processes) {
            Clocks.of(process)
                    .forEach(edge -> edge.expression().forEachSignal(clock -> arrivals.add(copies.arrivalOf(clock))));
        }
        if (arrivals.size() > 1 && arrivals.stream().anyMatch(arrival -> arrival.deltas > 0)) {
            shared.processes.replaceAll(process ->
                    !process.isLevelSensitive() || process.kind() == Process.Kind.CONNECTION
                            ? process
                            : process.withAssignments(assign -> assign.delays().isEmpty()
                                            && shared.signals.containsAll(assign.writes())
                                    ? new Stmt.Assign(assign.targets(), assign.value(), true, List.of(), assign.range())
                                    : assign));
        }
    }

    /** It is followed back as far as one signal alone gives it. */
    private Arrival arrivalOf(Signal clock) {
        Signal signal = clock;
        int deltas = 0;
        for (Set<Signal> seen = new HashSet<>(); logic.containsKey(signal) && seen.add(signal); ) {
            Process process = logic.get(signal);
            Set<Signal> read = process.body().reads();
            deltas += process.kind() == Process.Kind.CONNECTION || read.isEmpty() ? 0 : 1;
            signal = read.size() == 1 ? read.iterator().next() : signal;
        }
        return new Arrival(signal, deltas);
    }
}
