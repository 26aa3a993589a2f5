package org.sonde.gate.formats;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.SourceRange;
import org.sonde.gate.netlist.GateType;
import org.sonde.gate.netlist.Netlist;
import org.sonde.gate.netlist.NetlistBuilder;
import org.sonde.gate.netlist.NetlistBuilder.Net;

/** The gates of a flattened hierarchy. It leaves out the clock tree, and the parts of cells that nothing reads. */
final class FlatGates {
    private static final Set<String> SUPPLIES_AND_CLOCKS = Set.of("gnd", "vdd", "vss", "vcc", "ck", "clk", "clock");

    /** A net under one of its names. Of joined wires, the oldest stands for all. */
    static final class Wire {
        private final String name;
        private final SourceRange place;
        private final int age;
        private Wire joined = this;
        private Element driver;
        private boolean isInput;
        private boolean isClock;
        private boolean isRead;
        private Net net;

        private Wire(String name, SourceRange place, int age) {
            this.name = name;
            this.place = place;
            this.age = age;
        }

        private Wire root() {
            Wire root = this;
            while (root.joined != root) {
                root.joined = root.joined.joined;
                root = root.joined;
            }
            return root;
        }
    }

    /** @param isOptional whether it is left out if nothing reads it */
    private record Element(
            GateType type,
            Wire output,
            List<Wire> inputs,
            SourceRange place,
            boolean isOptional,
            Wire clock,
            int initial) {}

    private final List<Wire> inputs = new ArrayList<>();
    private final List<Wire> outputs = new ArrayList<>();
    private final List<Element> elements = new ArrayList<>();
    private NetlistBuilder builder;
    private int wires;

    Wire wire(String name, SourceRange place) {
        return new Wire(name, place, wires++);
    }

    void port(Wire wire, boolean isInput) {
        (isInput ? inputs : outputs).add(wire);
        wire.isInput = isInput;
    }

    void join(Wire one, Wire other) {
        Wire a = one.root();
        Wire b = other.root();
        if (a.isInput != b.isInput ? a.isInput : a.age < b.age) {
            b.joined = a;
        } else {
            a.joined = b;
        }
    }

    void gate(GateType type, Wire output, List<Wire> from, SourceRange place, boolean isOptional) {
        elements.add(new Element(type, output, from, place, isOptional, null, 0));
    }

    void flipFlop(Wire q, Wire d, Wire clock, int initial, SourceRange place) {
        elements.add(new Element(GateType.DFF, q, List.of(d), place, false, clock, initial));
    }

    Netlist build(String name, Diagnostics diagnostics) {
        for (Element element : elements) {
            Wire output = element.output.root();
            if (output.driver != null || output.isInput) {
                throw Problem.BAD_NETLIST
                        .at(
                                element.place,
                                "'" + output.name + "' is already "
                                        + (output.isInput
                                                ? "an input"
                                                : "driven, at line " + output.driver.place.line())
                                        + "; a net has one driver")
                        .refusal();
            }
            output.driver = element;
        }
        traceClocks(diagnostics);
        markRead();
        builder = new NetlistBuilder(name);
        for (Wire input : inputs) {
            Wire root = input.root();
            if (root.isRead || !root.isClock && !SUPPLIES_AND_CLOCKS.contains(input.name.toLowerCase(Locale.ROOT))) {
                Net net = net(input);
                at(input.place).input(net);
            }
        }
        outputs.forEach(output -> builder.output(output.name, net(output)));
        elements.stream()
                .filter(element -> isFixed(element) || element.output.root().isRead)
                .forEach(this::add);
        return builder.build(diagnostics);
    }

    private static boolean isFixed(Element element) {
        return element.clock != null || !element.isOptional && !element.output.root().isClock;
    }

    /** A netlist has one implicit clock, so every other is named. */
    private void traceClocks(Diagnostics diagnostics) {
        Set<String> edges = new LinkedHashSet<>();
        for (Element element : elements) {
            if (element.clock == null) {
                continue;
            }
            Wire source = element.clock.root();
            int inversions = 0;
            for (int steps = 0;
                    steps < wires
                            && source.driver != null
                            && source.driver.clock == null
                            && source.driver.inputs.size() == 1;
                    steps++) {
                source.isClock = true;
                inversions += source.driver.type.inversion();
                source = source.driver.inputs.get(0).root();
            }
            source.isClock = true;
            String edge = "the " + (inversions % 2 == 0 ? "rising" : "falling") + " edge of '" + source.name + "'";
            if ((source.isInput || source.driver != null) && edges.add(edge) && (edges.size() > 1 || !source.isInput)) {
                diagnostics.report(Problem.SCAN_RULE.at(
                        element.place,
                        "this flip-flop is clocked by " + edge
                                + (source.isInput
                                        ? ", and others by " + edges.iterator().next()
                                        : ", which is no input")
                                + "; Sonde clocks all flip-flops together, once for each pattern"));
            }
        }
    }

    private void markRead() {
        Deque<Wire> open = new ArrayDeque<>(outputs);
        elements.stream().filter(FlatGates::isFixed).forEach(element -> open.addAll(element.inputs));
        while (!open.isEmpty()) {
            Wire wire = open.pop().root();
            if (!wire.isRead && wire.driver != null) {
                open.addAll(wire.driver.inputs);
            }
            wire.isRead = true;
        }
    }

    private void add(Element element) {
        Net output = net(element.output);
        Net[] from = element.inputs.stream().map(this::net).toArray(Net[]::new);
        at(element.place);
        if (element.clock != null) {
            builder.flipFlop(output, from[0], element.initial);
        } else if (from.length == 0) {
            builder.constant(output, element.type == GateType.CONST1);
        } else {
            builder.gate(output, element.type, from);
        }
    }

    private Net net(Wire wire) {
        Wire root = wire.root();
        if (root.net == null) {
            root.net = at(root.place).fresh(root.name);
        }
        return root.net;
    }

    private NetlistBuilder at(SourceRange place) {
        return builder.at(place.file().path(), place.line());
    }
}
