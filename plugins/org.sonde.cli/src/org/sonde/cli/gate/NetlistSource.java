package org.sonde.cli.gate;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sonde.cli.verb.DesignOptions;
import org.sonde.cli.verb.Usage;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import org.sonde.gate.formats.NetlistFiles;
import org.sonde.gate.netlist.Netlist;
import org.sonde.workspace.GateLevel;
import org.sonde.workspace.Project;
import picocli.CommandLine.Mixin;

/** The options that name a netlist, or RTL to lower to one, for a verb to take as a mixin. */
public class NetlistSource {
    @Mixin
    DesignOptions design;

    /** The netlist as it is written, with its flip-flops. */
    public Netlist read(Diagnostics diagnostics, Progress progress) {
        // Without a project, a plain netlist loads no front end, and starts sooner.
        return isPlainFile()
                ? NetlistFiles.read(Path.of(design.words.get(0)), diagnostics)
                : GateLevel.netlist(project(diagnostics), diagnostics, progress);
    }

    boolean isPlainFile() {
        return design.words.size() == 1
                && design.fileLists.isEmpty()
                && NetlistFiles.isNetlist(Path.of(design.words.get(0)));
    }

    Project project(Diagnostics diagnostics) {
        Usage.require(design.isGiven(), "name a netlist (.bench, .blif or Verilog), or a design");
        return design.open(diagnostics);
    }

    /** Refuses to write a result, if one is asked for, over the netlist or another input. */
    public void protectInputs(Path output, Path... otherInputs) {
        List<Path> inputs = new ArrayList<>(Arrays.asList(otherInputs));
        inputs.addAll(design.fileLists);
        design.words.forEach(word -> inputs.add(Path.of(word)));
        if (output != null && !isPlainFile()) {
            Project project = project(new Diagnostics());
            inputs.addAll(project.sources().files());
            project.runs().forEach(run -> inputs.addAll(Arrays.asList(run.wave(), run.expect())));
        }
        for (Path input : inputs) {
            if (output != null
                    && input != null
                    && (output.equals(input) || Usage.isSameFile(output, input.toString()))) {
                throw Problem.UNWRITABLE_FILE
                        .in(output, 0, "it is an input of this run; choose another name")
                        .refusal();
            }
        }
    }
}
