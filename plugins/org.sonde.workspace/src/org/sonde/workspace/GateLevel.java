package org.sonde.workspace;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.diagnostics.Severity;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.Sources;
import org.sonde.gate.fault.FaultClasses;
import org.sonde.gate.formats.CellNetlists;
import org.sonde.gate.formats.NetlistFiles;
import org.sonde.gate.formats.NotStructuralException;
import org.sonde.gate.formats.VerilogText;
import org.sonde.gate.lower.Cycles;
import org.sonde.gate.lower.EscapedLine;
import org.sonde.gate.lower.Lowered;
import org.sonde.gate.measure.NetScores;
import org.sonde.gate.netlist.Netlist;
import org.sonde.gate.pattern.PatternSet;
import org.sonde.gate.sim.Engine;
import org.sonde.gate.sim.Job;
import org.sonde.rtl.design.Design;
import org.sonde.simulation.replay.Replay;
import org.sonde.verilog.VerilogReader;
import org.sonde.verilog.preprocess.ExpandedText;
import org.sonde.verilog.preprocess.FileFinder;
import org.sonde.verilog.preprocess.Preprocessor;
import org.sonde.vhdl.VhdlReader;

/** What Sonde does with a project as gates, be it a netlist or RTL. Call these on a {@link DeepStack}. */
public final class GateLevel {
    /**
     * Gates, and the patterns that a recorded run applies to them.
     *
     * @param matchesRun false if the gates and the design gave a bit opposite values
     */
    public record Stimulated(Netlist netlist, PatternSet patterns, boolean matchesRun) {}

    /** The stuck-at faults that a run detects, and the lines with those that it does not. */
    public record Grade(int faults, int detected, List<EscapedLine> lines) {
        public List<Diagnostic> markers() {
            return lines.stream().map(EscapedLine::diagnostic).toList();
        }
    }

    private GateLevel() {}

    /** Whether the files can only be a netlist: .bench, BLIF, or Verilog with a Liberty file. */
    public static boolean isNetlist(Project project) {
        return project.sources().files().stream()
                .anyMatch(file -> NetlistFiles.isNetlist(file) || CellNetlists.isLiberty(file));
    }

    /** Structural Verilog keeps its gates, and RTL is lowered. */
    public static Netlist netlist(Project project, Diagnostics diagnostics, Progress progress) {
        List<Path> files = project.sources().files();
        Optional<Path> flat = files.stream().filter(NetlistFiles::isNetlist).findFirst();
        if (flat.isPresent()) {
            if (files.size() > 1) {
                throw Problem.USAGE
                        .in(flat.get(), 0, "a .bench or .blif file is a whole netlist; name it alone")
                        .refusal();
            }
            return NetlistFiles.read(flat.get(), diagnostics);
        }
        // Elaboration would repeat what the preprocessor has reported.
        Diagnostics attempt = new Diagnostics();
        try {
            Netlist netlist = structural(project.sources(), attempt, progress);
            attempt.all().forEach(diagnostics::report);
            return netlist;
        } catch (BadInputException refusal) {
            attempt.all().forEach(diagnostics::report);
            throw refusal;
        } catch (NotStructuralException rtl) {
            if (isNetlist(project)) {
                sound(project, attempt);
                throw (rtl.place() == null
                                ? Problem.BAD_NETLIST.nowhere(rtl.getMessage())
                                : Problem.BAD_NETLIST.at(
                                        rtl.place(),
                                        rtl.getMessage()
                                                + "; with a Liberty file, Sonde reads only instances and plain assignments"))
                        .refusal();
            }
            return Lowered.of(sound(project.elaborate(diagnostics, progress), diagnostics), diagnostics, progress)
                    .netlist();
        }
    }

    private static Netlist structural(Sources sources, Diagnostics diagnostics, Progress progress) {
        if (!sources.parameters().isEmpty() || sources.files().stream().anyMatch(VhdlReader::isVhdl)) {
            throw new NotStructuralException(null, "a netlist of cells is Verilog, and has no parameters to set");
        }
        CellNetlists reader = new CellNetlists(
                file -> {
                    Diagnostics own = new Diagnostics();
                    return sound(
                            VerilogReader.read(
                                    Sources.of(List.of(file.path()), null).withLoader(path -> file), own, progress),
                            own);
                },
                diagnostics,
                progress);
        FileFinder finder = new FileFinder(sources);
        Preprocessor preprocessor = new Preprocessor(finder, sources.defines(), diagnostics, progress);
        for (Path file : sources.files()) {
            if (CellNetlists.isLiberty(file)) {
                reader.addLiberty(finder.load(file));
            } else {
                ExpandedText text = preprocessor.expand(finder.load(file));
                reader.addVerilog(new VerilogText(
                        text.text(),
                        offset -> text.rangeOf(offset, offset + 1),
                        sources.libraries().containsKey(file)));
            }
        }
        return reader.read(sound(sources, diagnostics).top());
    }

    /** Gates made from sources with errors would be those of another design. */
    private static <T> T sound(T read, Diagnostics diagnostics) {
        for (Diagnostic diagnostic : diagnostics.all()) {
            if (diagnostic.severity() == Severity.ERROR) {
                throw diagnostic.refusal();
            }
        }
        return read;
    }

    /** SCOAP and COP of every net, with the hardest nets as findings. */
    public static Analysis analyze(Project project, Diagnostics diagnostics, Progress progress) {
        NetScores scores = NetScores.of(netlist(project, diagnostics, progress));
        double low = project.thresholds().lowScore();
        return new Analysis(null, scores.report(low, progress), low, scores.findings(low), scores);
    }

    /** @param start may change how the flip-flops start, which is as the design declares */
    public static Stimulated stimulate(
            Project project, Run run, UnaryOperator<Netlist> start, Diagnostics diagnostics, Progress progress) {
        if (isNetlist(project)) {
            throw Problem.USAGE
                    .nowhere(
                            "a waveform needs the design in Verilog, with Verilog models of its cells; give a netlist --patterns")
                    .refusal();
        }
        Design design = sound(project.elaborate(diagnostics, progress), diagnostics);
        Lowered lowered = Lowered.of(design, diagnostics, progress);
        Replay.Result replay = Replay.run(design, run.wave(), run.scope(), true, diagnostics, progress);
        Netlist netlist = start.apply(lowered.netlist());
        Cycles cycles = Cycles.of(lowered, netlist, replay, progress);
        if (cycles.missesReset()) {
            lowered = Lowered.of(design, design.outputs(), true, diagnostics, progress);
            netlist = start.apply(lowered.netlist());
            cycles = Cycles.of(lowered, netlist, replay, progress);
        }
        cycles.firstDifference()
                .ifPresent(
                        difference -> diagnostics.report(
                                Problem.PARTIAL_RESULT.at(
                                        difference.bit().signal().range(),
                                        "at " + difference.time() + " the gates give '"
                                                + difference.bit().name() + "' the value " + difference.value()
                                                + " and the design does not, so the grade is only approximate; look for a decision on x, a latch, or a delay longer than a cycle")));
        if (cycles.unknownOutputs() > 0) {
            diagnostics.report(
                    Problem.PARTIAL_RESULT.in(
                            run.wave(),
                            0,
                            "in the gates, flip-flops without a reset leave " + cycles.unknownOutputs()
                                    + " values of output bits unknown, so the coverage is a lower bound; reset them, or start them with --init 0"));
        }
        return new Stimulated(
                netlist,
                cycles.patterns(),
                replay.mismatches() == 0 && cycles.firstDifference().isEmpty());
    }

    /** Grades a functional test bench by its recorded run. */
    public static Grade grade(Project project, Run run, Diagnostics diagnostics, Progress progress) {
        Stimulated gates = stimulate(project, run, UnaryOperator.identity(), diagnostics, progress);
        Job job = Job.of(gates.netlist, new FaultClasses(gates.netlist).collapsed(), gates.patterns, false, progress);
        return new Grade(job.faults().length, Engine.AUTO.run(job).detectedCount(), EscapedLine.of(job));
    }
}
