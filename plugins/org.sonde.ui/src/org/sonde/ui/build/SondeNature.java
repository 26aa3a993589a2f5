package org.sonde.ui.build;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.core.resources.ICommand;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IProjectDescription;
import org.eclipse.core.resources.IProjectNature;
import org.eclipse.core.runtime.CoreException;
import org.sonde.ui.shared.Results;

/** Marks a project as a hardware design, which {@link SondeBuilder} then analyses. */
public final class SondeNature implements IProjectNature {
    public static final String ID = "org.sonde.ui.nature";
    private IProject project;

    public static boolean isOn(IProject project) {
        try {
            return project != null && project.isOpen() && project.hasNature(ID);
        } catch (CoreException closedMeanwhile) {
            return false;
        }
    }

    /** Adds or removes the nature, and leaves the project's other natures and builders as they are. */
    public static void set(IProject project, boolean wanted) throws CoreException {
        if (project.hasNature(ID) != wanted) {
            IProjectDescription description = project.getDescription();
            List<String> natures = new ArrayList<>(List.of(description.getNatureIds()));
            if (wanted) {
                natures.add(ID);
            } else {
                natures.remove(ID);
            }
            description.setNatureIds(natures.toArray(String[]::new));
            project.setDescription(description, null);
        }
    }

    @Override
    public void configure() throws CoreException {
        setBuilder(true);
    }

    @Override
    public void deconfigure() throws CoreException {
        setBuilder(false);
        ProjectJob.stop(project, ProjectJob.class);
        Markers.clear(project);
        Results.forget(project);
    }

    private void setBuilder(boolean wanted) throws CoreException {
        IProjectDescription description = project.getDescription();
        List<ICommand> builders = new ArrayList<>(List.of(description.getBuildSpec()));
        builders.removeIf(builder -> builder.getBuilderName().equals(SondeBuilder.ID));
        if (wanted) {
            ICommand builder = description.newCommand();
            builder.setBuilderName(SondeBuilder.ID);
            builders.add(builder);
        }
        description.setBuildSpec(builders.toArray(ICommand[]::new));
        project.setDescription(description, null);
    }

    @Override
    public IProject getProject() {
        return project;
    }

    @Override
    public void setProject(IProject project) {
        this.project = project;
    }
}
