package org.sonde.ui.start;

import java.nio.file.Path;
import java.util.Arrays;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResourceChangeEvent;
import org.eclipse.core.resources.IWorkspace;
import org.eclipse.core.resources.IncrementalProjectBuilder;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.ui.IStartup;
import org.eclipse.ui.IWindowListener;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PlatformUI;
import org.sonde.ui.build.Built;
import org.sonde.ui.build.SondeBuilder;
import org.sonde.ui.build.SondeNature;
import org.sonde.ui.shared.Results;
import org.sonde.ui.shared.UiThread;

/** Opens the folder that the launcher names, and rebuilds the results, which are not kept between runs. */
public final class Startup implements IStartup {
    @Override
    public void earlyStartup() {
        UiThread.later(() -> {
            Arrays.stream(PlatformUI.getWorkbench().getWorkbenchWindows()).forEach(CurrentProject::follow);
            PlatformUI.getWorkbench().addWindowListener(new IWindowListener() {
                @Override
                public void windowOpened(IWorkbenchWindow window) {
                    CurrentProject.follow(window);
                }

                @Override
                public void windowClosed(IWorkbenchWindow window) {}

                @Override
                public void windowActivated(IWorkbenchWindow window) {}

                @Override
                public void windowDeactivated(IWorkbenchWindow window) {}
            });
        });
        IWorkspace workspace = ResourcesPlugin.getWorkspace();
        workspace.addResourceChangeListener(
                event -> Results.forget((IProject) event.getResource()),
                IResourceChangeEvent.PRE_CLOSE | IResourceChangeEvent.PRE_DELETE);
        Job.create("Opening Sonde's projects", monitor -> {
                    String folder = System.getProperty("sonde.open", "");
                    IProject named = folder.isEmpty() ? null : Folders.open(Path.of(folder), monitor);
                    for (IProject project : workspace.getRoot().getProjects()) {
                        if (SondeNature.isOn(project)
                                && workspace.isAutoBuilding()
                                && Results.of(project, Built.class).isEmpty()) {
                            project.build(IncrementalProjectBuilder.FULL_BUILD, SondeBuilder.ID, null, monitor);
                        }
                    }
                    if (named != null) {
                        Folders.present(named);
                    }
                })
                .schedule();
    }
}
