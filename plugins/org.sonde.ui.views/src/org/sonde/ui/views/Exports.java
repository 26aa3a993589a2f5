package org.sonde.ui.views;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.IPath;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.OperationCanceledException;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Shell;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.jobs.DeepStack;
import org.sonde.core.jobs.Progress;
import org.sonde.diagram.PictureFormat;
import org.sonde.ui.shared.Editors;
import org.sonde.ui.shared.Results;
import org.sonde.ui.shared.UiThread;

/** Saves a diagram where the user says. */
final class Exports {
    private Exports() {}

    /** @param writer gets a file whose name ends as one of the formats does, off the UI thread */
    static void ask(Shell shell, String stem, List<PictureFormat> formats, BiConsumer<Path, Progress> writer) {
        List<String> endings = formats.stream().map(PictureFormat::extension).toList();
        FileDialog dialog = new FileDialog(shell, SWT.SAVE);
        dialog.setText("Export the Diagram");
        dialog.setOverwrite(true);
        dialog.setFilterExtensions(new String[] {"*" + String.join(";*", endings)});
        dialog.setFilterPath(currentFolder());
        dialog.setFileName(stem + endings.get(0));
        String name = dialog.open();
        if (name == null) {
            return;
        }
        Path file = Path.of(name);
        if (PictureFormat.of(file).filter(formats::contains).isPresent()) {
            Job.create("Exporting " + file.getFileName(), (ICoreRunnable) monitor -> save(writer, file, monitor))
                    .schedule();
        } else {
            refuse("The name must end in " + String.join(" or ", endings) + ".");
        }
    }

    /** Where a file dialog starts; null leaves that to the system. */
    static String currentFolder() {
        return Optional.ofNullable(Results.currentProject())
                .map(IProject::getLocation)
                .map(IPath::toOSString)
                .orElse(null);
    }

    private static void save(BiConsumer<Path, Progress> writer, Path file, IProgressMonitor monitor)
            throws CoreException {
        try {
            DeepStack.call(() -> {
                writer.accept(file, activity -> {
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
