package org.sonde.gate.lower;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Problem;
import org.sonde.gate.fault.FaultClasses;
import org.sonde.gate.fault.FaultModel;
import org.sonde.gate.fault.StuckAtModel;
import org.sonde.gate.netlist.Netlist;
import org.sonde.gate.sim.Job;

/**
 * A line of the source with faults that a run does not detect.
 *
 * @param example the name of one of them
 */
public record EscapedLine(Path file, int line, int faults, int escaped, String example) {
    private record Line(Path file, int number) {}

    /** Most escapes first. Equivalent stuck-at faults count once on each line that has one of them. */
    public static List<EscapedLine> of(Job job) {
        FaultModel model = job.model();
        Netlist netlist = job.netlist();
        Map<Integer, Boolean> detected = new HashMap<>();
        for (int i = 0; i < job.faults().length; i++) {
            detected.put(job.faults()[i], job.detections().isDetected(i));
        }
        IntUnaryOperator standIn =
                model instanceof StuckAtModel ? new FaultClasses(netlist)::representative : fault -> fault;
        Map<Line, Map<Integer, Integer>> members = new LinkedHashMap<>();
        for (int fault : model.all()) {
            int simulated = detected.containsKey(fault) ? fault : standIn.applyAsInt(fault);
            int gate = model.gate(fault);
            if (detected.containsKey(simulated) && netlist.file(gate) != null) {
                members.computeIfAbsent(
                                new Line(netlist.file(gate), netlist.sourceLine(gate)), key -> new LinkedHashMap<>())
                        .putIfAbsent(simulated, fault);
            }
        }
        List<EscapedLine> lines = new ArrayList<>();
        members.forEach((line, faults) -> {
            List<String> names = faults.entrySet().stream()
                    .filter(fault -> !detected.get(fault.getKey()))
                    .map(fault -> model.name(fault.getValue()))
                    .toList();
            // A net with a name of the source says more than a gate that lowering made.
            names.stream()
                    .min(Comparator.comparing((String name) -> name.contains("@"))
                            .thenComparingInt(String::length))
                    .ifPresent(name ->
                            lines.add(new EscapedLine(line.file, line.number, faults.size(), names.size(), name)));
        });
        lines.sort(Comparator.comparingInt((EscapedLine line) -> -line.escaped)
                .thenComparing(EscapedLine::file)
                .thenComparingInt(EscapedLine::line));
        return lines;
    }

    public Diagnostic diagnostic() {
        return Problem.ESCAPED_FAULTS.in(
                file,
                line,
                (escaped == faults
                                ? "the test bench detects no fault on this line (" + faults + " escape"
                                : "the test bench misses faults on this line (" + escaped + " of " + faults + " escape")
                        + (escaped == 1 ? "s" : "")
                        + ", such as " + example + "); exercise it so that its result reaches an output");
    }
}
