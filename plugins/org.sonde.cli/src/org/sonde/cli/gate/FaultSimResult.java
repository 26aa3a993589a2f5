package org.sonde.cli.gate;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.sonde.cli.verb.Result;
import org.sonde.cli.verb.Text;
import org.sonde.cli.verb.TextTable;
import org.sonde.gate.estimate.Sampling;
import org.sonde.gate.netlist.Ternary;
import org.sonde.gate.sim.Detections;
import org.sonde.gate.sim.Job;
import org.sonde.gate.sim.Shard;

/** What a set of patterns detects, how soon, and what escapes it. */
record FaultSimResult(
        FaultOptions.Choice choice, Job job, Scope scope, Coverage.Goals goals, List<Path> written, boolean all)
        implements Result {
    static final int TOP_ROWS = 10;
    private static final int BAR_WIDTH = 40;

    /** How much of the whole was simulated. */
    record Scope(Shard shard, boolean sampled, boolean complete) {}

    private Coverage coverage() {
        return new Coverage(shareOf(job.detections().detectedCount()), goals);
    }

    private double shareOf(int detected) {
        return job.faults().length == 0 ? 1 : (double) detected / job.faults().length;
    }

    private boolean hasInterval() {
        return scope.sampled && scope.complete && job.faults().length > 0;
    }

    private Sampling.Interval interval() {
        return Sampling.interval(job.detections().detectedCount(), job.faults().length, choice.faults().length);
    }

    @Override
    public void print(PrintWriter out) {
        print(out, this::printUndetected);
    }

    void print(PrintWriter out, Consumer<PrintWriter> escapes) {
        out.println(Coverage.heading(job.netlist()));
        out.println(Text.count(job.patterns().size(), "pattern detects", "patterns detect")
                + (scope.complete ? " " : " at least ")
                + job.detections().detectedCount() + " of "
                + Text.count(job.faults().length, (scope.sampled ? "sampled " : "") + choice.noun())
                + (scope.shard.count() > 1 ? " in shard " + scope.shard.label() : "") + " ("
                + Coverage.percent(coverage().share()) + ").");
        if (hasInterval()) {
            out.println("The coverage of all " + choice.faults().length + " is from "
                    + Coverage.percent(interval().low()) + " to "
                    + Coverage.percent(interval().high()) + ", with 99.7% confidence.");
        }
        coverage().printConsequences(out);
        if (scope.complete) {
            printCurve(out);
            escapes.accept(out);
        }
        if (!written.isEmpty()) {
            out.println();
            out.println(Text.harmless(
                    written.stream().map(Path::toString).collect(Collectors.joining(", ", "Wrote ", "."))));
        }
    }

    /** At powers of ten, and at the last pattern that detects something new. */
    private void printCurve(PrintWriter out) {
        List<Detections.Step> steps = job.detections().curve();
        if (steps.isEmpty()) {
            if (job.netlist().isSequential() && job.netlist().initial(0) == Ternary.X && job.faults().length > 0) {
                out.println("The flip-flops start unknown; if the patterns do not reset them, try --init 0 or --scan.");
            }
            return;
        }
        int last = steps.get(steps.size() - 1).patterns();
        TextTable table = new TextTable(">patterns", ">detected", ">coverage", "");
        for (long patterns = 1; patterns < 10L * last; patterns *= 10) {
            int detected = job.detections().detectedBy((int) Math.min(patterns, last));
            table.add(Math.min(patterns, last), detected, Coverage.percent(shareOf(detected)), "#".repeat((int)
                            (BAR_WIDTH * shareOf(detected))));
        }
        out.println();
        table.print(out);
        if (last < job.patterns().size()) {
            out.println("  and the later patterns detect nothing new");
        }
    }

    private void printUndetected(PrintWriter out) {
        List<FaultPlace> places = undetected();
        if (places.isEmpty()) {
            return;
        }
        TextTable table = new TextTable("undetected", "where");
        for (FaultPlace place : places) {
            table.add(place.name(), place.where());
        }
        out.println();
        table.print(out);
        int more = job.faults().length - job.detections().detectedCount() - places.size();
        if (more > 0) {
            out.println("  and " + more + " more, which --all lists");
        }
    }

    private List<FaultPlace> undetected() {
        List<FaultPlace> places = new ArrayList<>();
        for (int i = 0; i < job.faults().length && (all || places.size() < TOP_ROWS); i++) {
            if (!job.detections().isDetected(i)) {
                int gate = job.model().gate(job.faults()[i]);
                places.add(new FaultPlace(
                        job.model().name(job.faults()[i]),
                        job.netlist().file(gate),
                        job.netlist().sourceLine(gate)));
            }
        }
        return places;
    }

    @Override
    public void addTo(JsonObject json) {
        json.addProperty("faults", job.faults().length);
        json.addProperty("detected", job.detections().detectedCount());
        json.addProperty("patterns", job.patterns().size());
        json.addProperty("exact", scope.complete && !scope.sampled);
        coverage().addTo(json);
        if (hasInterval()) {
            json.addProperty("coverageLow", interval().low());
            json.addProperty("coverageHigh", interval().high());
        }
        if (!scope.complete) {
            return;
        }
        JsonArray curve = new JsonArray();
        for (Detections.Step step : job.detections().curve()) {
            JsonObject point = new JsonObject();
            point.addProperty("patterns", step.patterns());
            point.addProperty("detected", step.detected());
            curve.add(point);
        }
        json.add("curve", curve);
        if (all) {
            JsonArray places = new JsonArray();
            undetected().forEach(place -> places.add(place.json()));
            json.add("undetectedFaults", places);
        }
    }

    @Override
    public boolean designFailed() {
        return coverage().isTooLow();
    }
}
