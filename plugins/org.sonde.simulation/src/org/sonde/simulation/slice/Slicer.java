package org.sonde.simulation.slice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Scope;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Target;
import org.sonde.simulation.engine.Journal;
import org.sonde.simulation.engine.Rehearsal;
import org.sonde.simulation.engine.Simulator;

/**
 * Bit-precise dynamic slices (Korel and Laski, 1988) for 64 rows at a time. It walks a recorded run backwards, undoing
 * each write, and carries for every bit the rows that depend on it.
 */
final class Slicer implements Journal.Reader {
    final Pass pass;

    private final List<Process> processes;
    private final Rehearsal rehearsal;
    private final Logic logic;
    private final ProcessSlice[] slices;
    private final Target[][] targets;
    private final Signal[][] unassigned;
    private final IntPredicate isNeeded = this::isNeeded;
    private final IntConsumer sliceLogic = process -> slice(process, 0);
    private final long[] asked = new long[64];

    Slicer(Simulator simulator, Sites sites) {
        processes = simulator.design().processes();
        rehearsal = simulator.rehearsal();
        logic = new Logic(simulator);
        pass = new Pass(simulator, sites, logic);
        slices = new ProcessSlice[processes.size()];
        targets = processes.stream().map(Slicer::targetsOf).toArray(Target[][]::new);
        unassigned = processes.stream().map(pass.unassigned::beside).toArray(Signal[][]::new);
    }

    /** A driver's own bits, since many drivers may share a vector; for a procedure, whole signals. */
    private static Target[] targetsOf(Process process) {
        if (process.body() instanceof Stmt.Assign assign
                && assign.targets().stream().allMatch(Target::isStatic)) {
            return assign.targets().toArray(Target[]::new);
        }
        return process.body().writes().stream()
                .map(signal -> new Target(signal, null, null, 0))
                .toArray(Target[]::new);
    }

    void begin(Pass.Mode mode) {
        pass.begin(mode);
        Arrays.stream(slices).filter(Objects::nonNull).forEach(ProcessSlice::forget);
    }

    /** The rows depend on some of the 64 bits that make up one part of a word. */
    void ask(Signal signal, int word, int part, long mask, long rows) {
        int count = Math.min(64, signal.width() - 64 * part);
        for (int bit = 0; bit < count; bit++) {
            asked[bit] = (mask >>> bit & 1) != 0 ? rows : 0;
        }
        pass.link = pass.mode == Pass.Mode.ROWS
                ? null
                : new Link(null, signal, word, pass.store.read(signal, word), pass.time, null);
        pass.read(signal, word, 64L * part, count, asked, 0);
    }

    @Override
    public void aboutToRun(int process, int resumePoint) {
        if (isNeeded(process)) {
            pass.inClockedProcess = true;
            slice(process, resumePoint);
            pass.inClockedProcess = false;
        }
    }

    @Override
    public void settled() {
        pass.leaveEdge();
        logic.sweep(isNeeded, sliceLogic);
    }

    private void slice(int process, int resumePoint) {
        if (slices[process] == null) {
            slices[process] = new ProcessSlice(processes.get(process), unassigned[process], pass);
        }
        pass.process = process;
        slices[process].slice(rehearsal, process, resumePoint);
    }

    private boolean isNeeded(int process) {
        for (Target target : targets[process]) {
            Signal signal = target.signal();
            if (pass.beforeEdge.onAnyWordOf(signal)
                    || pass.demands.onAnyWordOf(signal) && (target.offset() == null || isDemanded(target))) {
                return true;
            }
        }
        for (Signal signal : unassigned[process]) {
            if (pass.mode == Pass.Mode.DISTANCE && pass.demands.onAnyWordOf(signal)) {
                return true;
            }
        }
        return false;
    }

    private boolean isDemanded(Target target) {
        Demands.Word word = pass.demands.on(target.signal(), target.staticWord());
        if (word == null || target.width() == word.rows.length) {
            return word != null;
        }
        long offset = target.staticOffset();
        int from = (int) Math.max(0, Math.min(offset, word.rows.length));
        return Flow.union(word.rows, from, (int) Math.min(offset + target.width(), word.rows.length) - from) != 0;
    }

    /** For each module instance, the rows that its own statements are in. Ports only pass values on. */
    Map<Scope, Long> rowsByInstance() {
        Map<Scope, Long> rows = new LinkedHashMap<>();
        for (int process = 0; process < slices.length; process++) {
            if (slices[process] != null && processes.get(process).kind() != Process.Kind.CONNECTION) {
                rows.merge(processes.get(process).scope().instance(), slices[process].rowsOfPass, (a, b) -> a | b);
            }
        }
        return rows;
    }

    /** After a walk: a demanded bit that no statement can write is a fault, however short the walk was. */
    void blameUndriven() {
        Map<Signal, List<Map.Entry<Target, Process>>> writers = new HashMap<>();
        IntStream.range(0, targets.length)
                .forEach(process -> Stream.of(targets[process])
                        .forEach(target -> writers.computeIfAbsent(target.signal(), signal -> new ArrayList<>())
                                .add(Map.entry(target, processes.get(process)))));
        for (Demands.Word word : pass.demands.words()) {
            if (word.demanded && !word.signal.isPrimaryInput() && !word.signal.isTemporary()) {
                List<Map.Entry<Target, Process>> own = writers.getOrDefault(word.signal, List.of());
                long rows = rowsOfUndriven(word, own.stream().map(Map.Entry::getKey));
                pass.link = word.link;
                pass.process = -1;
                if (rows != 0) {
                    pass.hit(
                            pass.sites.at(word.signal.range(), Site.Kind.UNDRIVEN),
                            pass.further(rows, own.isEmpty() ? 0 : 1));
                    own.forEach(writer ->
                            pass.hit(pass.sites.at(writer.getValue().body().range(), Site.Kind.PARTIAL_DRIVER), rows));
                }
            }
        }
    }

    private static long rowsOfUndriven(Demands.Word word, Stream<Target> writers) {
        long[] rows = word.rows.clone();
        writers.forEach(target -> {
            if (target.offset() == null) {
                Arrays.fill(rows, 0);
            } else if (target.staticWord() == word.index) {
                Arrays.fill(
                        rows,
                        (int) Math.max(0, Math.min(rows.length, target.staticOffset())),
                        (int) Math.max(0, Math.min(rows.length, target.staticOffset() + target.width())),
                        0);
            }
        });
        return Flow.union(rows, 0, rows.length);
    }

    /** At the start of the walk: a value that is still demanded was never written, so whatever could write it is suspect. */
    void blameWriters() {
        Map<Signal, Demands.Word> unwritten = new HashMap<>();
        pass.demands.words().stream()
                .filter(word -> word.demanded && !word.signal.isPrimaryInput())
                .forEach(word -> unwritten.putIfAbsent(word.signal, word));
        for (Process process : unwritten.isEmpty() ? List.<Process>of() : processes) {
            process.body()
                    .forEach(statement -> statement.targets().stream()
                            .map(target -> unwritten.get(target.signal()))
                            .filter(Objects::nonNull)
                            .forEach(word -> {
                                pass.link = word.link;
                                pass.process = -1;
                                pass.hit(
                                        pass.sites.at(statement.range(), Site.Kind.SKIPPED),
                                        pass.further(word.union(), 4));
                                pass.hit(
                                        process.isDriver() ? null : pass.sites.at(process.range(), Site.Kind.EVENT),
                                        pass.further(word.union(), 2));
                            }));
        }
    }
}
