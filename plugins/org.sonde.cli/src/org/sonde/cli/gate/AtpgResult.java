package org.sonde.cli.gate;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sonde.cli.verb.Result;
import org.sonde.cli.verb.Text;
import org.sonde.cli.verb.TextTable;
import org.sonde.gate.atpg.TestSet;
import org.sonde.gate.netlist.Netlist;

/** What became of each fault, and where the patterns went. */
record AtpgResult(Netlist netlist, TestSet tests, List<Path> written, boolean all) implements Result {
    static final int TOP_ROWS = 10;

    @Override
    public void print(PrintWriter out) {
        out.println(Text.harmless(netlist.name()) + ": "
                + Text.count(netlist.gateCount() - netlist.sourceCount(), "gate") + ", "
                + Text.count(netlist.inputCount(), "input") + ", " + Text.count(netlist.outputCount(), "output")
                + (netlist.isSequential() ? ", " + Text.count(netlist.flipFlopCount(), "scanned flip-flop") : "")
                + ".");
        int detected = tests.detected().length;
        out.println(Text.count(tests.patterns().size(), "pattern detects", "patterns detect") + " " + detected + " of "
                + Text.count(tests.faultCount(), "collapsed stuck-at fault") + " ("
                + percent(detected, tests.faultCount()) + ").");
        int redundant = tests.redundant().length;
        int aborted = tests.aborted().length;
        if (redundant + aborted > 0) {
            out.println(Text.count(redundant, "is", "are") + " proved redundant, and "
                    + (aborted == 0
                            ? "none is aborted: every fault that has a test is detected."
                            : Text.count(aborted, "is", "are") + " aborted."));
            printUndetected(out);
        }
        out.println();
        out.println(
                written.isEmpty()
                        ? "The patterns are not saved; name a file with -o."
                        : Text.harmless(
                                written.stream().map(Path::toString).collect(Collectors.joining(", ", "Wrote ", "."))));
    }

    private void printUndetected(PrintWriter out) {
        int[] faults = IntStream.concat(Arrays.stream(tests.aborted()), Arrays.stream(tests.redundant()))
                .toArray();
        int shown = all ? faults.length : Math.min(TOP_ROWS, faults.length);
        TextTable table = new TextTable("fault", "verdict", "where");
        for (int i = 0; i < shown; i++) {
            FaultPlace place = FaultPlace.of(netlist, faults[i]);
            table.add(place.name(), i < tests.aborted().length ? "aborted" : "redundant", place.where());
        }
        out.println();
        table.print(out);
        if (shown < faults.length) {
            out.println("  and " + (faults.length - shown) + " more, which --all lists");
        }
    }

    /** Rounded down, so that only all of them are 100%. */
    private static String percent(long part, long whole) {
        return String.format(Locale.ROOT, "%.2f%%", 10_000 * part / Math.max(1, whole) / 100.0);
    }

    @Override
    public void addTo(JsonObject json) {
        json.addProperty("faults", tests.faultCount());
        json.addProperty("detected", tests.detected().length);
        json.addProperty("redundant", tests.redundant().length);
        json.addProperty("aborted", tests.aborted().length);
        json.addProperty("patterns", tests.patterns().size());
        json.add("redundantFaults", places(tests.redundant()));
        json.add("abortedFaults", places(tests.aborted()));
    }

    private JsonArray places(int[] faults) {
        JsonArray places = new JsonArray();
        Arrays.stream(faults)
                .forEach(fault -> places.add(FaultPlace.of(netlist, fault).json()));
        return places;
    }
}
