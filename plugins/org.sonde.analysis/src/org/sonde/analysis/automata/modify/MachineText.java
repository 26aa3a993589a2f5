package org.sonde.analysis.automata.modify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sonde.analysis.automata.Machine;

/** What writing a machine has in common between the languages. */
abstract class MachineText {
    final Machine machine;
    final MachinePorts ports;
    final StringBuilder text = new StringBuilder();

    private final String and;
    private final String or;

    MachineText(Modification modification, String and, String or) {
        this.and = and;
        this.or = or;
        machine = modification.machine();
        ports = new MachinePorts(machine, modification.shifts());
    }

    /** The test that a pin is at a level. */
    abstract String is(MachinePorts.Pin pin, boolean high);

    abstract String isState(int state);

    abstract String truth(boolean value);

    void heading(String comment) {
        text.append(comment + " The automaton " + MachinePorts.comment(machine.name()) + ". Written by Sonde.\n");
        if (!ports.omitted.isEmpty()) {
            text.append(comment + " Left out, since they also depend on data: "
                    + MachinePorts.comment(String.join(", ", ports.omitted)) + "\n");
        }
    }

    /** The ports, one a line, each with its note. */
    void portList(BiFunction<MachinePorts.Port, Boolean, String> declaration, String separator, String comment) {
        List<MachinePorts.Port> all =
                Stream.concat(ports.inputs.stream(), ports.outputs.stream()).toList();
        for (int i = 0; i < all.size(); i++) {
            MachinePorts.Port port = all.get(i);
            text.append("    " + declaration.apply(port, i < ports.inputs.size())
                    + (i < all.size() - 1 ? separator : "")
                    + (port.note() == null ? "" : " " + comment + " " + MachinePorts.comment(port.note())) + "\n");
        }
    }

    String sum(List<int[]> products) {
        return products.isEmpty()
                ? truth(false)
                : products.stream()
                        .map(product -> {
                            String all = product.length == 0
                                    ? truth(true)
                                    : Arrays.stream(product)
                                            .sorted()
                                            .mapToObj(literal ->
                                                    is(ports.conditions.get(literal >> 1), (literal & 1) == 0))
                                            .collect(Collectors.joining(and));
                            return product.length > 1 && products.size() > 1 ? "(" + all + ")" : all;
                        })
                        .collect(Collectors.joining(or));
    }

    String whenOne(MachinePorts.Driven output) {
        List<String> cases = new ArrayList<>();
        for (int state = 0; state < machine.size(); state++) {
            List<int[]> products = output.ones().get(state);
            if (!products.isEmpty()) {
                cases.add(
                        products.get(0).length == 0
                                ? isState(state)
                                : "(" + isState(state) + and
                                        + (products.size() > 1 ? "(" + sum(products) + ")" : sum(products)) + ")");
            }
        }
        return cases.isEmpty() ? truth(false) : String.join("\n     " + or, cases);
    }

    /** Empty if there is no reset of the kind. */
    String resetting(boolean asynchronous) {
        return ports.resets.stream()
                .filter(reset -> reset.asynchronous() == asynchronous)
                .map(reset -> is(reset.pin(), reset.high()))
                .collect(Collectors.joining(or));
    }

    List<Machine.Transition> leaving(int state) {
        return machine.transitions().stream()
                .filter(move -> move.from() == state)
                .toList();
    }
}
