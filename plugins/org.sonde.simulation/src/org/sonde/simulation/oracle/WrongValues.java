package org.sonde.simulation.oracle;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.DesignBuilder;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.eval.Exprs;
import org.sonde.rtl.eval.Store;
import org.sonde.rtl.wave.Steps;
import org.sonde.simulation.oracle.AcceptedValues.Accepted;
import org.sonde.simulation.replay.Replay;

/**
 * What a log or the user says was wrong in a run, as expected values. Where the right value is not known, the monitor is
 * a bit that depends on the wrong ones, as for a {@link LoggedFailures logged assertion}.
 */
public final class WrongValues {
    private final Path source;
    private final List<WrongValue> exact;
    private final List<Accepted> accepted;

    /** Of each group, at least one value was wrong. */
    private final List<List<WrongValue>> groups;

    private final SortedMap<Long, Set<Signal>> moments = new TreeMap<>();

    private WrongValues(Path source, List<WrongValue> exact, List<List<WrongValue>> groups, List<Accepted> accepted) {
        this.source = source;
        this.exact = exact;
        this.groups = groups;
        this.accepted = accepted;
    }

    static WrongValues each(Path source, List<WrongValue> values, List<Accepted> accepted) {
        return new WrongValues(
                source,
                values.stream().filter(WrongValue::isExact).toList(),
                values.stream().filter(value -> !value.isExact()).map(List::of).toList(),
                accepted);
    }

    static WrongValues anyOf(Path source, List<WrongValue> values) {
        return values.size() == 1
                ? each(source, values, List.of())
                : new WrongValues(source, List.of(), List.of(values), List.of());
    }

    /** The design to replay for {@link #expectation}: the same, or one with monitors added. */
    public Design monitored(Design design) {
        if (groups.isEmpty()) {
            return design;
        }
        DesignBuilder builder = DesignBuilder.withSignalsOf(design);
        design.processes().forEach(builder::add);
        Map<String, Signal> monitors = new HashMap<>();
        for (List<WrongValue> group : groups) {
            String name = group.size() == 1
                    ? group.get(0).monitor().name() + " is " + group.get(0).actual()
                    : group.stream()
                                    .map(value -> value.part().signal().path())
                                    .distinct()
                                    .collect(Collectors.joining(" or "))
                            + " is wrong";
            List<Expr> watched = group.stream().map(WrongValues::read).toList();
            moments.computeIfAbsent(group.get(0).time(), time -> new LinkedHashSet<>())
                    .add(monitors.computeIfAbsent(
                            name, key -> LoggedFailures.monitor(builder, design.top(), name, watched)));
        }
        return builder.build();
    }

    private static Expr read(WrongValue value) {
        Signal signal = value.part().signal();
        Expr word = signal.shape().isArray()
                ? new Expr.Read(
                        signal, Exprs.constant(Integer.SIZE, value.part().word()))
                : new Expr.Read(signal);
        return Exprs.slice(word, value.part().offset(), value.part().width());
    }

    /** With the design's assertions. */
    public Expectation expectation(Replay.Result run) {
        Store store = run.simulator().store();
        List<Monitor> monitors = Stream.concat(
                        exact.stream().map(WrongValue::monitor),
                        accepted.stream().map(Accepted::monitor))
                .distinct()
                .toList();
        long last = Stream.concat(exact.stream(), groups.stream().flatMap(List::stream))
                .mapToLong(WrongValue::time)
                .max()
                .orElseThrow();
        Steps values = new Steps();
        SortedMap<Long, List<Runnable>> entries = new TreeMap<>();
        // Slices and edits work from sample to sample, so there is one for each change of the inputs.
        run.stimulus().settledTimes().filter(time -> time < last).forEach(time -> entries.put(time, new ArrayList<>()));
        accepted.forEach(value -> entries.computeIfAbsent(value.time(), time -> new ArrayList<>())
                .add(() -> {
                    values.add(Expectation.PRESUMED, 0, 0, 0, 0);
                    values.writeValue(
                            store.position(
                                    value.monitor().signal(), value.monitor().word()),
                            value.value());
                }));
        exact.forEach(value -> entries.computeIfAbsent(value.time(), time -> new ArrayList<>())
                .add(() -> values.writeValue(value.part().position(store), value.right())));
        entries.put(last + 1, List.of(() -> values.add(Expectation.CHECK_PRESUMED, 0, 0, 0, 0)));
        int first = 0;
        for (Map.Entry<Long, List<Runnable>> sample : entries.entrySet()) {
            int end = values.first(values.size());
            values.begin(sample.getKey());
            for (int entry = first; entry < end; entry++) {
                values.add(Expectation.FORGET, values.slot(entry), values.mask(entry), 0, 0);
            }
            first = values.first(values.size());
            sample.getValue().forEach(Runnable::run);
        }
        Map<Signal, Integer> otherWidths = groups.stream()
                .filter(group -> group.size() == 1 && group.get(0).right() != null)
                .map(group -> group.get(0))
                .collect(Collectors.toMap(
                        value -> value.part().signal(), value -> value.right().width(), Math::max));
        Expectation stated = new Expectation(source, monitors, values, false, false, otherWidths);
        return AssertedValues.addTo(stated, source, run, moments);
    }
}
