package org.sonde.ui.views;

import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.TextUtilities;
import org.eclipse.ui.texteditor.ITextEditor;
import org.eclipse.ui.texteditor.ITextEditorExtension2;
import org.sonde.model.Location;
import org.sonde.ui.shared.Editors;

/** Makes a proposed edit in the editor, as one step that the user can undo, and has yet to save. */
final class SourceEdits {
    private SourceEdits() {}

    static void replace(Location place, String original, String replacement) {
        ITextEditor editor = Editors.open(place, true);
        if (editor == null) {
            return;
        }
        IDocument document = Editors.documentOf(editor);
        int start = Editors.offset(document, place.getLine(), place.getColumn());
        int end = Editors.offset(document, place.getEndLine(), place.getEndColumn());
        try {
            if (editor.isDirty()
                    || !document.get(start, end - start).replaceAll("\\R", "\n").equals(original)) {
                editor.getEditorSite()
                        .getActionBars()
                        .getStatusLineManager()
                        .setErrorMessage(
                                "The file has changed since Sonde read it. Save it, and wait for the new result.");
            } else if (!(editor instanceof ITextEditorExtension2 guarded) || guarded.validateEditorInputState()) {
                String text = replacement.replace("\n", TextUtilities.getDefaultLineDelimiter(document));
                document.replace(start, end - start, text);
                editor.selectAndReveal(start, text.length());
            }
        } catch (BadLocationException e) {
            throw new IllegalStateException(e);
        }
    }
}
