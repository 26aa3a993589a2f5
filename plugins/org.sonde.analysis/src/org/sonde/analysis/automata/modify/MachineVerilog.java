package org.sonde.analysis.automata.modify;

import java.util.Comparator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sonde.analysis.automata.Machine;

/** Writes a machine as a Verilog-2001 module. Where no next state is specified it stays, and an unused code leads to the initial state. */
public final class MachineVerilog extends MachineText {
    private MachineVerilog(Modification modification) {
        super(modification, " && ", " || ");
    }

    public static String write(Modification modification) {
        return new MachineVerilog(modification).module();
    }

    private static String range(int width) {
        return width > 1 ? "[" + (width - 1) + ":0] " : "";
    }

    private static String name(MachinePorts.Pin pin) {
        return pin.port().name() + (pin.port().width() > 1 ? "[" + pin.offset() + "]" : "");
    }

    @Override
    String is(MachinePorts.Pin pin, boolean high) {
        return (high ? "" : "!") + name(pin);
    }

    @Override
    String isState(int state) {
        return "state == " + ports.states.get(state);
    }

    @Override
    String truth(boolean value) {
        return value ? "1'b1" : "1'b0";
    }

    private String module() {
        String vector = range(machine.width());
        String initial = ports.states.get(machine.initial());
        heading("//");
        text.append("module " + ports.module + " (\n");
        portList((port, input) -> (input ? "input " : "output ") + range(port.width()) + port.name(), ",", "//");
        text.append(");\n");
        for (int state = 0; state < machine.size(); state++) {
            text.append("  localparam " + vector + ports.states.get(state) + " = " + machine.width() + "'b"
                    + machine.codeOf(state) + ";\n");
        }
        text.append("  reg " + vector + "state" + (ports.resets.isEmpty() ? " = " + initial : "") + ";\n  reg " + vector
                + "next_state;\n");
        ports.wires.forEach(wire -> text.append("  wire " + wire.net().name() + " = " + sum(wire.products()) + ";\n"));
        text.append("\n  always @* begin\n    next_state = state;\n    case (state)\n");
        for (int state = 0; state < machine.size(); state++) {
            text.append("      " + ports.states.get(state) + ":");
            String keyword = "if";
            for (Machine.Transition move : leaving(state)) {
                text.append((move.products().get(0).length == 0
                                ? " "
                                : "\n        " + keyword + " (" + sum(move.products()) + ") ")
                        + "next_state = " + ports.states.get(move.to()) + ";");
                keyword = "else if";
            }
            text.append(leaving(state).isEmpty() ? " ;\n" : "\n");
        }
        text.append("      default: next_state = " + initial + ";\n    endcase\n  end\n\n");
        register(initial);
        ports.driven.forEach(output -> text.append("  assign " + name(output.pin()) + " = " + whenOne(output) + ";\n"));
        return text + "endmodule\n";
    }

    private void register(String initial) {
        text.append(
                Stream.concat(Stream.of(ports.clock), ports.resets.stream().filter(MachinePorts.Control::asynchronous))
                        .map(control -> (control.high() ? "posedge " : "negedge ") + name(control.pin()))
                        .collect(Collectors.joining(" or ", "  always @(", ")\n    ")));
        ports.resets.stream()
                .sorted(Comparator.comparing(reset -> !reset.asynchronous()))
                .forEach(reset ->
                        text.append("if (" + is(reset.pin(), reset.high()) + ") state <= " + initial + ";\n    else "));
        if (ports.load != null) {
            text.append("if (" + is(ports.load, false) + ") state <= {" + name(ports.scan)
                    + (machine.width() > 1 ? ", state[" + (machine.width() - 1) + ":1]" : "") + "};\n    else ");
        }
        text.append("state <= next_state;\n\n");
    }
}
