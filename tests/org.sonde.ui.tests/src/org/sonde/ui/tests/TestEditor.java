package org.sonde.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.runtime.NullProgressMonitor;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextOperationTarget;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.projection.ProjectionViewer;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.graphics.Color;
import org.eclipse.ui.IMarkerResolution;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.texteditor.ITextEditor;
import org.sonde.ui.shared.Editors;

/** A file that is open in the Generic Editor. */
record TestEditor(ITextEditor editor) {
    static TestEditor open(IFile file) throws PartInitException {
        return new TestEditor((ITextEditor) IDE.openEditor(TestProject.page(), file));
    }

    static TestEditor active() {
        return new TestEditor((ITextEditor) TestProject.page().getActiveEditor());
    }

    IDocument document() {
        return Editors.documentOf(editor);
    }

    ProjectionViewer viewer() {
        return (ProjectionViewer) editor.getAdapter(ITextViewer.class);
    }

    String text() {
        return document().get();
    }

    int offsetOf(String text) {
        int offset = text().indexOf(text);
        assertTrue(offset >= 0, text);
        return offset;
    }

    void replace(String before, String after) throws BadLocationException {
        document().replace(offsetOf(before), before.length(), after);
    }

    void save() {
        editor.doSave(new NullProgressMonitor());
    }

    void undo() {
        viewer().doOperation(ITextOperationTarget.UNDO);
    }

    /** Null for plain text. */
    Color colourOf(String text) {
        StyleRange style = viewer().getTextWidget().getStyleRangeAtOffset(offsetOf(text));
        return style == null ? null : style.foreground;
    }

    List<String> errors() {
        List<String> errors = new ArrayList<>();
        viewer().getAnnotationModel().getAnnotationIterator().forEachRemaining((Annotation annotation) -> {
            if (annotation.getType().endsWith(".error") && !annotation.isMarkedDeleted()) {
                errors.add(annotation.getText());
            }
        });
        return errors;
    }

    /** Runs a marker's only quick fix. */
    static TestEditor fix(IMarker marker) {
        IMarkerResolution[] fixes = IDE.getMarkerHelpRegistry().getResolutions(marker);
        assertEquals(1, fixes.length);
        fixes[0].run(marker);
        return active();
    }
}
