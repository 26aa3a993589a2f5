package org.sonde.analysis.automata.experiment;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.analysis.automata.Guards;
import org.sonde.analysis.automata.Machine;
import org.sonde.analysis.automata.modify.MachinePorts;
import org.sonde.analysis.logic.Resets;
import org.sonde.core.diagnostics.Problem;
import org.sonde.rtl.design.Dimension;
import org.sonde.rtl.design.Signal;

/**
 * Writes a tour as a self-checking Verilog test bench, which compares the state and the outputs at every clock. It tests
 * the user's own top module or, for a table, the module that {@link MachineVerilog} writes.
 */
public final class TourBench {
    private static final Pattern PLAIN = Pattern.compile("[A-Za-z_][\\w$]*(\\[-?\\d+])*");

    /** A signal that the bench sets: a port, or else one that it forces. */
    private record Knob(String name, int width, boolean port) {}

    /** A bit of a knob, and its active level. */
    private record Pin(Knob knob, int offset, boolean high) {}

    private final Tour tour;
    private final Machine machine;
    private final Machine.Wiring wiring;
    private final StringBuilder text = new StringBuilder();
    private final Map<Knob, BigInteger> values = new LinkedHashMap<>();
    private final Map<Knob, BigInteger> written = new HashMap<>();
    private final Map<Integer, Pin> conditions = new TreeMap<>();
    private final BitSet resting = new BitSet();
    private final List<Pin> resets = new ArrayList<>();
    private final Pin clock;
    private final String module;
    private final List<Signal> forced;

    private TourBench(Tour tour) {
        this.tour = tour;
        machine = tour.machine();
        wiring = machine.wiring();
        forced = tour.forced();
        if (wiring == null) {
            module = new MachinePorts(machine, false).module;
            clock = pin(new Knob("clk", 1, true), 0, true);
            resets.add(pin(new Knob("rst", 1, true), 0, true));
            machine.conditions().stream()
                    .forEach(variable -> conditions.put(
                            variable,
                            pin(new Knob(machine.guards().get(variable).text(), 1, true), 0, true)));
        } else {
            if (wiring.clock() == null) {
                throw Problem.INVALID
                        .at(
                                machine.range(),
                                "this register has no single clock signal, so no test bench can be written for it")
                        .refusal();
            }
            module = wiring.design().name();
            connectDesign();
            clock = pin(wiring.clock().bit(), wiring.clock().high());
            wiring.resets().forEach(reset -> resets.add(pin(reset.bit(), reset.high())));
        }
    }

    /** @param parameters the values that were given to the top module's parameters */
    public static String write(Tour tour, Map<String, String> parameters) {
        return new TourBench(tour).bench(parameters);
    }

    private void connectDesign() {
        Map<Signal, Boolean> designResets = Resets.of(wiring.design());
        for (Signal input : wiring.design().inputs()) {
            if (input.direction() == Signal.Direction.INPUT && !input.shape().isArray()) {
                values.put(knob(input), designResets.getOrDefault(input, true) ? BigInteger.ZERO : BigInteger.ONE);
            }
        }
        BitSet needed = machine.guards()
                .bdd
                .support(tour.walks().stream()
                        .flatMap(walk -> walk.moves().stream())
                        .mapToInt(Tour.Move::cell)
                        .toArray());
        needed.stream().forEach(variable -> {
            Guards.Bit bit = machine.guards().get(variable).bit();
            conditions.put(variable, pin(bit, true));
            resting.set(variable, !designResets.getOrDefault(bit.signal(), true));
        });
    }

    private static Knob knob(Signal signal) {
        boolean port = signal.isPrimaryInput() && signal.direction() == Signal.Direction.INPUT;
        return new Knob(port ? signal.name() : inside(signal), signal.width(), port);
    }

    private Pin pin(Guards.Bit bit, boolean high) {
        return pin(knob(bit.signal()), bit.offset(), high);
    }

    private Pin pin(Knob knob, int offset, boolean high) {
        values.putIfAbsent(knob, BigInteger.ZERO);
        return new Pin(knob, offset, high);
    }

    private static String escaped(String name) {
        return name.matches("[A-Za-z_][\\w$]*") ? name : "\\" + name + " ";
    }

    private static String inside(Signal signal) {
        return "dut."
                + Stream.of(signal.scope().path().split("\\."))
                        .filter(step -> !step.isEmpty())
                        .map(step -> (PLAIN.matcher(step).matches() ? step : escaped(step)) + ".")
                        .collect(Collectors.joining())
                + escaped(signal.name());
    }

    private String bench(Map<String, String> parameters) {
        text.append("// Tests " + comment(machine.name()) + " in " + tour.clocks() + " clocks. Written by Sonde.\n");
        forced.forEach(signal -> text.append(
                "// Guards depend on the internal signal " + comment(signal.path()) + ", which is forced.\n"));
        tour.missed().forEach(move -> text.append("// Not taken: " + describe(move) + "\n"));
        text.append("module " + escaped(module + "_fsm_tb") + ";\n");
        List<Knob> ports = values.keySet().stream().filter(Knob::port).toList();
        ports.forEach(port -> text.append("  reg " + (port.width > 1 ? "[" + (port.width - 1) + ":0] " : "")
                + escaped("in_" + port.name) + ";\n"));
        text.append("  integer failures = 0;\n\n  " + escaped(module)
                + (parameters.isEmpty() || wiring == null
                        ? ""
                        : parameters.entrySet().stream()
                                .map(each -> "." + escaped(each.getKey()) + "(" + each.getValue() + ")")
                                .collect(Collectors.joining(", ", " #(", ")")))
                + ports.stream()
                        .map(port -> "." + escaped(port.name) + "(" + escaped("in_" + port.name) + ")")
                        .collect(Collectors.joining(", ", " dut (", ");\n")));
        text.append("""

                  task check(input right, input integer clock, input [8*6:1] what);
                    if (right !== 1'b1) begin
                      failures = failures + 1;
                      $display("FAIL: wrong %0s at clock %0d", what, clock);
                    end
                  endtask

                  initial begin
                """);
        set(clock, false);
        int clocks = 0;
        for (Tour.Walk walk : tour.walks()) {
            text.append("\n    // Route " + (tour.walks().indexOf(walk) + 1) + "\n");
            if (walk.afterReset()) {
                reset(walk, clocks);
            }
            for (Tour.Move move : walk.moves()) {
                step(move, ++clocks);
            }
        }
        return text
                + "\n    if (failures != 0) $fatal(1, \"FAIL: %0d checks\", failures);\n    $display(\"PASS\");\n    $finish;\n  end\nendmodule\n";
    }

    private static String comment(String words) {
        return words.replaceAll("[\\p{Cc}\\u2028\\u2029]", " ");
    }

    private String describe(Machine.Transition move) {
        return comment(
                machine.nameOf(move.from()) + " -> " + machine.nameOf(move.to()) + " when " + machine.guardOf(move));
    }

    /** The conditions are those of a move that leaves, since a reset may wait for a clock enable. */
    private void reset(Tour.Walk walk, int clocks) {
        apply(walk.moves().stream()
                .filter(move -> move.transition().from() != move.transition().to())
                .findFirst()
                .orElse(walk.moves().get(0)));
        if (!resets.isEmpty()) {
            resets.forEach(reset -> set(reset, true));
            line(changes() + "#50 " + edge(true) + "#50 " + edge(false));
            resets.forEach(reset -> set(reset, false));
        }
        line(changes() + "#50 " + checkState(machine.initial(), clocks));
    }

    private void step(Tour.Move move, int number) {
        String response = machine.response(move.transition().from(), apply(move));
        line("// " + number + ": " + describe(move.transition()));
        line(changes() + "#50 " + checkOutputs(response, false, number));
        line(edge(true) + "#50 " + checkState(move.transition().to(), number) + checkOutputs(response, true, number));
        line(edge(false) + "#50;");
    }

    private BitSet apply(Tour.Move move) {
        BitSet example = machine.guards().bdd.example(move.cell(), resting);
        conditions.forEach((variable, pin) -> set(pin, example.get(variable)));
        return example;
    }

    private void line(String statements) {
        text.append("    ")
                .append(statements.strip().replaceFirst("#50$", "#50;"))
                .append('\n');
    }

    private String edge(boolean active) {
        set(clock, active);
        return changes();
    }

    private void set(Pin pin, boolean active) {
        values.compute(
                pin.knob, (knob, value) -> active == pin.high ? value.setBit(pin.offset) : value.clearBit(pin.offset));
    }

    private String changes() {
        StringBuilder changes = new StringBuilder();
        values.forEach((knob, value) -> {
            if (!value.equals(written.put(knob, value))) {
                changes.append((knob.port ? escaped("in_" + knob.name) : "force " + knob.name) + " = " + knob.width
                        + "'d" + value + "; ");
            }
        });
        return changes.toString();
    }

    private String checkState(int state, int number) {
        String actual = wiring == null ? "dut.state" : bits(wiring.register(), wiring.offset(), machine.width());
        return "check(" + actual + " === " + machine.width() + "'b" + machine.codeOf(state) + ", " + number
                + ", \"state\"); ";
    }

    private String bits(Signal named, int from, int width) {
        Machine.Element place = wiring.placeOf(named);
        Signal signal = place.signal();
        String word = inside(signal) + signal.shape().indicesOf(place.word());
        int offset = place.offset() + from;
        if (width == signal.width()) {
            return signal.shape().signed() ? "{" + word + "}" : word;
        }
        List<Dimension> packed = signal.shape().packed();
        return width == 1 && packed.size() == 1
                ? word + "[" + (packed.get(0).right() + (packed.get(0).ascending() ? -offset : offset)) + "]"
                : IntStream.range(0, width)
                        .mapToObj(i ->
                                "|(" + word + " & (" + signal.width() + "'d1 << " + (offset + width - 1 - i) + "))")
                        .collect(Collectors.joining(", ", "{", "}"));
    }

    private String checkOutputs(String response, boolean registered, int number) {
        List<String> actual = new ArrayList<>();
        StringBuilder expected = new StringBuilder();
        for (int i = 0; i < response.length(); i++) {
            Machine.Output output = machine.outputs().get(i);
            if (output.registered() == registered
                    && response.charAt(i) != '-'
                    && (wiring == null || !forced.contains(output.bit().signal()))) {
                actual.add(
                        wiring == null
                                ? "dut." + output.name()
                                : bits(output.bit().signal(), output.bit().offset(), 1));
                expected.append(response.charAt(i));
            }
        }
        return actual.isEmpty()
                ? ""
                : "check({" + String.join(", ", actual) + "} === " + actual.size() + "'b" + expected + ", " + number
                        + ", \"output\"); ";
    }
}
