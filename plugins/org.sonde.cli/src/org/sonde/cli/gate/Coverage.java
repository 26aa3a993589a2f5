package org.sonde.cli.gate;

import com.google.gson.JsonObject;
import java.io.PrintWriter;
import org.sonde.cli.verb.Text;
import org.sonde.gate.estimate.DefectLevel;
import org.sonde.gate.netlist.Netlist;

/** A fault coverage from 0 to 1, and what follows from it. */
record Coverage(double share, Goals goals) {
    /** What the user gave, as percentages, or null. */
    record Goals(Double processYield, Double failUnder) {}

    /** Such as "s27: 10 gates, 4 inputs, 1 output, 3 flip-flops." */
    static String heading(Netlist netlist) {
        int scanned = netlist.scannedCount();
        return Text.harmless(netlist.name()) + ": " + Text.count(netlist.gateCount() - netlist.sourceCount(), "gate")
                + ", "
                + Text.count(netlist.inputCount() - scanned, "input") + ", "
                + Text.count(netlist.outputCount() - scanned, "output")
                + (scanned > 0 ? ", " + Text.count(scanned, "scanned flip-flop") : "")
                + (netlist.isSequential() ? ", " + Text.count(netlist.flipFlopCount(), "flip-flop") : "") + ".";
    }

    /** Rounded down, so that only all of them are 100%. */
    static String percent(double share) {
        int hundredths = (int) (share * 10_000 + 1e-9);
        return hundredths / 100 + "." + hundredths / 10 % 10 + hundredths % 10 + "%";
    }

    boolean isTooLow() {
        return goals.failUnder != null && 100 * share + 1e-9 < goals.failUnder;
    }

    private long defectLevel() {
        return Math.round(DefectLevel.partsPerMillion(goals.processYield / 100, share));
    }

    void printConsequences(PrintWriter out) {
        if (goals.processYield != null) {
            out.println("At a yield of " + goals.processYield + "%, about " + defectLevel()
                    + " of a million parts that pass are bad.");
        }
        if (isTooLow()) {
            out.println("The coverage is below the required " + goals.failUnder + "%.");
        }
    }

    void addTo(JsonObject json) {
        json.addProperty("coverage", share);
        if (goals.processYield != null) {
            json.addProperty("defectsPerMillion", defectLevel());
        }
    }
}
