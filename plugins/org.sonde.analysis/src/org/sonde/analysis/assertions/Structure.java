package org.sonde.analysis.assertions;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.analysis.logic.Resets;
import org.sonde.rtl.design.Clocks;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Scope;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Trigger;
import org.sonde.rtl.eval.ExprCompiler;
import org.sonde.rtl.eval.Narrow;
import org.sonde.rtl.eval.Store;

/** What the statements of a design say about each signal: its writes, its other names, its clock and its reset. */
public final class Structure {
    final Design design;

    /** The inputs that reset the design, and whether each does so when high. */
    final Map<Signal, Boolean> resets;

    private final Map<Signal, List<Write>> writes = new HashMap<>();
    private final Map<Signal, Signal> sources = new HashMap<>();
    private final Map<Signal, List<Signal>> names = new HashMap<>();
    private final Map<Process, Set<Signal>> blocking = new IdentityHashMap<>();
    private final Store running;

    /** @param design without checkers */
    public Structure(Design design) {
        this.design = design;
        resets = Resets.of(design);
        design.processes().stream()
                .filter(process -> process.kind() != Process.Kind.INITIAL)
                .forEach(process -> Write.collect(
                        process,
                        write -> writes.computeIfAbsent(write.target().signal(), signal -> new ArrayList<>())
                                .add(write)));
        for (Signal signal : design.signals()) {
            Signal source = signal;
            for (int step = 0; step < Conditions.MAX_TERMS && copied(source) != null; step++) {
                source = copied(source);
            }
            sources.put(signal, source);
            if (!signal.isTemporary()) {
                names.computeIfAbsent(source, key -> new ArrayList<>()).add(signal);
            }
        }
        running = new Store(design.signals());
        resets.forEach((reset, high) -> namesOf(reset).forEach(name -> running.fill(name, high ? '0' : '1')));
    }

    public Design design() {
        return design;
    }

    private Signal copied(Signal signal) {
        List<Write> all = writes(signal);
        return all.size() == 1
                        && all.get(0).process().isLevelSensitive()
                        && all.get(0).guards().isEmpty()
                        && all.get(0).value() instanceof Expr.Read read
                        && read.word() == null
                        && !read.signal().isTemporary()
                ? read.signal()
                : null;
    }

    List<Write> writes(Signal signal) {
        return writes.getOrDefault(signal, List.of());
    }

    /** The number of statements that assign a signal, other than by a plain copy or connection. */
    public int statements(Signal signal) {
        return copied(signal) != null
                ? 0
                : (int) writes(signal).stream()
                        .filter(write -> write.process().kind() != Process.Kind.CONNECTION
                                || !(write.partValue() instanceof Expr.Read || write.partValue() instanceof Expr.Slice))
                        .count();
    }

    /** The signal that ports and plain copies pass on to this one, or itself. */
    public Signal sourceOf(Signal signal) {
        return sources.get(signal);
    }

    /** The signals that always have this one's value, with itself. */
    public List<Signal> namesOf(Signal signal) {
        return names.getOrDefault(sourceOf(signal), List.of());
    }

    /** A signal's name inside a module's instance, or null. */
    Signal nameIn(Scope instance, Signal signal) {
        return signal.scope().instance() == instance
                ? signal
                : namesOf(signal).stream()
                        .filter(name -> name.scope().instance() == instance)
                        .findFirst()
                        .orElse(null);
    }

    /** Whether one clocked procedure, which nothing but the design's resets interrupts, does all the writing. */
    boolean isPlainRegister(Signal signal) {
        List<Write> all = writes(signal);
        if (all.isEmpty()
                || all.stream().anyMatch(write -> write.process() != all.get(0).process())) {
            return false;
        }
        Process process = all.get(0).process();
        Trigger clock = clockOf(process);
        return clock != null
                && process.triggers().stream()
                        .allMatch(trigger -> trigger.equals(clock)
                                || trigger.expression() instanceof Expr.Read read
                                        && resets.containsKey(sourceOf(read.signal())));
    }

    private Trigger clockOf(Process process) {
        List<Trigger> clocks = process.isClocked() ? Clocks.of(process) : List.of();
        return clocks.size() == 1
                        && clocks.get(0).expression() instanceof Expr.Read read
                        && read.width() == 1
                        && read.word() == null
                ? clocks.get(0)
                : null;
    }

    /** That of the nearest register behind a signal or, if there is none, of the first in its instance; else null. */
    Trigger clockOf(Signal signal) {
        return Stream.concat(
                        behind(signal).stream()
                                .flatMap(source -> writes(source).stream())
                                .map(Write::process),
                        design.processes().stream()
                                .filter(process -> process.scope().instance()
                                        == signal.scope().instance()))
                .map(this::clockOf)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** A signal and all on which it depends, nearest first. */
    Set<Signal> behind(Signal signal) {
        Set<Signal> reached = new LinkedHashSet<>();
        for (Deque<Signal> open = new ArrayDeque<>(List.of(signal)); !open.isEmpty(); ) {
            Signal next = open.poll();
            for (Write write : reached.add(next) ? writes(next) : List.<Write>of()) {
                open.addAll(write.statement().reads());
                write.guards().stream()
                        .filter(guard -> guard.decision() != null)
                        .forEach(
                                guard -> guard.decision().expressions().forEach(expr -> expr.forEachSignal(open::add)));
            }
        }
        return reached;
    }

    /** The writes that can happen while the design is not being reset. */
    List<Write> runningWrites(Signal signal) {
        return writes(signal).stream()
                .filter(write -> write.guards().stream().noneMatch(guard -> isFalse(guard.condition())))
                .toList();
    }

    /** Whether a condition is false out of reset, whatever the other signals are. */
    boolean isFalse(Expr condition) {
        if (condition == null) {
            return false;
        }
        Narrow value = new ExprCompiler(running).narrow(condition);
        return value.evaluate() == 0 && value.unknown == 0;
    }

    /** Does some work during which {@link #isFalse} knows a signal's value. */
    <T> T assuming(Signal signal, long value, Supplier<T> work) {
        for (Signal name : namesOf(signal)) {
            running.bits[running.slot(name, 0)] = value;
            running.unknown[running.slot(name, 0)] = 0;
        }
        T result = work.get();
        namesOf(signal).forEach(name -> running.fill(name, 'x'));
        return result;
    }

    /** Whether a checker at the clock edge sees the value that a procedure sees, and can spell it. */
    boolean isVisible(Expr expr, Process process) {
        if (expr == null || !ExprText.canSpell(expr)) {
            return false;
        }
        Set<Signal> early = blocking.computeIfAbsent(process, key -> {
            Set<Signal> written = new HashSet<>();
            process.body().forEach(statement -> {
                if (!(statement instanceof Stmt.Assign assign && assign.deferred())) {
                    statement.targets().forEach(target -> written.add(target.signal()));
                }
            });
            return written;
        });
        boolean[] visible = {true};
        expr.forEachSignal(signal -> visible[0] &= !early.contains(signal));
        return visible[0];
    }

    /** The conditions of a write that a checker can test, without those that only say that there is no reset. */
    List<Expr> visibleGuards(Write write) {
        return write.guards().stream()
                .map(Write.Guard::condition)
                .filter(condition -> isVisible(condition, write.process()) && !isFalse(Conditions.not(condition)))
                .toList();
    }

    /** A condition under which a write has the last word; null if none can be spelt. */
    Expr prevails(Write write) {
        List<Write> all = runningWrites(write.target().signal());
        List<Expr> parts = new ArrayList<>(visibleGuards(write));
        int place = IntStream.range(0, all.size())
                .filter(i -> all.get(i) == write)
                .findFirst()
                .orElseThrow();
        for (Write later : all.subList(place + 1, all.size())) {
            if (!later.excludes(write)) {
                parts.add(Conditions.not(Conditions.all(visibleGuards(later).stream()
                        .filter(guard -> !parts.contains(guard))
                        .toList())));
            }
        }
        Expr condition = Conditions.all(parts);
        return write.guards().stream().allMatch(guard -> isVisible(guard.condition(), write.process()))
                        && !isFalse(condition)
                ? condition
                : null;
    }
}
