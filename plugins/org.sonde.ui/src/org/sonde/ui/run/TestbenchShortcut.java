package org.sonde.ui.run;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.debug.core.DebugPlugin;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.core.ILaunchConfigurationType;
import org.eclipse.debug.core.ILaunchConfigurationWorkingCopy;
import org.eclipse.debug.core.ILaunchManager;
import org.eclipse.debug.ui.DebugUITools;
import org.eclipse.debug.ui.ILaunchShortcut;
import org.eclipse.jface.dialogs.ErrorDialog;
import org.eclipse.jface.viewers.ISelection;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.ui.IEditorPart;
import org.sonde.rtl.design.Signal;
import org.sonde.ui.shared.Results;
import org.sonde.workspace.Analysis;

/** Run As > Test Bench. */
public final class TestbenchShortcut implements ILaunchShortcut {
    @Override
    public void launch(ISelection selection, String mode) {
        launch(Adapters.adapt(((IStructuredSelection) selection).getFirstElement(), IFile.class), mode);
    }

    @Override
    public void launch(IEditorPart editor, String mode) {
        launch(Adapters.adapt(editor.getEditorInput(), IFile.class), mode);
    }

    private static void launch(IFile bench, String mode) {
        try {
            DebugUITools.launch(configurationFor(bench), mode);
        } catch (CoreException e) {
            ErrorDialog.openError(null, "Sonde", "Cannot run " + bench.getName() + ".", e.getStatus());
        }
    }

    /** A test bench has no ports. */
    private static boolean isPartOfDesign(IFile file) {
        Path path = file.getLocation().toPath();
        return Results.of(file.getProject(), Analysis.class).stream()
                .flatMap(analysis -> analysis.design().signals().stream())
                .anyMatch(signal -> signal.direction() == Signal.Direction.INPUT
                        && !signal.isTemporary()
                        && signal.range().file().path().equals(path));
    }

    /** The one that runs this file, made if there is none. After an edit of the design, Run means the latest bench again. */
    public static ILaunchConfiguration configurationFor(IFile bench) throws CoreException {
        ILaunchManager launches = DebugPlugin.getDefault().getLaunchManager();
        ILaunchConfigurationType type = launches.getLaunchConfigurationType(TestbenchLaunch.TYPE);
        String path = bench.getProjectRelativePath().toString();
        for (ILaunchConfiguration known : launches.getLaunchConfigurations(type)) {
            if (known.getAttribute(TestbenchLaunch.PROJECT, "")
                            .equals(bench.getProject().getName())
                    && List.of(known.getAttribute(TestbenchLaunch.FILES, "").split("\\s*,\\s*"))
                            .contains(path)) {
                return known;
            }
        }
        Optional<ILaunchConfiguration> latest = TestbenchLaunch.latestOf(bench.getProject());
        if (latest.isPresent() && isPartOfDesign(bench)) {
            return latest.get();
        }
        ILaunchConfigurationWorkingCopy made =
                type.newInstance(null, launches.generateLaunchConfigurationName(bench.getName()));
        made.setAttribute(TestbenchLaunch.PROJECT, bench.getProject().getName());
        made.setAttribute(TestbenchLaunch.FILES, path);
        made.setAttribute(TestbenchLaunch.EXPECT, FormRows.usualExpectation(bench.getProject()));
        made.setMappedResources(new IResource[] {bench});
        return made.doSave();
    }
}
