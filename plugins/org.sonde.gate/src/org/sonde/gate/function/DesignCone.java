package org.sonde.gate.function;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Dimension;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.value.Value;
import org.sonde.simulation.engine.Simulator;

/** The function of one bit of a design, over the inputs and registers that it depends on, found by simulating its logic on every pattern. */
public final class DesignCone {
    private static final Pattern BIT = Pattern.compile("(.+)\\[(-?\\d{1,9})]");

    private record Bit(Signal signal, int offset) {
        String name() {
            List<Dimension> packed = signal.shape().packed();
            Dimension bounds = packed.size() == 1 ? packed.get(0) : new Dimension(signal.width() - 1, 0);
            return signal.path()
                    + (signal.width() == 1
                            ? ""
                            : "[" + (bounds.right() + (bounds.ascending() ? -offset : offset)) + "]");
        }
    }

    private final Bit root;
    private final List<Bit> inputs = new ArrayList<>();
    private final List<Signal> sources = new ArrayList<>();
    private final List<Signal> variables = new ArrayList<>();
    private final Map<Signal, BitSet> needed;
    private final Simulator simulator;

    private DesignCone(Design design, Bit root) {
        this.root = root;
        BitDemand demand = new BitDemand(design, root.signal, root.offset);
        if (demand.isSource(root.signal)) {
            throw refusal("is " + (root.signal.isPrimaryInput() ? "an input" : "a register")
                    + "; name a signal that logic without a clock drives");
        }
        demand.bits.forEach((signal, bits) -> {
            if (demand.isSource(signal) && signal.shape().isArray()) {
                throw refusal(
                        "reads the memory '" + signal.path() + "'; name a signal before it, or one behind a register");
            } else if (demand.isSource(signal)) {
                sources.add(signal);
                bits.stream()
                        .boxed()
                        .sorted(Comparator.reverseOrder())
                        .forEach(offset -> inputs.add(new Bit(signal, offset)));
            }
        });
        if (inputs.size() > TruthVector.MOST_INPUTS) {
            throw Problem.LIMIT
                    .at(
                            root.signal.range(),
                            "the cone of '" + root.name() + "', with " + inputs.size() + " inputs,",
                            TruthVector.MOST_INPUTS + "; 'sonde atpg' tests larger logic")
                    .refusal();
        }
        List<Process> logic = demand.processes.stream()
                .mapToObj(design.processes()::get)
                .map(process -> process.withAssignments(assign -> new Stmt.Assign(
                        assign.targets(), assign.value(), assign.deferred(), List.of(), assign.range())))
                .toList();
        logic.stream()
                .filter(process -> process.isLevelSensitive()
                        && !process.isDriver()
                        && !process.body().reads().isEmpty())
                .flatMap(process -> process.body().writes().stream())
                .filter(signal -> !signal.isTemporary() && demand.bits.containsKey(signal))
                .distinct()
                .forEach(variables::add);
        needed = demand.bits;
        simulator = new Simulator(design.withProcesses(logic));
        simulator.settle();
        // One unknown bit makes a whole sum unknown, so the bits that do not matter are 0.
        logic.stream()
                .flatMap(process -> process.body().reads().stream())
                .distinct()
                .filter(signal -> !signal.shape().isArray() && !signal.isTemporary())
                .forEach(signal -> set(
                        signal,
                        IntStream.range(0, signal.width())
                                .filter(bit -> !needed.containsKey(signal)
                                        || !needed.get(signal).get(bit)),
                        '0'));
    }

    /** @param name a dotted name, with an index if the signal has several bits; null when the design has one output bit */
    public static LogicFunction of(Design whole, String name, Progress progress) {
        Design design = whole.withoutCheckers();
        DesignCone cone = new DesignCone(design, find(design, name));
        TruthVector vector = TruthVector.of(cone.inputs.size(), pattern -> {
            progress.working("evaluating the cone");
            return cone.evaluate(pattern);
        });
        return new LogicFunction(cone.inputs.stream().map(Bit::name).toList(), cone.root.name(), vector)
                .withoutIgnoredInputs();
    }

    private static Bit find(Design design, String name) {
        if (name == null) {
            if (design.outputs().size() == 1 && design.outputs().get(0).width() == 1) {
                return new Bit(design.outputs().get(0), 0);
            }
            throw Problem.USAGE
                    .nowhere("choose a bit with --signal"
                            + design.outputs().stream()
                                    .findFirst()
                                    .map(output -> ", such as '" + new Bit(output, 0).name() + "'")
                                    .orElse(""))
                    .refusal();
        }
        Matcher indexed = BIT.matcher(name);
        Signal signal = design.find(name)
                .or(() -> indexed.matches() ? design.find(indexed.group(1)) : Optional.empty())
                .filter(found -> !found.shape().isArray())
                .orElseThrow(() -> Problem.USAGE
                        .nowhere("the design has no net or variable '" + name
                                + "'; 'sonde analyze --all' lists the names")
                        .refusal());
        return IntStream.range(0, signal.width())
                .mapToObj(offset -> new Bit(signal, offset))
                .filter(bit -> bit.name().equals(name))
                .findFirst()
                .orElseThrow(() -> Problem.USAGE
                        .nowhere("choose one bit, from '" + new Bit(signal, signal.width() - 1).name() + "' to '"
                                + new Bit(signal, 0).name() + "'")
                        .refusal());
    }

    private boolean evaluate(int pattern) {
        // What the last pattern left is wiped, so that a latch or a loop shows as unknown.
        sources.forEach(this::forget);
        simulator.settle();
        variables.forEach(this::forget);
        for (int i = 0; i < inputs.size(); i++) {
            Bit input = inputs.get(i);
            simulator.write(
                    input.signal,
                    simulator.read(input.signal).with(input.offset, Value.of(1, pattern >> inputs.size() - 1 - i & 1)));
        }
        simulator.settle();
        char value = simulator.read(root.signal).digit(root.offset);
        if (value != '0' && value != '1') {
            String values = IntStream.range(0, inputs.size())
                    .mapToObj(i -> inputs.get(i).name() + "=" + (pattern >> inputs.size() - 1 - i & 1))
                    .collect(Collectors.joining(", "));
            throw refusal(
                    "is " + value + (inputs.isEmpty() ? "" : " for " + values)
                            + ", so it is not a Boolean function; look for a latch, a loop, a black box or an undriven net in its logic");
        }
        return value == '1';
    }

    private void forget(Signal signal) {
        set(signal, needed.get(signal).stream(), 'x');
    }

    private void set(Signal signal, IntStream bits, char digit) {
        Value value = simulator.read(signal);
        Value filler = Value.filled(1, digit);
        for (int bit : bits.toArray()) {
            value = value.with(bit, filler);
        }
        simulator.write(signal, value);
    }

    private BadInputException refusal(String message) {
        return Problem.BAD_FUNCTION
                .at(root.signal.range(), "'" + root.name() + "' " + message)
                .refusal();
    }
}
