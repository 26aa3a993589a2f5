package org.sonde.gate.formats;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.SourceRange;
import org.sonde.gate.formats.FlatGates.Wire;
import org.sonde.gate.netlist.GateType;
import org.sonde.gate.netlist.Netlist;

/** Expands the instances below a top module into gates. */
final class Flattener {
    private static final int MAX_INSTANCES = 10_000_000;
    private static final int MAX_DEPTH = 500;

    /** @param cellPlace inside a library cell, its instance, to which all its gates belong; else null */
    private record Instance(Cell cell, String prefix, Map<String, Wire> wires, SourceRange cellPlace, int depth) {}

    private final Function<String, Cell> cells;
    private final Diagnostics diagnostics;
    private final Progress progress;
    private final FlatGates gates = new FlatGates();
    private final Map<Cell, Boolean> leaves = new HashMap<>();
    private final Map<String, Diagnostic> unknown = new LinkedHashMap<>();
    private final Map<String, Cell> assumed = new HashMap<>();
    private int instances;

    Flattener(Function<String, Cell> cells, Diagnostics diagnostics, Progress progress) {
        this.cells = cells;
        this.diagnostics = diagnostics;
        this.progress = progress;
    }

    Netlist flatten(Cell top) {
        Instance instance = new Instance(top, "", new HashMap<>(), null, 0);
        top.ports
                .values()
                .forEach(port ->
                        port.bits().forEach(bit -> gates.port(wire(instance, bit, port.place()), port.isInput())));
        expand(instance);
        unknown.values().forEach(diagnostics::report);
        if (!unknown.isEmpty()) {
            throw unknown.values().iterator().next().refusal();
        }
        return gates.build(top.name, diagnostics);
    }

    private Wire wire(Instance in, String bit, SourceRange place) {
        if (bit.equals(Cell.ZERO) || bit.equals(Cell.ONE) || bit.equals(Cell.FLOATING)) {
            Wire tie = gates.wire(in.prefix + bit, place);
            if (!bit.equals(Cell.FLOATING)) {
                gates.gate(bit.equals(Cell.ONE) ? GateType.CONST1 : GateType.CONST0, tie, List.of(), place, true);
            }
            return tie;
        }
        return in.wires.computeIfAbsent(bit, key -> gates.wire(in.prefix + bit, place));
    }

    private void expand(Instance in) {
        for (Cell.Part part : in.cell.parts) {
            SourceRange place = in.cellPlace == null ? part.place() : in.cellPlace;
            if (++instances % 4096 == 0) {
                progress.working("Expanding cells");
            }
            if (instances > MAX_INSTANCES) {
                throw Problem.LIMIT
                        .at(place, "the number of gates and instances", MAX_INSTANCES)
                        .refusal();
            }
            if (part.type().equals(Cell.JOIN)) {
                connect(
                        part.pins().get(0).bits().stream()
                                .map(bit -> wire(in, bit, place))
                                .toList(),
                        in,
                        part.pins().get(1).bits(),
                        place,
                        true);
            } else if (part.type().equals(Cell.FLIP_FLOP)) {
                List<Wire> pins = terminals(in, part, place);
                gates.flipFlop(pins.get(0), pins.get(1), pins.get(2), Integer.parseInt(part.name()), place);
            } else if (CellParser.SWITCHES.contains(part.type())) {
                throw Problem.NOT_LOWERED
                        .at(
                                place,
                                "'" + part.type() + "'" + (in.cellPlace == null ? "" : " in '" + in.cell.name + "'")
                                        + " is a switch or a three-state driver, which Sonde cannot test; replace it by logic gates")
                        .refusal();
            } else if (!drivesOwnInput(in, part)) {
                if (CellParser.GATES.contains(part.type())) {
                    primitive(in, part, place);
                } else {
                    instantiate(in, part, place);
                }
            }
        }
    }

    /** Some models do so to steer their timing checks. */
    private static boolean drivesOwnInput(Instance in, Cell.Part part) {
        if (in.cellPlace == null
                || part.name() != null
                || part.pins().isEmpty()
                || part.pins().get(0).bits().size() != 1) {
            return false;
        }
        Cell.Port port = in.cell.ports.get(part.pins().get(0).bits().get(0));
        return port != null && port.isInput();
    }

    /** From the right, as Verilog joins words of different widths. */
    private void connect(List<Wire> wires, Instance in, List<String> bits, SourceRange place, boolean fills) {
        for (int i = 1; i <= wires.size() && (fills || i <= bits.size()); i++) {
            gates.join(
                    wires.get(wires.size() - i),
                    wire(in, i <= bits.size() ? bits.get(bits.size() - i) : Cell.ZERO, place));
        }
    }

    private List<Wire> terminals(Instance in, Cell.Part part, SourceRange place) {
        if (part.pins().size() < 2
                || part.pins().stream()
                        .anyMatch(pin -> pin.port() != null || pin.bits().size() != 1)) {
            throw Problem.BAD_NETLIST
                    .at(
                            place,
                            "expected the terminals of '" + part.type() + "' in order, one bit each, the output first")
                    .refusal();
        }
        return part.pins().stream()
                .map(pin -> wire(in, pin.bits().get(0), place))
                .toList();
    }

    private void primitive(Instance in, Cell.Part part, SourceRange place) {
        List<Wire> pins = terminals(in, part, place);
        GateType type = GateType.valueOf(part.type().toUpperCase(Locale.ROOT));
        int outputs = type == GateType.BUF || type == GateType.NOT ? pins.size() - 1 : 1;
        for (Wire output : pins.subList(0, outputs)) {
            gates.gate(type, output, pins.subList(outputs, pins.size()), place, in.cellPlace != null);
        }
    }

    private void instantiate(Instance in, Cell.Part part, SourceRange place) {
        Cell cell = definition(part, place);
        if (cell == null) {
            unknown.putIfAbsent(
                    part.type(),
                    Problem.UNKNOWN_CELL.at(
                            place,
                            "the cell '" + part.type()
                                    + "' is not defined; name its Verilog model or its Liberty file after the netlist"));
            return;
        } else if (cell.unsupported != null) {
            throw Problem.NOT_LOWERED
                    .at(
                            place,
                            "the cell '" + (in.cellPlace == null ? cell : in.cell).name + "' is " + cell.unsupported
                                    + ", and Sonde tests only logic gates and flip-flops; give it a model made of those")
                    .refusal();
        } else if (in.depth == MAX_DEPTH) {
            throw Problem.LIMIT
                    .at(place, "the nesting of '" + cell.name + "'", MAX_DEPTH + " instances")
                    .refusal();
        }
        Instance inner = new Instance(
                cell,
                in.prefix + (part.name() == null ? "$u" + instances : part.name()) + ".",
                new HashMap<>(),
                in.cellPlace != null || leaves.computeIfAbsent(cell, Flattener::isLibraryCell) ? place : null,
                in.depth + 1);
        Set<String> connected = new HashSet<>();
        for (int i = 0; i < part.pins().size(); i++) {
            Cell.Pin pin = part.pins().get(i);
            String name = pin.port() != null ? pin.port() : i < cell.header.size() ? cell.header.get(i) : "#" + (i + 1);
            Cell.Port port = cell.ports.get(name);
            if (port == null || !connected.add(name)) {
                throw Problem.BAD_NETLIST
                        .at(
                                place,
                                port != null
                                        ? "the port '" + name + "' is connected twice"
                                        : "'" + cell.name + "' has no port '" + name + "'; it has "
                                                + String.join(", ", cell.header))
                        .refusal();
            }
            // The outer wires are made first, so that their names stay.
            pin.bits().stream().filter(bit -> !bit.startsWith("1'")).forEach(bit -> wire(in, bit, place));
            connect(
                    port.bits().stream().map(bit -> wire(inner, bit, place)).toList(),
                    in,
                    pin.bits(),
                    place,
                    port.isInput() && !pin.bits().isEmpty());
        }
        expand(inner);
    }

    /** A module of the design has buses or named instances of other modules, and keeps its own lines. */
    private static boolean isLibraryCell(Cell cell) {
        return cell.parts.stream().anyMatch(part -> part.place() == null)
                || cell.parts.size() <= 100
                        && cell.ports.values().stream()
                                .allMatch(port -> port.bits().size() == 1)
                        && cell.parts.stream()
                                .allMatch(part -> part.pins().stream().allMatch(pin -> pin.port() == null));
    }

    /** Older netlists leave their flip-flop undefined, or draw it in transistors. Its name and its pins tell it. */
    private Cell definition(Cell.Part part, SourceRange place) {
        Cell cell = cells.apply(part.type());
        int pins = part.pins().size();
        boolean isDff = part.type().equalsIgnoreCase("dff")
                || part.name() != null && part.name().startsWith("DFF_");
        if (!isDff
                || pins < 2
                || pins > 3
                || part.pins().get(0).port() != null
                || cell != null && cell.parts.stream().noneMatch(inner -> CellParser.SWITCHES.contains(inner.type()))) {
            return cell;
        }
        return assumed.computeIfAbsent(part.type() + " " + pins, key -> {
            Cell flipFlop = new Cell(part.type());
            List.of("CK", "Q", "D").subList(3 - pins, 3).forEach(port -> flipFlop.addPort(port, !port.equals("Q")));
            flipFlop.flipFlop("Q", "D", pins == 3 ? "CK" : Cell.FLOATING, Cell.ZERO, Cell.ZERO, false);
            diagnostics.report(new Diagnostic(
                    Problem.UNKNOWN_MODULE,
                    "'" + part.type() + (cell == null ? "' is not defined" : "' is made of switches")
                            + ", and is taken as a D flip-flop with the ports (" + String.join(", ", flipFlop.header)
                            + ")",
                    place.file().path(),
                    place.line(),
                    place));
            return flipFlop;
        });
    }
}
