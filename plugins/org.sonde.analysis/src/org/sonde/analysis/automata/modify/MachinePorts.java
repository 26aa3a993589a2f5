package org.sonde.analysis.automata.modify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sonde.analysis.automata.Bdd;
import org.sonde.analysis.automata.Guards;
import org.sonde.analysis.automata.Machine;
import org.sonde.rtl.design.Signal;

/**
 * The names and ports of a machine that is written as a module of its own, valid in Verilog and in VHDL alike. Inputs of the
 * design keep their ports, and a condition on internal data becomes a port.
 */
public final class MachinePorts {
    private static final int MOST_PRODUCTS = 32;
    private static final Set<String> RESERVED = Set.of("""
            abs access after alias all always and architecture array assert assign assume attribute automatic before begin bind bit block body
            break buf buffer bus byte case casex casez cell checker class component config configuration const constant constraint context continue cover cross
            default defparam design disable disconnect dist do downto edge else elsif end entity enum event exit expect export extern fairness false file final for
            force forever fork function generate generic genvar group guarded if ieee import impure in include inertial initial inout input inside instance int integer
            interface is join label large let library linkage literal local localparam logic loop map matches medium mod module nand negedge new next nor not
            null of on open or others out output package packed parameter port posedge postponed priority procedure process program property protected pull0
            pull1 pure rand range real record ref reg register reject release rem repeat report restrict return rol ror select sequence severity shared
            signal signed sla sll small soft sra srl static std string strong struct subtype super table tagged task then this time to transport tri true type
            typedef unaffected union unique units unsigned until use var variable virtual void wait weak when while wire with within work xnor xor
            std_logic std_logic_vector rising_edge falling_edge rtl state next_state""".split("\\s+"));

    /** @param note what it stands for, or null */
    record Port(String name, int width, String note) {}

    /** A bit of a port. */
    record Pin(Port port, int offset) {}

    /** A clock or a reset. */
    record Control(Pin pin, boolean high, boolean asynchronous) {}

    /** A condition that is computed from the ports. */
    record Wire(Port net, List<int[]> products) {}

    /** An output bit, and for each state the products under which it is 1. */
    record Driven(Pin pin, List<List<int[]>> ones) {}

    public final String module;
    final List<Port> inputs = new ArrayList<>();
    final List<Port> outputs = new ArrayList<>();
    final List<Wire> wires = new ArrayList<>();
    final List<Driven> driven = new ArrayList<>();
    final List<String> omitted = new ArrayList<>();
    final Map<Integer, Pin> conditions = new HashMap<>();
    final List<String> states;
    final Control clock;
    final List<Control> resets;
    /** Null without a shift register. */
    final Pin load;

    final Pin scan;

    private final Machine machine;
    private final Set<String> taken = new HashSet<>(RESERVED);
    private final Map<Signal, Port> ports = new HashMap<>();

    public MachinePorts(Machine machine, boolean shifts) {
        this.machine = machine;
        Machine.Wiring wiring = machine.wiring();
        module = unique(
                wiring == null
                        ? machine.name() + "_fsm"
                        : wiring.register().scope().instance().module() + "_"
                                + wiring.register().name());
        clock = wiring == null || wiring.clock() == null
                ? new Control(input("clk", null), true, false)
                : control(wiring.clock());
        resets = wiring == null
                ? List.of(new Control(input("rst", null), true, false))
                : wiring.resets().stream().map(this::control).toList();
        machine.conditions().stream().forEach(this::connect);
        load = shifts ? input("A", "1 to work, 0 to shift") : null;
        scan = shifts ? input("TDI", "enters the top bit") : null;
        machine.outputs().stream()
                .collect(Collectors.groupingBy(
                        output -> output.bit() == null ? output : output.bit().signal(),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .forEach(this::drive);
        states = machine.states().stream()
                .map(state -> unique(state.name().matches("[A-Za-z].*") ? state.name() : "S" + state.name()))
                .toList();
    }

    private String unique(String text) {
        String stem = text.replace("==", "is")
                .replace("<", "below")
                .replace(">", "above")
                .replaceAll("[^A-Za-z0-9]+", "_")
                .replaceAll("^_|_$", "")
                .replaceFirst("^(?![A-Za-z])", "n");
        stem = stem.length() > 60 ? stem.substring(0, 60).replaceFirst("_$", "") : stem;
        String name = stem;
        for (int number = 2; !taken.add(name.toLowerCase(Locale.ROOT)); number++) {
            name = stem + "_" + number;
        }
        return name;
    }

    static String comment(String text) {
        return text.replaceAll("[^ -~]", "?");
    }

    private Pin input(String name, String note) {
        inputs.add(new Port(unique(name), 1, note));
        return new Pin(inputs.get(inputs.size() - 1), 0);
    }

    private Pin input(Guards.Bit bit) {
        return new Pin(
                ports.computeIfAbsent(bit.signal(), signal -> {
                    inputs.add(new Port(unique(signal.name()), signal.width(), null));
                    return inputs.get(inputs.size() - 1);
                }),
                bit.offset());
    }

    private Control control(Machine.Level level) {
        return new Control(input(level.bit()), level.high(), level.asynchronous());
    }

    private void connect(int variable) {
        Guards guards = machine.guards();
        Guards.Condition condition = guards.get(variable);
        if (conditions.containsKey(variable)) {
            return;
        }
        List<int[]> products = condition.meaning() == Guards.FREE
                        || !guards.internal(condition.meaning()).isEmpty()
                ? null
                : guards.bdd
                        .within(100_000, () -> guards.bdd.products(condition.meaning(), MOST_PRODUCTS))
                        .orElse(null);
        if (products == null) {
            conditions.put(
                    variable,
                    condition.input() && condition.bit() != null
                            ? input(condition.bit())
                            : input(condition.text(), condition.text().matches("\\w+") ? null : condition.text()));
            return;
        }
        guards.bdd.support(condition.meaning()).stream().forEach(this::connect);
        int literal = guards.bdd.asLiteral(condition.meaning());
        if (literal >= 0 && (literal & 1) == 0) {
            conditions.put(variable, conditions.get(literal >> 1));
        } else {
            wires.add(new Wire(new Port(unique(condition.text()), 1, condition.text()), products));
            conditions.put(variable, new Pin(wires.get(wires.size() - 1).net, 0));
        }
    }

    /** What a table leaves open is 0. An output of a design that also depends on data is not the machine's alone. */
    private void drive(List<Machine.Output> bits) {
        Guards guards = machine.guards();
        Machine.Output first = bits.get(0);
        String name = first.bit() == null ? first.name() : first.bit().signal().name();
        Optional<List<List<List<int[]>>>> ones = guards.bdd.within(
                2_000_000,
                () -> bits.stream()
                        .map(bit -> Arrays.stream(bit.ones())
                                .mapToObj(one -> guards.bdd.products(one, 4096))
                                .toList())
                        .toList());
        if (ones.isEmpty()
                || first.bit() != null
                        && bits.stream()
                                .anyMatch(bit -> IntStream.range(0, machine.size())
                                        .anyMatch(state ->
                                                guards.meaning(guards.bdd.or(bit.ones()[state], bit.zeros()[state]))
                                                        != Bdd.TRUE))) {
            omitted.add(name);
            return;
        }
        Port port = new Port(
                unique(first.registered() ? name + "_next" : name),
                bits.size(),
                first.registered() ? "what the register " + name + " takes at the clock" : null);
        outputs.add(port);
        for (int i = 0; i < bits.size(); i++) {
            driven.add(new Driven(new Pin(port, bits.size() - 1 - i), ones.get().get(i)));
        }
    }
}
