package org.sonde.gate.formats;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Problem;
import org.sonde.gate.netlist.GateType;
import org.sonde.gate.netlist.Netlist;

/** Checks that a BLIF file's latches are flip-flops on one edge of one input, as a {@link Netlist}'s are. */
final class BlifClock {
    private static final String NEEDED = "; Sonde's netlists have flip-flops on one edge of one ungated clock";
    private final Path path;
    /** The line at which each clock net is first named. */
    private final Map<String, Integer> controls = new LinkedHashMap<>();

    private String edge;

    BlifClock(Path path) {
        this.path = path;
    }

    /** @param control null for the global clock */
    void note(int line, String type, String control) {
        if (!type.equals("re") && !type.equals("fe")) {
            throw refuse(line, "the latch has the type '" + type + "', not 're' or 'fe'");
        }
        if (edge != null && !edge.equals(type)) {
            throw refuse(line, "this latch takes the other edge than the first");
        }
        edge = type;
        if (control != null) {
            controls.putIfAbsent(control, line);
        }
    }

    void check(Netlist netlist) {
        Map<String, Integer> gates = new HashMap<>();
        for (int gate = 0; gate < netlist.gateCount() && !controls.isEmpty(); gate++) {
            gates.put(netlist.name(gate), gate);
        }
        String first = null;
        for (Map.Entry<String, Integer> control : controls.entrySet()) {
            // A net that only .clock declares is no gate.
            int gate = gates.getOrDefault(control.getKey(), -1);
            while (gate >= 0 && netlist.type(gate) == GateType.BUF) {
                gate = netlist.fanin(gate, 0);
            }
            String source = gate < 0 ? control.getKey() : netlist.name(gate);
            if (gate >= netlist.inputCount()) {
                throw refuse(control.getValue(), "the clock '" + source + "' comes from logic");
            }
            if (first != null && !first.equals(source)) {
                throw refuse(control.getValue(), "'" + source + "' is a second clock, beside '" + first + "'");
            }
            first = source;
        }
    }

    private BadInputException refuse(int line, String message) {
        return Problem.BAD_NETLIST.in(path, line, message + NEEDED).refusal();
    }
}
