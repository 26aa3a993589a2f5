package org.sonde.cli.gate;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import org.sonde.gate.fault.StuckAt;
import org.sonde.gate.netlist.Netlist;

/** A stuck-at fault as reports show it: its name, and where its gate is written. */
public record FaultPlace(String name, Path file, int line) {
    public static FaultPlace of(Netlist netlist, int fault) {
        int gate = StuckAt.gate(netlist, fault);
        return new FaultPlace(StuckAt.name(netlist, fault), netlist.file(gate), netlist.sourceLine(gate));
    }

    public String where() {
        return file == null ? "" : file.getFileName() + ":" + line;
    }

    public JsonObject json() {
        JsonObject json = new JsonObject();
        json.addProperty("name", name);
        json.addProperty("file", file == null ? null : file.toString());
        json.addProperty("line", line);
        return json;
    }
}
