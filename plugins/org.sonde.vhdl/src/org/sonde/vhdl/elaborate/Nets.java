package org.sonde.vhdl.elaborate;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.core.diagnostics.Problem;
import org.sonde.rtl.design.DesignBuilder;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Scope;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Target;
import org.sonde.rtl.eval.Exprs;

/**
 * The last step. VHDL has one kind of signal, and the design form has two: a signal is a net if drivers alone give it all
 * its value, or if several drivers are resolved on it.
 */
final class Nets {
    private final Elaboration shared;
    private final List<Process> processes;
    /** For each signal, the bits that each process writes, counted through all its words. */
    private final Map<Signal, Map<Integer, List<Target>>> writers = new HashMap<>();

    private final Set<Signal> opaque = new HashSet<>();

    private final Set<Signal> initialised = new HashSet<>();

    private Nets(Elaboration shared) {
        this.shared = shared;
        processes = shared.processes;
        shared.initialisers.forEach(start -> initialised.addAll(start.body().writes()));
        IntStream.range(0, processes.size()).forEach(this::index);
    }

    /** Hands all processes to the design. */
    static void finish(Elaboration shared, Scope root) {
        Nets nets = new Nets(shared);
        shared.blackBoxes.forEach(nets::addBlackBox);
        for (Signal signal : shared.signals) {
            if (nets.isNet(signal, root)) {
                shared.design.makeNet(signal);
            }
        }
        shared.initialisers.stream()
                .filter(process -> process.body().writes().stream()
                        .noneMatch(signal -> signal.isNet() && signal.direction() != Signal.Direction.INPUT))
                .forEach(shared.design::add);
        // VHDL leaves the order within a delta cycle open. GHDL runs the clocked processes last, and the last of them
        // first.
        Deque<Process> clocked = new ArrayDeque<>();
        for (Process process : shared.processes) {
            if (shared.bench != null && process.kind() == Process.Kind.TRIGGERED) {
                clocked.push(process);
            } else {
                shared.design.add(process);
            }
        }
        clocked.forEach(shared.design::add);
    }

    private void index(int process) {
        processes
                .get(process)
                .body()
                .forEach(statement -> statement.targets().forEach(target -> {
                    writers.computeIfAbsent(target.signal(), signal -> new LinkedHashMap<>())
                            .computeIfAbsent(process, key -> new ArrayList<>())
                            .add(target);
                    if (statement instanceof Stmt.Opaque) {
                        opaque.add(target.signal());
                    }
                }));
    }

    /** It is taken to drive those of its signals that nothing else does. */
    private void addBlackBox(Process box) {
        Stmt.Opaque block = (Stmt.Opaque) box.body();
        Map<Boolean, List<Signal>> driven = block.inputs().stream()
                .collect(Collectors.partitioningBy(
                        signal -> signal.direction() != Signal.Direction.INPUT && !writers.containsKey(signal)));
        processes.add(box.withBody(new Stmt.Opaque(
                driven.get(false),
                Stream.concat(block.outputs().stream(), driven.get(true).stream())
                        .distinct()
                        .toList(),
                block.range())));
        index(processes.size() - 1);
    }

    private boolean isNet(Signal signal, Scope root) {
        Map<Integer, List<Target>> all = writers.getOrDefault(signal, Map.of());
        if (signal.direction() == Signal.Direction.INPUT
                && (signal.scope() == root || !all.isEmpty() && !opaque.contains(signal))) {
            return true;
        }
        if (opaque.contains(signal) || (long) signal.width() * signal.words() > DesignBuilder.MAX_WIDTH) {
            return false;
        }
        BitSet driven = new BitSet();
        boolean resolved = signal.direction() == Signal.Direction.INOUT;
        boolean continuous = true;
        boolean contended = false;
        for (Map.Entry<Integer, List<Target>> writer : all.entrySet()) {
            Process process = processes.get(writer.getKey());
            BitSet bits = bitsOf(signal, writer.getValue());
            contended |= bits.intersects(driven) && writer.getValue().stream().allMatch(Target::isStatic);
            resolved |= bits.intersects(driven)
                    || process.kind() == Process.Kind.CONNECTION
                            && process.body().reads().stream()
                                    .anyMatch(port -> port.direction() == Signal.Direction.INOUT);
            continuous &= process.isDriver() && writer.getValue().stream().allMatch(Target::isStatic);
            driven.or(bits);
        }
        if (resolved
                && !signal.shape().twoState()
                && (continuous || !signal.shape().isArray())) {
            all.forEach((process, targets) -> separate(signal, process, targets));
            return true;
        }
        if (shared.bench != null && contended) {
            shared.report(Problem.UNSUPPORTED.at(signal.range(), "more than one driver for a signal of this type"));
            processes.add(Process.driver(
                    Process.Kind.DRIVER,
                    signal.scope(),
                    new Stmt.Opaque(List.of(), List.of(signal), signal.range()),
                    null));
        }
        // A bench sees the first value, which a net would lose, for a delta cycle.
        return continuous
                && !(shared.bench != null && initialised.contains(signal))
                && driven.cardinality() == signal.width() * signal.words();
    }

    private static BitSet bitsOf(Signal signal, List<Target> targets) {
        BitSet bits = new BitSet();
        int size = signal.width() * signal.words();
        for (Target target : targets) {
            long from = target.isStatic() ? target.staticWord() * signal.width() + target.staticOffset() : 0;
            long to = target.isStatic() ? from + target.width() : size;
            if (from >= 0 && to <= size) {
                bits.set((int) from, (int) to);
            }
        }
        return bits;
    }

    /** Gives a process a variable of its own, from which a driver takes the bits that it writes to the net. */
    private void separate(Signal net, int index, List<Target> targets) {
        Process process = processes.get(index);
        if (process.isDriver() && targets.stream().allMatch(Target::isStatic)) {
            return;
        }
        Signal own = shared.design.signal(
                net.scope(),
                shared.uniqueName(net.scope(), net.name(), process.range() == null ? net.range() : process.range()),
                Signal.Kind.VARIABLE,
                Signal.Direction.NONE,
                net.shape(),
                net.range());
        UnaryOperator<Stmt.Assign> redirect = assign -> assign.withTargets(assign.targets().stream()
                .map(target -> target.signal() == net ? new Target(own, null, target.offset(), target.width()) : target)
                .toList());
        processes.set(index, process.withAssignments(redirect::apply));
        shared.initialisers.addAll(shared.initialisers.stream()
                .filter(start -> start.body().writes().contains(net))
                .map(start -> start.withAssignments(redirect::apply))
                .toList());
        BitSet bits = bitsOf(net, targets);
        for (int from = bits.nextSetBit(0); from >= 0; from = bits.nextSetBit(bits.nextClearBit(from))) {
            int width = bits.nextClearBit(from) - from;
            Stmt copy = new Stmt.Assign(
                    List.of(new Target(net, null, Expr.Const.index(from), width)),
                    Exprs.slice(new Expr.Read(own), from, width),
                    false,
                    List.of(),
                    null);
            processes.add(Process.driver(Process.Kind.DRIVER, process.scope(), copy, null));
        }
    }
}
