package org.sonde.cli.diagnose;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.util.List;
import org.sonde.cli.gate.FaultPlace;
import org.sonde.cli.verb.Result;
import org.sonde.cli.verb.Text;
import org.sonde.cli.verb.TextTable;
import org.sonde.gate.diagnosis.FaultDiagnosis;
import org.sonde.gate.fault.StuckAt;
import org.sonde.gate.netlist.Netlist;

/** The faults that explain a tester's failures. */
record FaultDiagnosisResult(Netlist netlist, FaultDiagnosis diagnosis, int failingPatterns, int patterns, boolean all)
        implements Result {
    private static final int TOP_ROWS = 10;
    private static final int TOP_NAMES = 4;

    @Override
    public void print(PrintWriter out) {
        if (diagnosis.failures() == 0) {
            out.println("No pattern failed, so there is nothing to diagnose.");
            return;
        }
        out.println(Text.harmless(netlist.name()) + ": " + Text.count(diagnosis.failures(), "failure") + " in "
                + failingPatterns + " of " + Text.count(patterns, "pattern") + ".");
        List<FaultDiagnosis.Suspect> exact =
                diagnosis.suspects().stream().filter(diagnosis::isExact).toList();
        out.println(
                exact.isEmpty()
                        ? "No single stuck-at fault explains them exactly. There may be several (--method covers), or another kind of defect."
                        : "One stuck-at fault explains them exactly.");
        printSuspects(out, exact.isEmpty() || all ? diagnosis.suspects() : exact);
        if (!diagnosis.covers().isEmpty()) {
            out.println("\nThe smallest sets of faults, each of which stands for its whole rank:");
            limited(diagnosis.covers(), TOP_ROWS)
                    .forEach(cover -> out.println("  " + Text.harmless(String.join(" and ", names(cover)))));
            printRest(out, diagnosis.covers().size(), "set");
        }
        List<String> unexplained = diagnosis.unexplained();
        if (!unexplained.isEmpty()) {
            out.println("\nNo suspect explains " + Text.count(unexplained.size(), "failure") + ": "
                    + Text.harmless(String.join(", ", limited(unexplained, TOP_NAMES)))
                    + (all || unexplained.size() <= TOP_NAMES ? "." : " and more."));
        }
        diagnosis.notes().forEach(note -> out.println("\nNote: " + note + "."));
    }

    private void printSuspects(PrintWriter out, List<FaultDiagnosis.Suspect> suspects) {
        if (suspects.isEmpty()) {
            return;
        }
        TextTable table = new TextTable(">rank", ">score", ">explains", ">mispredicts", "fault", "where");
        int rank = 0;
        for (FaultDiagnosis.Suspect suspect : limited(suspects, TOP_ROWS)) {
            List<Integer> shown = limited(suspect.faults(), suspects.size() == 1 ? 2 * TOP_ROWS : TOP_NAMES);
            for (int i = 0; i < shown.size(); i++) {
                FaultPlace place = FaultPlace.of(netlist, shown.get(i));
                if (i == 0) {
                    table.add(
                            ++rank,
                            Text.score(suspect.score()),
                            suspect.explained(),
                            suspect.mispredicted(),
                            place.name(),
                            place.where());
                } else {
                    table.add("", "", "", "", place.name(), place.where());
                }
            }
            if (shown.size() < suspect.faults().size()) {
                table.add("", "", "", "", "and " + (suspect.faults().size() - shown.size()) + " more", "");
            }
        }
        out.println();
        table.print(out);
        printRest(out, suspects.size(), "suspect");
        if (limited(suspects, TOP_ROWS).stream()
                .anyMatch(suspect -> suspect.faults().size() > 1)) {
            out.println("\nThese patterns cannot tell the faults of one rank apart.");
        }
    }

    private void printRest(PrintWriter out, int count, String noun) {
        if (!all && count > TOP_ROWS) {
            out.println("  and " + Text.count(count - TOP_ROWS, "more " + noun) + ", which --all lists");
        }
    }

    private <T> List<T> limited(List<T> items, int most) {
        return all ? items : items.subList(0, Math.min(most, items.size()));
    }

    private List<String> names(List<Integer> faults) {
        return faults.stream().map(fault -> StuckAt.name(netlist, fault)).toList();
    }

    @Override
    public void addTo(JsonObject json) {
        json.addProperty("failures", diagnosis.failures());
        JsonArray suspects = new JsonArray();
        int rank = 0;
        for (FaultDiagnosis.Suspect suspect : diagnosis.suspects()) {
            rank++;
            for (int fault : suspect.faults()) {
                JsonObject entry = FaultPlace.of(netlist, fault).json();
                entry.addProperty("rank", rank);
                entry.addProperty("score", suspect.score());
                entry.addProperty("explained", suspect.explained());
                entry.addProperty("mispredicted", suspect.mispredicted());
                suspects.add(entry);
            }
        }
        json.add("suspects", suspects);
        JsonArray covers = new JsonArray();
        diagnosis.covers().forEach(cover -> covers.add(strings(names(cover))));
        json.add("covers", covers);
        json.add("unexplainedRows", strings(diagnosis.unexplained()));
        json.add("notes", strings(diagnosis.notes()));
    }

    private static JsonArray strings(List<String> items) {
        JsonArray array = new JsonArray();
        items.forEach(array::add);
        return array;
    }

    @Override
    public boolean designFailed() {
        return diagnosis.failures() > 0;
    }
}
