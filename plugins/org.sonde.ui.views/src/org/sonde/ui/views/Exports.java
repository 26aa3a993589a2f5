package org.sonde.ui.views;

import java.nio.file.Path;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.OperationCanceledException;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Shell;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.jobs.DeepStack;
import org.sonde.diagram.PictureFormat;
import org.sonde.diagram.Sketch;
import org.sonde.ui.shared.Editors;
import org.sonde.ui.shared.UiThread;

/** Saves a diagram where the user says. */
final class Exports {
    private Exports() {}

    static void ask(Shell shell, IProject project, Sketch sketch) {
        FileDialog dialog = new FileDialog(shell, SWT.SAVE);
        dialog.setText("Export the Diagram");
        dialog.setOverwrite(true);
        dialog.setFilterExtensions(new String[] {"*.svg;*.png;*.dot"});
        dialog.setFilterNames(new String[] {"SVG, PNG or DOT, by the name's ending"});
        dialog.setFilterPath(String.valueOf(project.getLocation()));
        dialog.setFileName(project.getName() + PictureFormat.SVG.extension());
        String name = dialog.open();
        if (name == null) {
            return;
        }
        Path file = Path.of(name);
        PictureFormat.of(file)
                .ifPresentOrElse(
                        format -> Job.create("Exporting " + file.getFileName(), (ICoreRunnable)
                                        monitor -> save(format, sketch, file, monitor))
                                .schedule(),
                        () -> refuse("The name must end in .svg, .png or .dot."));
    }

    private static void save(PictureFormat format, Sketch sketch, Path file, IProgressMonitor monitor)
            throws CoreException {
        try {
            DeepStack.call(() -> {
                format.save(sketch, file, activity -> {
                    if (monitor.isCanceled()) {
                        throw new OperationCanceledException();
                    }
                });
                return file;
            });
        } catch (BadInputException e) {
            refuse(Words.sentence(e.getMessage()));
        }
        for (IFile written : Editors.filesAt(file).toList()) {
            written.refreshLocal(IResource.DEPTH_ZERO, null);
        }
    }

    private static void refuse(String reason) {
        UiThread.later(() -> MessageDialog.openError(null, "Export the Diagram", reason));
    }
}
