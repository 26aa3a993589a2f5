package org.sonde.cli.gate;

import java.nio.file.Path;
import org.sonde.cli.verb.Usage;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import org.sonde.gate.fault.BridgeModel;
import org.sonde.gate.fault.FaultClasses;
import org.sonde.gate.fault.FaultModel;
import org.sonde.gate.fault.StuckAtModel;
import org.sonde.gate.fault.StuckOpenModel;
import org.sonde.gate.fault.TransitionModel;
import org.sonde.gate.formats.BridgeFile;
import org.sonde.gate.netlist.Netlist;
import picocli.CommandLine.Option;

/** The options that choose the faults to simulate, for a verb to take as a mixin. */
final class FaultOptions {
    @Option(
            names = "--model",
            paramLabel = "NAME",
            description = "stuck-at (the default), transition, stuck-open or bridge.")
    String model;

    @Option(
            names = "--collapse",
            paramLabel = "HOW",
            description = "For stuck-at faults: equivalence (the default), dominance, checkpoints or none.")
    String collapse;

    @Option(
            names = "--bridges",
            paramLabel = "FILE",
            description = "Pairs of nets to short. The default is the neighbouring pins of each gate.")
    Path bridges;

    /** @param noun such as "collapsed stuck-at fault" */
    record Choice(FaultModel model, int[] faults, String noun) {}

    String modelName() {
        return model != null ? model : bridges != null ? "bridge" : "stuck-at";
    }

    Choice choose(Netlist netlist, Diagnostics diagnostics, Progress progress) {
        String name = modelName();
        Usage.require(collapse == null || name.equals("stuck-at"), "--collapse is for stuck-at faults only");
        Usage.require(bridges == null || name.equals("bridge"), "--bridges is for --model bridge only");
        if (name.equals("stuck-at")) {
            return stuckAt(netlist);
        }
        FaultModel chosen =
                switch (name) {
                    case "transition" -> new TransitionModel(netlist);
                    case "stuck-open" -> new StuckOpenModel(netlist);
                    case "bridge" ->
                        bridges == null
                                ? BridgeModel.ofNeighbouringPins(netlist, progress)
                                : BridgeFile.read(bridges, netlist, diagnostics);
                    default ->
                        throw Problem.USAGE
                                .nowhere("--model takes stuck-at, transition, stuck-open or bridge")
                                .refusal();
                };
        int[] faults = chosen.all();
        Usage.require(faults.length > 0, "there are no " + name + " faults to simulate");
        return new Choice(chosen, faults, name + " fault");
    }

    private Choice stuckAt(Netlist netlist) {
        FaultModel stuckAt = new StuckAtModel(netlist);
        FaultClasses classes = new FaultClasses(netlist);
        return switch (collapse == null ? "equivalence" : collapse) {
            case "equivalence" -> new Choice(stuckAt, classes.collapsed(), "collapsed stuck-at fault");
            case "dominance" -> new Choice(stuckAt, classes.dominanceCollapsed(), "dominance-collapsed stuck-at fault");
            case "checkpoints" -> new Choice(stuckAt, classes.checkpoints(), "checkpoint fault");
            case "none" -> new Choice(stuckAt, stuckAt.all(), "stuck-at fault");
            default ->
                throw Problem.USAGE
                        .nowhere("--collapse takes equivalence, dominance, checkpoints or none")
                        .refusal();
        };
    }
}
