package org.sonde.benchmarks.gate;

import java.nio.file.Path;
import java.util.List;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.DeepStack;
import org.sonde.core.jobs.Progress;
import org.sonde.gate.fault.FaultClasses;
import org.sonde.gate.netlist.Netlist;
import org.sonde.gate.pattern.PatternSet;
import org.sonde.gate.sim.Engine;
import org.sonde.gate.sim.Job;
import org.sonde.workspace.DesignArguments;
import org.sonde.workspace.GateLevel;
import org.sonde.workspace.Project;

/** Compares the fault counts of netlists that are the same circuit. Arguments: pairs of files; join a netlist's files by commas. */
public final class VerilogTwins {
    private static final int PATTERNS = 256;

    private VerilogTwins() {}

    public static void main(String[] arguments) {
        for (int i = 0; i + 1 < arguments.length; i += 2) {
            String one = counts(arguments[i]);
            String other = counts(arguments[i + 1]);
            System.out.println(Path.of(arguments[i].split(",")[0]).getFileName() + ": " + one
                    + (one.equals(other) ? "; the same" : "; but " + other));
        }
    }

    private static String counts(String files) {
        Diagnostics diagnostics = new Diagnostics();
        DesignArguments named =
                new DesignArguments(List.of(files.split(",")), List.of(), null, List.of(), List.of(), List.of());
        try {
            Netlist netlist = DeepStack.call(
                            () -> GateLevel.netlist(Project.open(named, diagnostics), diagnostics, Progress.NONE))
                    .fullScan();
            Job job = Job.of(
                    netlist,
                    new FaultClasses(netlist).collapsed(),
                    PatternSet.random(netlist.inputCount(), PATTERNS, 1),
                    false,
                    Progress.NONE);
            return netlist.gateCount() + " nets, " + job.faults().length + " faults, "
                    + Engine.AUTO.run(job).detectedCount() + " detected";
        } catch (BadInputException refusal) {
            return "line " + refusal.diagnostic().line() + ": " + refusal.getMessage();
        }
    }
}
