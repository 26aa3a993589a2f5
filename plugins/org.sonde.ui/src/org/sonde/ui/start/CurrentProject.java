package org.sonde.ui.start;

import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.jface.viewers.ISelection;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IPartListener2;
import org.eclipse.ui.ISelectionListener;
import org.eclipse.ui.IWorkbenchPart;
import org.eclipse.ui.IWorkbenchPartReference;
import org.eclipse.ui.IWorkbenchWindow;
import org.sonde.ui.build.SondeNature;
import org.sonde.ui.shared.Results;

/** Makes the project of the active editor, or of the selected resource, the one that the views show. */
final class CurrentProject implements IPartListener2, ISelectionListener {
    static void follow(IWorkbenchWindow window) {
        CurrentProject follower = new CurrentProject();
        window.getPartService().addPartListener(follower);
        window.getSelectionService().addPostSelectionListener(follower);
        if (window.getActivePage() != null && window.getActivePage().getActiveEditor() != null) {
            choose(window.getActivePage().getActiveEditor().getEditorInput());
        }
    }

    @Override
    public void partActivated(IWorkbenchPartReference reference) {
        if (reference.getPart(false) instanceof IEditorPart editor) {
            choose(editor.getEditorInput());
        }
    }

    @Override
    public void selectionChanged(IWorkbenchPart part, ISelection selection) {
        if (selection instanceof IStructuredSelection structured) {
            choose(structured.getFirstElement());
        }
    }

    private static void choose(Object selected) {
        IResource resource = Adapters.adapt(selected, IResource.class);
        if (resource != null && SondeNature.isOn(resource.getProject())) {
            Results.setCurrentProject(resource.getProject());
        }
    }
}
