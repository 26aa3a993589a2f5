package org.sonde.cli.gate;

import java.nio.file.Path;
import org.sonde.cli.verb.DesignOptions;
import org.sonde.cli.verb.Usage;
import org.sonde.core.diagnostics.Diagnostics;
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
}
