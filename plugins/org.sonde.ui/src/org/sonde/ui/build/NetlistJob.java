package org.sonde.ui.build;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.files.TextFiles;
import org.sonde.core.text.SourceFile;
import org.sonde.gate.formats.NetlistFiles;
import org.sonde.ide.LineFormats;
import org.sonde.ui.shared.Results;

/** Reads a project's .bench and BLIF netlists, and marks their problems. */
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
        for (IFile file : files) {
            marks.addAll(ProjectFiles.read(file, Checked.class, "", path -> check(path, monitor)).marks);
        }
        publish(() -> Results.put(project, Netlists.class, new Netlists(files)), marks, Markers.NETLIST);
    }

    private static Checked check(Path path, IProgressMonitor monitor) {
        Diagnostics diagnostics = new Diagnostics();
        SourceFile text = null;
        try {
            text = path.toFile().length() > MOST_BYTES_FOR_RANGES ? null : TextFiles.read(path);
            Guarded.call(monitor, progress -> {
                progress.working("Reading " + path.getFileName());
                return NetlistFiles.read(path, diagnostics);
            });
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
