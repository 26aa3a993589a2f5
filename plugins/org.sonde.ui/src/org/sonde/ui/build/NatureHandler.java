package org.sonde.ui.build;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.WorkspaceJob;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.ui.handlers.HandlerUtil;

/** Runs the commands that add and remove the nature, on the projects of the selection. */
public final class NatureHandler extends AbstractHandler {
    public static final String ADD = "org.sonde.ui.addNature";

    @Override
    public Object execute(ExecutionEvent event) {
        boolean wanted = event.getCommand().getId().equals(ADD);
        List<IProject> projects = Arrays.stream(
                        HandlerUtil.getCurrentStructuredSelection(event).toArray())
                .map(selected -> Adapters.adapt(selected, IResource.class))
                .filter(Objects::nonNull)
                .map(IResource::getProject)
                .filter(project -> project != null && project.isOpen())
                .toList();
        new WorkspaceJob(wanted ? "Adding the Sonde nature" : "Removing the Sonde nature") {
            @Override
            public IStatus runInWorkspace(IProgressMonitor monitor) throws CoreException {
                for (IProject project : projects) {
                    SondeNature.set(project, wanted);
                }
                return Status.OK_STATUS;
            }

            @Override
            public boolean belongsTo(Object family) {
                return SondeNature.ID.equals(family);
            }
        }.schedule();
        return null;
    }
}
