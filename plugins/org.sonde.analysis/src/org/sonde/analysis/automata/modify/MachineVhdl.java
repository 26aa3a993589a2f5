package org.sonde.analysis.automata.modify;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sonde.analysis.automata.Machine;

/** Writes a machine as a VHDL-93 entity that does what {@link MachineVerilog}'s module does. */
public final class MachineVhdl extends MachineText {
    private MachineVhdl(Modification modification) {
        super(modification, " and ", " or ");
    }

    public static String write(Modification modification) {
        return new MachineVhdl(modification).entity();
    }

    private static String vector(int width) {
        return "std_logic_vector(" + (width - 1) + " downto 0)";
    }

    private static String name(MachinePorts.Pin pin) {
        return pin.port().name() + (pin.port().width() > 1 ? "(" + pin.offset() + ")" : "");
    }

    @Override
    String is(MachinePorts.Pin pin, boolean high) {
        return name(pin) + (high ? " = '1'" : " = '0'");
    }

    @Override
    String isState(int state) {
        return "state = " + ports.states.get(state);
    }

    @Override
    String truth(boolean value) {
        return String.valueOf(value);
    }

    private String entity() {
        String type = vector(machine.width());
        String initial = ports.states.get(machine.initial());
        heading("--");
        text.append("library ieee;\nuse ieee.std_logic_1164.all;\n\nentity " + ports.module + " is\n  port (\n");
        portList(
                (port, input) -> port.name()
                        + (input ? " : in " : " : out ")
                        + (port.width() > 1 ? vector(port.width()) : "std_logic"),
                ";",
                "--");
        text.append("  );\nend entity;\n\narchitecture rtl of " + ports.module + " is\n");
        for (int state = 0; state < machine.size(); state++) {
            text.append("  constant " + ports.states.get(state) + " : " + type + " := \"" + machine.codeOf(state)
                    + "\";\n");
        }
        text.append("  signal state : " + type + (ports.resets.isEmpty() ? " := " + initial : "")
                + ";\n  signal next_state : " + type + ";\n");
        ports.wires.forEach(wire -> text.append("  signal " + wire.net().name() + " : std_logic;\n"));
        text.append("begin\n");
        ports.wires.forEach(wire ->
                text.append("  " + wire.net().name() + " <= '1' when " + sum(wire.products()) + " else '0';\n"));
        nextState(initial);
        register(initial);
        ports.driven.forEach(
                output -> text.append("  " + name(output.pin()) + " <= '1' when " + whenOne(output) + " else '0';\n"));
        return text + "end architecture;\n";
    }

    private void nextState(String initial) {
        text.append(Stream.concat(
                        Stream.of("state"),
                        ports.conditions.values().stream()
                                .map(pin -> pin.port().name())
                                .distinct()
                                .sorted())
                .collect(Collectors.joining(", ", "  process (", ")\n")));
        text.append("  begin\n    next_state <= state;\n    case state is\n");
        for (int state = 0; state < machine.size(); state++) {
            text.append("      when " + ports.states.get(state) + " =>\n");
            String keyword = "if";
            for (Machine.Transition move : leaving(state)) {
                boolean always = move.products().get(0).length == 0;
                text.append("        " + (always ? "" : keyword + " " + sum(move.products()) + " then ")
                        + "next_state <= " + ports.states.get(move.to()) + ";\n");
                keyword = always ? keyword : "elsif";
            }
            text.append(keyword.equals("if") ? "" : "        end if;\n");
        }
        text.append("      when others =>\n        next_state <= " + initial + ";\n    end case;\n  end process;\n\n");
    }

    private void register(String initial) {
        text.append(
                Stream.concat(Stream.of(ports.clock), ports.resets.stream().filter(MachinePorts.Control::asynchronous))
                        .map(control -> control.pin().port().name())
                        .distinct()
                        .collect(Collectors.joining(", ", "  process (", ")\n  begin\n    ")));
        text.append(
                resetting(true).isEmpty()
                        ? "if "
                        : "if " + resetting(true) + " then\n      state <= " + initial + ";\n    elsif ");
        text.append((ports.clock.high() ? "rising_edge(" : "falling_edge(") + name(ports.clock.pin())
                + ") then\n      state <= next_state;\n");
        if (ports.load != null) {
            text.append("      if " + is(ports.load, false) + " then "
                    + (machine.width() > 1
                            ? "state <= " + name(ports.scan) + " & state(" + (machine.width() - 1) + " downto 1)"
                            : "state(0) <= " + name(ports.scan))
                    + "; end if;\n");
        }
        text.append((resetting(false).isEmpty()
                        ? ""
                        : "      if " + resetting(false) + " then state <= " + initial + "; end if;\n")
                + "    end if;\n  end process;\n\n");
    }
}
