package org.sonde.cli.fsm;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.sonde.analysis.automata.Kiss2Writer;
import org.sonde.analysis.automata.Machine;
import org.sonde.analysis.automata.Weights;
import org.sonde.analysis.automata.experiment.Tour;
import org.sonde.analysis.automata.experiment.TourBench;
import org.sonde.analysis.automata.modify.MachineVerilog;
import org.sonde.analysis.automata.modify.MachineVhdl;
import org.sonde.analysis.automata.modify.Modification;
import org.sonde.cli.verb.GeneratedFiles;
import org.sonde.core.files.AtomicFiles;
import org.sonde.core.jobs.Progress;
import org.sonde.diagram.AutomatonDiagram;
import org.sonde.model.Automaton;
import org.sonde.model.ModelFiles;
import org.sonde.model.Report;

/** The files that {@code sonde fsm} writes. */
record FsmFiles(Path file, Machine machine) {
    static boolean isModel(Path file) {
        return file.toString().endsWith(".xmi");
    }

    private boolean endsIn(String endings) {
        return file.toString().matches("(?is).*\\.(" + endings + ")");
    }

    void save(Report report, List<Automaton> chosen, Progress progress) {
        if (isModel(file)) {
            ModelFiles.save(report, file);
        } else if (endsIn("svg")) {
            AtomicFiles.write(file, AutomatonDiagram.svg(new AutomatonDiagram(chosen.get(0)).scene(progress)));
        } else if (endsIn("s?v|vhdl?|kiss2?")) {
            saveMachine(Modification.none(machine, Weights.HAMMING));
        } else {
            throw Fsm.usage("the name after -o must end in .svg, .xmi, .kiss2, .v or .vhd");
        }
    }

    void saveMachine(Modification modification) {
        if (endsIn("s?v")) {
            write(MachineVerilog.write(modification));
        } else if (endsIn("vhdl?")) {
            write(MachineVhdl.write(modification));
        } else if (endsIn("kiss2?") && !modification.shifts()) {
            write("# " + GeneratedFiles.MACHINE_MARK + "\n" + Kiss2Writer.write(modification.machine()));
        } else {
            throw Fsm.usage(
                    "the name after -o must end in .v or .vhd" + (modification.shifts() ? "" : ", or in .kiss2"));
        }
    }

    void saveBench(Tour tour, Map<String, String> parameters) {
        if (!endsIn("s?v")) {
            throw Fsm.usage("a test bench is Verilog, so the name after -o must end in .v");
        }
        if (machine.range().file().path().toString().matches("(?is).*\\.vhdl?")) {
            throw Fsm.usage(
                    "a Verilog test bench cannot look into VHDL; write the machine as .kiss2, and plan the routes for that table");
        }
        write(TourBench.write(tour, parameters));
    }

    private void write(String text) {
        AtomicFiles.write(file, text);
    }
}
