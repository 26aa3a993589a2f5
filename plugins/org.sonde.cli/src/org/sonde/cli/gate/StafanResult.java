package org.sonde.cli.gate;

import com.google.gson.JsonObject;
import java.io.PrintWriter;
import org.sonde.cli.verb.Result;
import org.sonde.cli.verb.Text;

/** A coverage that is estimated without simulating any fault. */
record StafanResult(FaultOptions.Choice choice, int patterns, Coverage coverage) implements Result {
    @Override
    public void print(PrintWriter out) {
        out.println(Coverage.heading(choice.model().netlist()));
        out.println("STAFAN estimates that " + Text.count(patterns, "pattern detects", "patterns detect") + " "
                + Coverage.percent(coverage.share()) + " of " + Text.count(choice.faults().length, choice.noun())
                + ".");
        coverage.printConsequences(out);
    }

    @Override
    public void addTo(JsonObject json) {
        json.addProperty("faults", choice.faults().length);
        json.addProperty("detected", Math.round(coverage.share() * choice.faults().length));
        json.addProperty("patterns", patterns);
        json.addProperty("exact", false);
        coverage.addTo(json);
    }

    @Override
    public boolean designFailed() {
        return coverage.isTooLow();
    }
}
