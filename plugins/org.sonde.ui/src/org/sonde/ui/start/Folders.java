package org.sonde.ui.start;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IProjectDescription;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IWorkspace;
import org.eclipse.core.resources.IWorkspaceRoot;
import org.eclipse.core.resources.IncrementalProjectBuilder;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IPath;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.part.ISetSelectionTarget;
import org.sonde.model.Locations;
import org.sonde.ui.build.Built;
import org.sonde.ui.build.SondeNature;
import org.sonde.ui.run.DiagnoseWithWaveform;
import org.sonde.ui.shared.Editors;
import org.sonde.ui.shared.Results;
import org.sonde.ui.shared.UiThread;
import org.sonde.workspace.Analysis;

/** Makes projects of folders. */
public final class Folders {
    private Folders() {}

    /** The open project, with the nature, that lies in a folder. The folder stays where it is. */
    public static IProject open(Path folder, IProgressMonitor monitor) throws CoreException {
        IWorkspace workspace = ResourcesPlugin.getWorkspace();
        IPath location = IPath.fromPath(folder.toAbsolutePath().normalize());
        IProject project = Arrays.stream(workspace.getRoot().getProjects())
                .filter(known -> location.equals(known.getLocation()))
                .findFirst()
                .orElseGet(() -> unusedProject(Objects.requireNonNullElse(location.lastSegment(), "design")));
        workspace.run(
                inner -> {
                    if (!project.exists()) {
                        IPath file = location.append(IProjectDescription.DESCRIPTION_FILE_NAME);
                        IProjectDescription description = file.toFile().exists()
                                ? workspace.loadProjectDescription(file)
                                : workspace.newProjectDescription(project.getName());
                        description.setName(project.getName());
                        description.setLocation(location);
                        project.create(description, null);
                    }
                    project.open(null);
                    project.refreshLocal(IResource.DEPTH_INFINITE, inner);
                    SondeNature.set(project, true);
                },
                monitor);
        return project;
    }

    /** Builds a project, and opens its top module unless one of its files is open. */
    static void present(IProject project) {
        Results.setCurrentProject(project);
        Job.create("Opening " + project.getName(), monitor -> {
                    project.build(IncrementalProjectBuilder.INCREMENTAL_BUILD, monitor);
                    // The Tests view is in front at first, but recorded runs are diagnosed without being asked for.
                    if (Results.of(project, Built.class)
                            .map(Built::project)
                            .filter(design -> !design.runs().isEmpty())
                            .isPresent()) {
                        DiagnoseWithWaveform.showDiagnosis(project);
                    }
                    UiThread.later(() -> {
                        IEditorPart editor = UiThread.page().getActiveEditor();
                        IResource open =
                                editor == null ? null : Adapters.adapt(editor.getEditorInput(), IResource.class);
                        if (open == null || !open.getProject().equals(project)) {
                            Results.of(project, Analysis.class)
                                    .ifPresent(analysis -> Editors.open(
                                            Locations.of(analysis.design().top().range()), true));
                            if (UiThread.page().findView(IPageLayout.ID_PROJECT_EXPLORER)
                                    instanceof ISetSelectionTarget explorer) {
                                Results.of(project, Analysis.class).stream()
                                        .flatMap(analysis -> Editors.filesAt(analysis.design()
                                                .top()
                                                .range()
                                                .file()
                                                .path()))
                                        .findFirst()
                                        .ifPresent(file -> explorer.selectReveal(new StructuredSelection(file)));
                            }
                        }
                    });
                })
                .schedule();
    }

    static IProject unusedProject(String name) {
        IWorkspaceRoot root = ResourcesPlugin.getWorkspace().getRoot();
        return IntStream.iterate(1, n -> n + 1)
                .mapToObj(n -> root.getProject(n == 1 ? name : name + "-" + n))
                .filter(project -> !project.exists())
                .findFirst()
                .orElseThrow();
    }
}
