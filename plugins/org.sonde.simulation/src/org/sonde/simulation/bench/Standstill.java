package org.sonde.simulation.bench;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Action;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Stmt;
import org.sonde.simulation.engine.Simulator;

/** Where a bench's processes stand at one moment: what they still meant to do, and what they wait for. */
final class Standstill {
    /** @param urgency higher for a wait that more surely holds up the verdict */
    private record Held(Wait place, int urgency, boolean isStale, long since) {}

    private static final int BEFORE_VERDICT = 4;

    /** A check that has never run, or the bench's own end, that some process has yet to come to; null if none has. */
    SourceRange unfinished;

    /** The process that ended the run has judged the design, so it is no mere watchdog. */
    boolean concluded;

    private final CheckedBench bench;
    private final Instrumented instrumented;
    private final Tally tally;
    private final long lastActivity;
    private final List<Held> held = new ArrayList<>();

    Standstill(CheckedBench bench, Instrumented instrumented, Simulator simulator, Tally tally, long lastActivity) {
        this.bench = bench;
        this.instrumented = instrumented;
        this.tally = tally;
        this.lastActivity = lastActivity;
        List<Process> processes = simulator.design().processes();
        for (int index = 0; index < processes.size(); index++) {
            Process process = processes.get(index);
            if (!Waits.holds(process.body(), Stmt.Effect.class::isInstance)) {
                continue;
            }
            if (Waits.holds(process.body(), statement -> statement == simulator.ending())) {
                concluded |= Waits.holds(process.body(), this::hasJudged);
                addPolled(process.body(), false);
            } else {
                survey(process, simulator.waitOf(index));
            }
        }
    }

    private boolean hasJudged(Stmt statement) {
        Check check = checkAt(statement);
        return statement instanceof Stmt.Effect effect
                && tally.seen.contains(effect)
                && (check != null && check.role() != Check.Role.UNRELATED
                        || probeAt(effect) != null && probeAt(effect).event() == Probe.Event.WAIT_ENDS
                        || Wording.showsSuccess(effect.action().wording()));
    }

    private static Probe probeAt(Stmt statement) {
        return statement instanceof Stmt.Effect effect && effect.action() instanceof Probe probe ? probe : null;
    }

    private Check checkAt(Stmt statement) {
        Probe probe = probeAt(statement);
        return probe != null && probe.event() == Probe.Event.PASSED
                ? bench.checks().get(probe.number())
                : null;
    }

    /** @param standing null for a process at its start or its end */
    private void survey(Process process, Stmt standing) {
        List<Stmt> path = new ArrayList<>();
        if (standing == null ? process.kind() == Process.Kind.INITIAL : !findPath(process.body(), standing, path)) {
            return;
        }
        boolean endless =
                process.kind() != Process.Kind.INITIAL || path.stream().anyMatch(Waits::isEndless);
        List<Stmt> ahead = new ArrayList<>();
        Deque<Wait> around = new ArrayDeque<>();
        for (int level = path.size() - 2; level >= 0; level--) {
            Stmt outer = path.get(level);
            if (outer instanceof Stmt.Sequence) {
                int at = indexOf(path.get(level + 1), outer.children());
                Probe before = at == 0 ? null : probeAt(outer.children().get(at - 1));
                if (before != null && before.event() == Probe.Event.WAIT_BEGINS) {
                    around.add(bench.waits().get(before.number()));
                }
                outer.children().subList(at + 1, outer.children().size()).forEach(later -> later.forEach(ahead::add));
            } else if (outer instanceof Stmt.Loop) {
                outer.forEach(ahead::add);
            }
        }
        if (process.kind() != Process.Kind.INITIAL) {
            process.body().forEach(ahead::add);
        }
        if (awaitsFailure(ahead)) {
            return;
        }
        boolean watchdog = around.isEmpty()
                && !endless
                && ahead.stream().noneMatch(Instrumented::isProbe)
                && standing instanceof Stmt.Pause;
        SourceRange left = watchdog ? null : leftToDo(ahead, endless);
        unfinished = unfinished == null ? left : unfinished;
        // A loop that polls over a bus is held up, though the waits inside it keep ending.
        around.stream()
                .filter(wait -> tally.since(wait) <= lastActivity)
                .findFirst()
                .or(() -> Optional.ofNullable(around.peekLast()))
                .ifPresent(wait -> hold(wait, (left != null ? BEFORE_VERDICT : 0) + (endless ? 1 : 3)));
        if (endless) {
            addPolled(process.body(), left != null);
        }
    }

    private void hold(Wait wait, int urgency) {
        held.add(new Held(wait, urgency, tally.since(wait) <= lastActivity, tally.since(wait)));
    }

    private void addPolled(Stmt body, boolean leadsToEnd) {
        body.forEach(statement -> {
            Probe probe = probeAt(statement);
            if (probe != null && probe.event() == Probe.Event.WAIT_ENDS) {
                Wait wait = bench.waits().get(probe.number());
                if (wait.polled() && (tally.ends(wait) == 0 || tally.since(wait) <= lastActivity)) {
                    hold(wait, (leadsToEnd ? BEFORE_VERDICT : 0) + (tally.ends(wait) == 0 ? 2 : 0));
                }
            }
        });
    }

    private static boolean findPath(Stmt from, Stmt to, List<Stmt> path) {
        path.add(from);
        if (from == to || from.children().stream().anyMatch(child -> findPath(child, to, path))) {
            return true;
        }
        path.remove(path.size() - 1);
        return false;
    }

    private static int indexOf(Stmt child, List<Stmt> children) {
        int index = 0;
        while (children.get(index) != child) {
            index++;
        }
        return index;
    }

    /** As in {@code wait (trap); $error;}, or in a watchdog that says so. */
    private boolean awaitsFailure(List<Stmt> ahead) {
        return ahead.stream()
                .filter(statement -> checkAt(statement) != null
                        || statement instanceof Stmt.Effect effect
                                && effect.action().kind() != Action.Kind.QUIET)
                .findFirst()
                .map(Stmt.Effect.class::cast)
                .filter(effect -> !instrumented.judged.contains(effect)
                        && (effect.action().kind() == Action.Kind.ERROR
                                || effect.action().kind() == Action.Kind.FATAL
                                || Wording.speaksOfFailure(effect.action().wording())))
                .isPresent();
    }

    private SourceRange leftToDo(List<Stmt> ahead, boolean endless) {
        for (Stmt statement : ahead) {
            Check check = checkAt(statement);
            if (check != null && !endless && check.role() != Check.Role.UNRELATED && tally.runs(check) == 0) {
                return check.place();
            }
            if (statement instanceof Stmt.Effect effect
                    && effect.action().kind().endsRun()
                    && (effect.action().kind() != Action.Kind.FATAL || instrumented.judged.contains(effect))
                    && !instrumented.failures.contains(effect)) {
                return statement.range();
            }
        }
        return null;
    }

    /** Whether a wait for the design stands between a process and what it has left to do. */
    boolean isHeldUp() {
        return held.stream().anyMatch(one -> one.urgency >= BEFORE_VERDICT);
    }

    /** The wait for the design that most likely keeps the bench from going on. */
    Optional<Wait> stuck() {
        return held.stream()
                .max(Comparator.comparingInt(Held::urgency)
                        .thenComparing(Held::isStale)
                        .thenComparingLong(Held::since)
                        .thenComparingInt(one -> -one.place.number()))
                .map(Held::place);
    }
}
