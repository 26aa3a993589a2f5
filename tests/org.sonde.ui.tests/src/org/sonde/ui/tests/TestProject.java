package org.sonde.ui.tests;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IncrementalProjectBuilder;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.NullProgressMonitor;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.navigator.CommonNavigator;
import org.eclipse.ui.texteditor.ITextEditor;
import org.sonde.ui.build.Markers;

/** A scratch project in the running workbench. */
final class TestProject {
    final IProject project;

    TestProject(String name) throws CoreException {
        project = ResourcesPlugin.getWorkspace().getRoot().getProject(name);
        project.create(null);
        project.open(null);
    }

    static IWorkbenchPage page() {
        return PlatformUI.getWorkbench().getWorkbenchWindows()[0].getActivePage();
    }

    IFile write(String name, String text) throws CoreException {
        return write(name, text.getBytes(StandardCharsets.UTF_8));
    }

    IFile write(String name, byte[] content) throws CoreException {
        IFile file = project.getFile(name);
        file.write(content, true, false, false, null);
        return file;
    }

    void copyExample(String name) throws IOException, CoreException {
        Path example = Path.of(System.getProperty("sonde.root"), "examples", name);
        try (Stream<Path> files = Files.walk(example)) {
            for (Path file : files.skip(1)
                    .filter(path -> !example.relativize(path).toString().startsWith("."))
                    .toList()) {
                Files.copy(file, project.getLocation().toPath().resolve(example.relativize(file)));
            }
        }
        project.refreshLocal(IResource.DEPTH_INFINITE, null);
    }

    void build() throws CoreException {
        project.build(IncrementalProjectBuilder.INCREMENTAL_BUILD, new NullProgressMonitor());
    }

    /** Builds, waits for the jobs that follow, and gives the markers of one type and code. */
    List<IMarker> built(String type, String code) throws Exception {
        build();
        InWorkbench.awaitJobs();
        return markers(type).stream()
                .filter(marker -> marker.getAttribute(Markers.CODE, "").equals(code))
                .toList();
    }

    static CommonNavigator select(IFile file) throws Exception {
        CommonNavigator explorer = (CommonNavigator) page().showView(IPageLayout.ID_PROJECT_EXPLORER);
        InWorkbench.await("the file in the explorer", () -> {
            explorer.selectReveal(new StructuredSelection(file));
            return file.equals(
                    explorer.getCommonViewer().getStructuredSelection().getFirstElement());
        });
        return explorer;
    }

    List<IMarker> markers(String type) throws CoreException {
        return List.of(project.findMarkers(type, true, IResource.DEPTH_INFINITE));
    }

    /** Opens a marker as a double click does, and returns what the editor then has selected. */
    static String textAt(IMarker marker) throws PartInitException {
        ITextEditor editor = (ITextEditor) IDE.openEditor(page(), marker);
        return ((ITextSelection) editor.getSelectionProvider().getSelection()).getText();
    }

    void delete() throws CoreException {
        page().closeAllEditors(false);
        project.delete(true, true, null);
    }
}
