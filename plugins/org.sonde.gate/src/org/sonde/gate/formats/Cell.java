package org.sonde.gate.formats;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.sonde.core.text.SourceRange;
import org.sonde.gate.lower.Lowered;
import org.sonde.gate.netlist.GateType;
import org.sonde.gate.netlist.Netlist;
import org.sonde.gate.netlist.Ternary;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Signal;

/** A module or a library's cell, as parts between named bits. Every way of defining one ends in this form. */
final class Cell {
    static final String ZERO = "1'b0";
    static final String ONE = "1'b1";
    static final String FLOATING = "1'bx";
    /** A part that makes its two pins the same nets. No name of Verilog has a space. */
    static final String JOIN = " join";
    /** A part with the pins Q, D and clock; its name is its {@link Ternary} starting value. */
    static final String FLIP_FLOP = " flip-flop";

    /** @param port null where the order counts */
    record Pin(String port, List<String> bits) {}

    record Part(String type, String name, List<Pin> pins, SourceRange place) {}

    /** Bits are listed from the left. */
    record Port(boolean isInput, List<String> bits, SourceRange place) {}

    final String name;
    /** The ports in the order of positional connections. */
    final List<String> header = new ArrayList<>();
    /** The ports in the order of their declarations. */
    final Map<String, Port> ports = new LinkedHashMap<>();

    final List<Part> parts = new ArrayList<>();
    /** What kind of cell this is, if one that has no gates, such as "a latch". */
    String unsupported;

    Cell(String name) {
        this.name = name;
    }

    void addPort(String port, boolean isInput) {
        header.add(port);
        ports.put(port, new Port(isInput, List.of(port), null));
    }

    void add(String type, String partName, List<String> bits) {
        parts.add(new Part(
                type,
                partName,
                bits.stream().map(bit -> new Pin(null, List.of(bit))).toList(),
                null));
    }

    /** Adds a gate, and returns its output. AND and OR may have any number of inputs. */
    String gate(String type, List<String> inputs) {
        if (inputs.size() < 2 && (type.equals("and") || type.equals("or"))) {
            return inputs.isEmpty() ? type.equals("and") ? ONE : ZERO : inputs.get(0);
        }
        List<String> bits = new ArrayList<>(List.of("$" + (parts.size() + 1)));
        bits.addAll(inputs);
        add(type, null, bits);
        return bits.get(0);
    }

    String not(String input) {
        return gate("not", List.of(input));
    }

    void join(String left, String right) {
        add(JOIN, null, List.of(left, right));
    }

    /** An asynchronous control acts on the output at once, and on the next state too. Either may be {@link #ZERO}. */
    void flipFlop(String q, String next, String clock, String clear, String preset, boolean presetWins) {
        String state = clear.equals(ZERO) && preset.equals(ZERO) ? q : "$state";
        String keep = clear.equals(ZERO) ? null : not(clear);
        UnaryOperator<String> cleared = value -> keep == null ? value : gate("and", List.of(value, keep));
        UnaryOperator<String> set = value -> preset.equals(ZERO) ? value : gate("or", List.of(value, preset));
        Function<String, String> controlled = presetWins ? cleared.andThen(set) : set.andThen(cleared);
        add(FLIP_FLOP, String.valueOf(Ternary.X), List.of(state, controlled.apply(next), clock));
        join(q, controlled.apply(state));
    }

    /** A behavioural model, from its gates. Empty unless all ports are single bits, and there is one clock at most. */
    static Optional<Cell> of(Design design, Lowered lowered) {
        Cell cell = new Cell(design.name());
        Netlist netlist = lowered.netlist();
        if (lowered.clocks().size() > 1 || lowered.clocks().isEmpty() && netlist.isSequential()) {
            cell.unsupported = lowered.ticks() ? "a cell with several clocks" : "a latch";
            return Optional.of(cell);
        }
        for (Signal port : design.signals()) {
            if (port.isPrimaryInput() || port.isPrimaryOutput()) {
                if (port.width() * port.words() > 1) {
                    return Optional.empty();
                }
                cell.addPort(port.name(), port.isPrimaryInput());
            }
        }
        IntFunction<String> net = gate -> gate < netlist.inputCount() ? netlist.name(gate) : "$g" + gate;
        for (int gate = netlist.sourceCount(); gate < netlist.gateCount(); gate++) {
            List<String> bits = new ArrayList<>(List.of(net.apply(gate)));
            for (int i = 0; i < netlist.faninCount(gate); i++) {
                bits.add(net.apply(netlist.fanin(gate, i)));
            }
            GateType type = netlist.type(gate);
            if (bits.size() == 1) {
                bits.add(type == GateType.CONST1 ? ONE : ZERO);
            }
            cell.add(type.compareTo(GateType.BUF) <= 0 ? JOIN : type.name().toLowerCase(Locale.ROOT), null, bits);
        }
        for (int k = 0; k < netlist.flipFlopCount(); k++) {
            Lowered.Clock clock = lowered.clocks().get(0);
            String edge = clock.rising()
                    ? clock.input().name()
                    : cell.not(clock.input().name());
            cell.add(
                    FLIP_FLOP,
                    String.valueOf(netlist.initial(k)),
                    List.of(net.apply(netlist.inputCount() + k), net.apply(netlist.nextState(k)), edge));
        }
        for (int k = 0; k < netlist.outputCount(); k++) {
            cell.join(netlist.sinkName(k), net.apply(netlist.output(k)));
        }
        return Optional.of(cell);
    }
}
