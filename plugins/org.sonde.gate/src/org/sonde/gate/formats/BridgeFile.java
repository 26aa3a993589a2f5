package org.sonde.gate.formats;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.gate.fault.BridgeModel;
import org.sonde.gate.netlist.Netlist;

/** A list of nets that may be shorted, such as a layout tool finds: two names to a line. */
public final class BridgeFile {
    private BridgeFile() {}

    public static BridgeModel read(Path path, Netlist netlist, Diagnostics diagnostics) {
        Map<String, Integer> gates = new HashMap<>();
        for (int gate = 0; gate < netlist.gateCount(); gate++) {
            gates.put(netlist.name(gate), gate);
        }
        BridgeModel model = new BridgeModel(netlist);
        try (ByteLines lines = new ByteLines(path)) {
            while (lines.next()) {
                String line = lines.text(lines.start(), lines.end())
                        .replaceFirst("(^|\\s)#.*", "")
                        .strip();
                if (line.isEmpty()) {
                    continue;
                }
                String[] names = line.split("[\\s,;]+");
                if (names.length != 2) {
                    throw lines.refuse(Problem.BAD_TABLE, "expected the names of two nets");
                }
                for (String name : names) {
                    if (!gates.containsKey(name)) {
                        throw lines.refuse(Problem.BAD_TABLE, "'" + netlist.name() + "' has no net '" + name + "'");
                    }
                }
                if (!model.add(gates.get(names[0]), gates.get(names[1]))) {
                    diagnostics.report(Problem.PARTIAL_RESULT.in(
                            path,
                            lines.number(),
                            "one of these nets depends on the other, so the short would close a loop; it is left out"));
                }
            }
        }
        return model;
    }
}
