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
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IPath;
import org.eclipse.core.runtime.IProgressMonitor;
import org.sonde.ui.build.SondeNature;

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

    static IProject unusedProject(String name) {
        IWorkspaceRoot root = ResourcesPlugin.getWorkspace().getRoot();
        return IntStream.iterate(1, n -> n + 1)
                .mapToObj(n -> root.getProject(n == 1 ? name : name + "-" + n))
                .filter(project -> !project.exists())
                .findFirst()
                .orElseThrow();
    }
}
