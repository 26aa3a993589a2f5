package org.sonde.simulation.oracle;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.sonde.core.diagnostics.Problem;
import org.sonde.rtl.design.Assertion;
import org.sonde.rtl.design.CheckerBuilder;
import org.sonde.rtl.design.Clocks;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.DesignBuilder;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Scope;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Timing;
import org.sonde.rtl.eval.Exprs;
import org.sonde.rtl.wave.SignalNames;
import org.sonde.simulation.replay.Replay;
import org.sonde.simulation.replay.Stimuli;

/**
 * Makes monitors of the failures in a simulator's log. All that such a failure tells is that the watched signals were
 * wrong at its time. So its monitor is a bit that depends on them and is always 1, and 0 is expected of it only then.
 */
public final class LoggedFailures {
    private static final int MAX_FOR_A_MONITOR = 64;

    private final Path file;
    private final Design design;
    private final Map<Signal, List<SimulatorLog.Failure>> byMonitor = new LinkedHashMap<>();

    /** The monitors of assertions that the replay evaluates too. */
    private final Set<Signal> evaluated = new HashSet<>();

    public LoggedFailures(Design original, Path file) {
        this.file = file;
        DesignBuilder builder = DesignBuilder.withSignalsOf(original);
        original.processes().forEach(builder::add);
        SignalNames names = new SignalNames(original);
        Map<String, Signal> monitors = new HashMap<>();
        for (SimulatorLog.Failure failure : SimulatorLog.read(file)) {
            Optional<Assertion> assertion = assertionOf(failure, original);
            List<Signal> watched = assertion
                    .map(Assertion::watched)
                    .orElseGet(() -> Stream.ofNullable(failure.signal())
                            .flatMap(path -> names.find(path).stream())
                            .map(SignalNames.Part::signal)
                            .toList())
                    .stream()
                    .filter(signal -> !signal.shape().isArray())
                    .toList();
            if (!watched.isEmpty() || assertion.filter(Assertion::evaluated).isPresent()) {
                Signal monitor = monitors.computeIfAbsent(
                        assertion.map(Assertion::name).orElse(failure.name()),
                        name -> monitor(
                                builder,
                                original.top(),
                                name,
                                watched.stream().<Expr>map(Expr.Read::new).toList()));
                byMonitor.computeIfAbsent(monitor, key -> new ArrayList<>()).add(failure);
                assertion.filter(Assertion::evaluated).ifPresent(known -> evaluated.add(monitor));
            }
        }
        design = builder.build();
    }

    /** The design with the monitors. */
    public Design design() {
        return design;
    }

    /** Whether the replay can find every failure by itself. */
    public boolean areAllEvaluated() {
        return evaluated.size() == byMonitor.size();
    }

    public boolean isEmpty() {
        return byMonitor.isEmpty();
    }

    /** Of the instances of the assertion at a place, the one with the longest path that the message names. */
    private static Optional<Assertion> assertionOf(SimulatorLog.Failure failure, Design design) {
        String logged = "." + failure.name() + ".";
        List<Assertion> candidates = design.assertions().stream()
                .filter(assertion -> failure.file() == null
                        ? assertion.failed().name().equals(failure.name())
                        : failure.file()
                                        .replaceFirst(".*[/\\\\]", "")
                                        .equals(String.valueOf(
                                                assertion.range().file().path().getFileName()))
                                && failure.line() >= assertion.range().line()
                                && failure.line() <= assertion.range().endLine())
                .toList();
        return candidates.stream()
                .filter(assertion -> candidates.size() == 1
                        || assertion.failed().scope().parent() == null
                        || logged.contains("." + assertion.failed().scope().path() + "."))
                .max(Comparator.comparingInt(
                        assertion -> assertion.failed().scope().path().length()
                                + (logged.endsWith("." + assertion.failed().name() + ".") ? 1 : 0)));
    }

    static Signal monitor(DesignBuilder builder, Scope top, String name, List<Expr> watched) {
        Signal monitor = builder.forChecking(builder.temporary(top, name, CheckerBuilder.FLAG, top.range()));
        Expr all = watched.isEmpty() ? Exprs.TRUE : Exprs.concat(watched);
        builder.add(Process.driver(
                Process.Kind.DRIVER,
                top,
                Stmt.Assign.of(monitor, Exprs.binary(Operator.IDENTICAL, all, all), null),
                null));
        return monitor;
    }

    /**
     * For each time just before a failure, when the values that it judged still stood, the monitors that fail.
     *
     * @param all also for the assertions that the replay evaluates
     */
    public SortedMap<Long, Set<Signal>> moments(Replay.Result run, boolean all) {
        SortedMap<Long, Set<Signal>> moments = new TreeMap<>();
        byMonitor.forEach((monitor, failures) -> {
            for (SimulatorLog.Failure failure : failures.subList(0, Math.min(failures.size(), MAX_FOR_A_MONITOR))) {
                long time = Math.min(end(run) + 1, ticks(failure, run));
                if (all || !evaluated.contains(monitor)) {
                    moments.computeIfAbsent(Math.max(0, time - 1), key -> new LinkedHashSet<>())
                            .add(monitor);
                }
            }
        });
        return moments;
    }

    /** A simulator that stops at a failure may not record the clock edge at which it failed, so that edge is added. */
    public Replay.Result withLastEdge(Replay.Result run) {
        Replay.Setup setup = run.setup();
        List<Integer> clocks = Clocks.network(setup.design()).stream()
                .filter(Signal::isPrimaryInput)
                .map(clock -> run.simulator().store().slot(setup.lowering().entryOf(clock), 0))
                .toList();
        return beginAfter(run) ? run.with(Stimuli.withEdgesAt(run.stimulus(), first(run), clocks)) : run;
    }

    /** Whether even the first failure lies after the last step of a run. */
    public boolean beginAfter(Replay.Result run) {
        return first(run) > end(run);
    }

    private long first(Replay.Result run) {
        return byMonitor.values().stream()
                .mapToLong(failures -> ticks(failures.get(0), run))
                .min()
                .orElse(0);
    }

    private static long end(Replay.Result run) {
        return run.stimulus().time(run.stimulus().size() - 1);
    }

    private long ticks(SimulatorLog.Failure failure, Replay.Result run) {
        Timing timing = run.setup().timing();
        int finer =
                failure.unit() == null ? 0 : Timing.exponentOf(failure.unit()).orElseThrow() - timing.tickExponent();
        BigDecimal ticks = failure.time().scaleByPowerOfTen(finer);
        if (ticks.compareTo(BigDecimal.valueOf(run.stimulus().latestUnrecorded())) > 0) {
            throw Problem.BAD_LOG
                    .at(
                            failure.message(),
                            "this failure lies after the waveform's end at " + timing.describe(end(run)) + "; are "
                                    + file.getFileName() + " and the waveform of the same run?")
                    .refusal();
        }
        return ticks.longValue();
    }
}
