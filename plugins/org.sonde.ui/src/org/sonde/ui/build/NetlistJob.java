package org.sonde.ui.build;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.sonde.analysis.findings.Thresholds;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.files.TextFiles;
import org.sonde.core.text.SourceFile;
import org.sonde.gate.formats.NetlistFiles;
import org.sonde.gate.measure.NetScores;
import org.sonde.gate.netlist.Netlist;
import org.sonde.ide.LineFormats;
import org.sonde.ui.shared.Results;
import org.sonde.workspace.Project;

/** Reads a project's .bench and BLIF netlists, and marks their problems and their hardest nets. */
final class NetlistJob extends ProjectJob {
    /** The editor shows a larger file as plain text, so its markers need only their lines. */
    private static final int MOST_BYTES_FOR_RANGES = 2 << 20;

    private record Checked(List<Mark> marks) {}

    NetlistJob(IProject project) {
        super("Reading the netlists of", project, Netlists.class);
    }

    @Override
    void work(IProgressMonitor monitor) throws CoreException {
        List<IFile> files = ProjectFiles.named(project, NetlistFiles::isNetlist);
        List<Mark> marks = new ArrayList<>();
        Thresholds thresholds = Results.of(project, Built.class)
                .map(Built::project)
                .map(Project::thresholds)
                .orElse(Thresholds.DEFAULT);
        for (IFile file : files) {
            marks.addAll(ProjectFiles.read(
                            file, Checked.class, thresholds, path -> check(path, thresholds.lowScore(), monitor))
                    .marks);
        }
        publish(() -> Results.put(project, Netlists.class, new Netlists(files, thresholds)), marks, Markers.NETLIST);
    }

    private static Checked check(Path path, double lowScore, IProgressMonitor monitor) {
        Diagnostics diagnostics = new Diagnostics();
        SourceFile text = null;
        try {
            text = path.toFile().length() > MOST_BYTES_FOR_RANGES ? null : TextFiles.read(path);
            Guarded.call(monitor, progress -> {
                        progress.working("Reading " + path.getFileName());
                        Netlist netlist = NetlistFiles.read(path, diagnostics);
                        progress.working("Scoring " + path.getFileName());
                        return NetScores.of(netlist).findings(lowScore);
                    })
                    .forEach(diagnostics::report);
        } catch (BadInputException e) {
            diagnostics.report(e.diagnostic());
        }
        SourceFile file = text;
        return new Checked(diagnostics.all().stream()
                .map(problem ->
                        Mark.of(Markers.NETLIST, file == null ? problem : LineFormats.placed(problem, file), List.of()))
                .toList());
    }
}
