package org.sonde.ui.start;

import java.nio.file.Path;
import java.util.Arrays;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResourceChangeEvent;
import org.eclipse.core.resources.IWorkspace;
import org.eclipse.core.resources.IncrementalProjectBuilder;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IStartup;
import org.eclipse.ui.IWindowListener;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PlatformUI;
import org.sonde.ui.build.Built;
import org.sonde.ui.build.PromptBuilds;
import org.sonde.ui.build.SondeBuilder;
import org.sonde.ui.build.SondeNature;
import org.sonde.ui.settings.Preferences;
import org.sonde.ui.shared.Results;
import org.sonde.ui.shared.UiThread;

/** Opens the folder that the launcher names, and rebuilds the results, which are not kept between runs. */
public final class Startup implements IStartup {
    private static final String FOLDER = "sonde.open";
    private static final String ENLARGED = "windowEnlarged";

    @Override
    public void earlyStartup() {
        UiThread.later(() -> {
            enlargeFirstWindow();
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
        workspace.addResourceChangeListener(new PromptBuilds(), IResourceChangeEvent.POST_CHANGE);
        Job.create("Opening Sonde's projects", monitor -> {
                    String folder = System.getProperty(FOLDER, "");
                    IProject named = folder.isEmpty() ? null : Folders.open(Path.of(folder), monitor);
                    if (named != null) {
                        Results.setCurrentProject(named);
                    }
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

    /** Eclipse's first window is too small for the perspective. Another product's window is left alone. */
    private static void enlargeFirstWindow() {
        if (System.getProperty(FOLDER) != null && !Preferences.STORE.getBoolean(ENLARGED)) {
            Preferences.STORE.setValue(ENLARGED, true);
            Shell shell = UiThread.page().getWorkbenchWindow().getShell();
            Rectangle screen = shell.getMonitor().getClientArea();
            int width = Math.min(1800, screen.width * 9 / 10);
            int height = Math.min(1100, screen.height * 9 / 10);
            shell.setBounds(
                    screen.x + (screen.width - width) / 2, screen.y + (screen.height - height) / 2, width, height);
        }
    }
}
