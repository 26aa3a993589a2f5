package org.sonde.analysis.automata.extract;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Drivers;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Target;

/** For each signal, the processes that write it, cut down to the statements that decide its value. */
final class SignalSlices {
    private final Map<Signal, List<Process>> writers = new HashMap<>();
    private final Map<Signal, List<Process>> initialisers = new HashMap<>();
    private final Map<Signal, List<Stmt.Assign>> assignments = new HashMap<>();
    private final Map<Process, Set<Signal>> immediate = new IdentityHashMap<>();
    private final Map<Signal, List<Process>> slices = new HashMap<>();
    private final Map<Signal, Set<Signal>> reads = new HashMap<>();
    private final Map<Signal, List<Process>> readers = new HashMap<>();
    private final Set<Signal> unmodelled = new HashSet<>();
    private final Set<Signal> opaqueInputs = new HashSet<>();
    private final Drivers drivers;

    SignalSlices(Design design) {
        drivers = new Drivers(design.processes());
        for (Process process : design.processes()) {
            boolean initial = process.kind() == Process.Kind.INITIAL;
            Set<Signal> written = process.body().writes();
            Set<Signal> now = new HashSet<>();
            immediate.put(process, now);
            written.forEach(signal -> (initial ? initialisers : writers)
                    .computeIfAbsent(signal, key -> new ArrayList<>())
                    .add(process));
            process.body()
                    .reads()
                    .forEach(signal -> readers.computeIfAbsent(signal, key -> new ArrayList<>())
                            .add(process));
            process.body().forEach(statement -> {
                if (statement instanceof Stmt.Assign assign) {
                    assign.writes()
                            .forEach(signal -> assignments
                                    .computeIfAbsent(signal, key -> new ArrayList<>())
                                    .add(assign));
                    now.addAll(assign.deferred() ? Set.of() : assign.writes());
                } else if (statement instanceof Stmt.Opaque block) {
                    unmodelled.addAll(block.outputs());
                    opaqueInputs.addAll(block.inputs());
                } else if (statement instanceof Stmt.Await || statement instanceof Stmt.Pause && !process.isClocked()) {
                    unmodelled.addAll(written);
                }
            });
        }
    }

    List<Process> writers(Signal signal) {
        return writers.getOrDefault(signal, List.of());
    }

    List<Process> readers(Signal signal) {
        return readers.getOrDefault(signal, List.of());
    }

    List<Stmt.Assign> assignments(Signal signal) {
        return assignments.getOrDefault(signal, List.of());
    }

    boolean isRegister(Signal signal) {
        return !signal.isTemporary() && writers(signal).stream().anyMatch(Process::isClocked);
    }

    /** Whether an opaque block, a procedure that waits, or several drivers at once give the value. */
    boolean isUnmodelled(Signal signal) {
        return unmodelled.contains(signal) || drivers.isContended(signal);
    }

    boolean feedsOpaqueBlock(Signal signal) {
        return opaqueInputs.contains(signal);
    }

    /** Whether the value follows from others within a clock cycle. */
    boolean isLogic(Signal signal) {
        return !signal.isPrimaryInput()
                && !isRegister(signal)
                && !isUnmodelled(signal)
                && (writers.containsKey(signal) || initialisers.containsKey(signal));
    }

    /** Whether a process of the register assigns the signal at once, so that it can serve as a scratch variable. */
    boolean isScratchOf(Signal register, Signal signal) {
        return writers(register).stream()
                .anyMatch(process -> immediate.get(process).contains(signal));
    }

    List<Process> of(Signal signal) {
        return slices.computeIfAbsent(
                signal,
                key -> writers.containsKey(signal)
                        ? writers(signal).stream()
                                .map(process -> slice(process, signal))
                                .toList()
                        : initial(signal));
    }

    List<Process> initial(Signal signal) {
        return initialisers.getOrDefault(signal, List.of()).stream()
                .map(process -> slice(process, signal))
                .toList();
    }

    Set<Signal> reads(Signal signal) {
        return reads.computeIfAbsent(
                signal,
                key -> of(signal).stream()
                        .flatMap(process -> process.body().reads().stream())
                        .collect(Collectors.toCollection(LinkedHashSet::new)));
    }

    /** The signal, and the logic that feeds it. */
    Set<Signal> cone(Signal signal) {
        Set<Signal> cone = new LinkedHashSet<>(List.of(signal));
        for (Deque<Signal> open = new ArrayDeque<>(cone); !open.isEmpty(); ) {
            reads(open.poll()).stream()
                    .filter(read -> !read.isTemporary() && isLogic(read) && cone.add(read))
                    .forEach(open::add);
        }
        return cone;
    }

    /** The logic that a register feeds, and the registers at which that ends. */
    Set<Signal> fanOut(Signal register) {
        Set<Signal> reached = new LinkedHashSet<>();
        for (Deque<Signal> open = new ArrayDeque<>(List.of(register)); !open.isEmpty(); ) {
            Signal source = open.poll();
            for (Process process : readers(source)) {
                for (Signal written : process.body().writes()) {
                    if (!written.isTemporary()
                            && reads(written).contains(source)
                            && reached.add(written)
                            && isLogic(written)) {
                        open.add(written);
                    }
                }
            }
        }
        return reached;
    }

    private Process slice(Process process, Signal signal) {
        Set<Signal> wanted = new HashSet<>(Set.of(signal));
        while (true) {
            Stmt body = prune(process.body(), wanted);
            if (!wanted.addAll(body.reads().stream()
                    .filter(immediate.get(process)::contains)
                    .toList())) {
                return process.withBody(body);
            }
        }
    }

    private static Stmt prune(Stmt statement, Set<Signal> wanted) {
        if (statement instanceof Stmt.Exit) {
            return statement;
        }
        if (statement.children().isEmpty()) {
            for (Target target : statement.targets()) {
                if (wanted.contains(target.signal())) {
                    return statement;
                }
            }
            return Stmt.NOTHING;
        }
        Stmt pruned = statement.withChildren(child -> prune(child, wanted));
        boolean idle = pruned instanceof Stmt.Labelled labelled
                && pruned.writes().isEmpty()
                && !leavesPast(pruned, labelled.label());
        return idle
                        || pruned.targets().isEmpty()
                                && !(pruned instanceof Stmt.Exit)
                                && pruned.children().stream().allMatch(SignalSlices::isEmpty)
                ? Stmt.NOTHING
                : pruned;
    }

    private static boolean isEmpty(Stmt statement) {
        return statement instanceof Stmt.Sequence && statement.children().isEmpty();
    }

    private static boolean leavesPast(Stmt statement, int label) {
        return statement instanceof Stmt.Exit exit
                ? exit.label() != label
                : statement.children().stream().anyMatch(child -> leavesPast(child, label));
    }
}
