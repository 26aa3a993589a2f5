package org.sonde.ui.start;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.nio.file.Files;
import java.util.Collections;
import java.util.Objects;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IProjectDescription;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.Status;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.jface.wizard.Wizard;
import org.eclipse.ui.INewWizard;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.actions.WorkspaceModifyOperation;
import org.eclipse.ui.dialogs.WizardNewProjectCreationPage;
import org.osgi.framework.FrameworkUtil;
import org.sonde.ui.build.SondeNature;

/** Makes a project of the DCT example. */
public final class ExampleWizard extends Wizard implements INewWizard {
    private static final String FOLDER = "/examples/dct/";
    private final WizardNewProjectCreationPage page = new WizardNewProjectCreationPage("example");

    @Override
    public void init(IWorkbench workbench, IStructuredSelection selection) {
        setWindowTitle("New Sonde Example");
        setNeedsProgressMonitor(true);
        page.setTitle("An 8x8 DCT with one faulty line");
        page.setDescription("The project has a test bench and recorded waveforms, so it needs no simulator.");
        page.setInitialProjectName(Folders.unusedProject("dct").getName());
        addPage(page);
    }

    @Override
    public boolean performFinish() {
        IProject project = page.getProjectHandle();
        IProjectDescription description = project.getWorkspace().newProjectDescription(project.getName());
        if (!page.useDefaults()) {
            description.setLocationURI(page.getLocationURI());
        }
        try {
            getContainer().run(true, false, new WorkspaceModifyOperation() {
                @Override
                protected void execute(IProgressMonitor monitor) throws CoreException {
                    create(project, description);
                }
            });
            Folders.present(project);
            return true;
        } catch (InvocationTargetException | InterruptedException e) {
            page.setErrorMessage(Objects.requireNonNullElse(e.getCause(), e).getMessage());
            return false;
        }
    }

    /** Refuses a folder that holds anything, so that no file is overwritten. */
    public static void create(IProject project, IProjectDescription description) throws CoreException {
        File folder = description.getLocationURI() != null
                ? new File(description.getLocationURI())
                : project.getWorkspace()
                        .getRoot()
                        .getLocation()
                        .append(project.getName())
                        .toFile();
        if (folder.isDirectory() && folder.list().length > 0) {
            throw new CoreException(Status.error("The folder " + folder + " is not empty."));
        }
        project.create(description, null);
        project.open(null);
        for (URL entry :
                Collections.list(FrameworkUtil.getBundle(ExampleWizard.class).findEntries(FOLDER, "*", true))) {
            String name = entry.getPath().substring(FOLDER.length());
            if (name.endsWith("/")) {
                continue;
            }
            try (InputStream in = entry.openStream()) {
                File file = new File(folder, name);
                Files.createDirectories(file.getParentFile().toPath());
                Files.copy(in, file.toPath());
            } catch (IOException e) {
                throw new CoreException(Status.error("Cannot copy " + name + ".", e));
            }
        }
        project.refreshLocal(IResource.DEPTH_INFINITE, null);
        SondeNature.set(project, true);
    }
}
