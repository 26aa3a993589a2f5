package org.sonde.ui.shared;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.Stream;
import org.eclipse.core.filesystem.EFS;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRegion;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.ide.FileStoreEditorInput;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.part.FileEditorInput;
import org.eclipse.ui.texteditor.ITextEditor;
import org.sonde.model.Location;

/** Finds and opens places in source files. */
public final class Editors {
    public static final String ID = "org.eclipse.ui.genericeditor.GenericEditor";

    private Editors() {}

    /** The workspace's files at a path; nested projects give more than one. */
    public static Stream<IFile> filesAt(Path path) {
        return Arrays.stream(ResourcesPlugin.getWorkspace()
                .getRoot()
                .findFilesForLocationURI(path.toAbsolutePath().normalize().toUri()));
    }

    /**
     * Shows a place in its editor, and selects it. Call this on the UI thread.
     *
     * @param location null to do nothing
     * @param activate false to leave the keyboard where it is
     * @return null if the file cannot be opened, which the user is told
     */
    public static ITextEditor open(Location location, boolean activate) {
        if (location == null) {
            return null;
        }
        Path path = Path.of(location.getFile());
        try {
            IEditorInput input = filesAt(path)
                    .filter(IFile::exists)
                    .max(Comparator.comparing(file -> file.getProject().equals(Results.currentProject())))
                    .<IEditorInput>map(FileEditorInput::new)
                    .orElseGet(() ->
                            new FileStoreEditorInput(EFS.getLocalFileSystem().getStore(path.toUri())));
            ITextEditor editor = Adapters.adapt(UiThread.page().openEditor(input, ID, activate), ITextEditor.class);
            if (editor != null) {
                IDocument document = documentOf(editor);
                int start = offset(document, location.getLine(), location.getColumn());
                int end = offset(document, location.getEndLine(), location.getEndColumn());
                editor.selectAndReveal(start, Math.max(0, end - start));
            }
            return editor;
        } catch (PartInitException e) {
            MessageDialog.openError(null, "Sonde", "Cannot open " + path + ": " + e.getMessage());
            return null;
        }
    }

    /** Asks whether to save the project's edited files. False if the user cancels. */
    public static boolean offerToSave(IProject project) {
        return IDE.saveAllEditors(new IResource[] {project}, true);
    }

    public static IDocument documentOf(ITextEditor editor) {
        return editor.getDocumentProvider().getDocument(editor.getEditorInput());
    }

    /** The offset of a line and column, both from 1, or the nearest that the document has. */
    public static int offset(IDocument document, int line, int column) {
        try {
            IRegion region = document.getLineInformation(Math.max(0, line - 1));
            return region.getOffset() + Math.min(Math.max(0, column - 1), region.getLength());
        } catch (BadLocationException e) {
            return document.getLength();
        }
    }
}
