package org.sonde.ui.shared;

import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.IRewriteTarget;
import org.eclipse.jface.text.Region;
import org.eclipse.jface.text.TextUtilities;
import org.eclipse.ui.texteditor.ITextEditor;
import org.eclipse.ui.texteditor.ITextEditorExtension2;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.SourceRange;
import org.sonde.ide.SourceEdit;
import org.sonde.model.Locations;

/** Converts between an editor's document, which has the file's own line ends, and Sonde's reading of it. */
public final class Documents {
    private Documents() {}

    public static SourceFile read(IDocument document, Path path) {
        return new SourceFile(path, document.get().replace("\r\n", "\n").replace('\r', '\n'));
    }

    public static IRegion regionOf(IDocument document, SourceRange range) {
        int start = Editors.offset(document, range.line(), range.column());
        return new Region(start, Math.max(0, Editors.offset(document, range.endLine(), range.endColumn()) - start));
    }

    /** The offset in Sonde's reading, or its end if the document has changed since. */
    public static int offsetIn(SourceFile file, IDocument document, int offset) {
        try {
            int line = document.getLineOfOffset(offset);
            int last = file.text().length();
            return line >= file.lineAt(last)
                    ? last
                    : Math.min(last, file.lineRange(line + 1).start() + offset - document.getLineOffset(line));
        } catch (BadLocationException e) {
            return file.text().length();
        }
    }

    /** Makes an edit in the file's editor, as one step to undo, and leaves the saving to the user. Call this on the UI thread. */
    public static void apply(SourceEdit edit) {
        SourceRange place = edit.range();
        ITextEditor editor = Editors.open(Locations.of(place), true);
        if (editor == null || editor instanceof ITextEditorExtension2 guarded && !guarded.validateEditorInputState()) {
            return;
        }
        IDocument document = Editors.documentOf(editor);
        Optional<SourceEdit> moved = edit.in(read(document, place.file().path()));
        if (moved.isEmpty()) {
            editor.getEditorSite()
                    .getActionBars()
                    .getStatusLineManager()
                    .setErrorMessage(
                            "These lines have changed since Sonde read them. Save the file for a new quick fix.");
            return;
        }
        IRegion region = regionOf(document, moved.get().range());
        String text = edit.replacement().replace("\n", TextUtilities.getDefaultLineDelimiter(document));
        IRewriteTarget undo = editor.getAdapter(IRewriteTarget.class);
        undo.beginCompoundChange();
        try {
            document.replace(region.getOffset(), region.getLength(), text);
        } catch (BadLocationException e) {
            throw new IllegalStateException(e);
        } finally {
            undo.endCompoundChange();
        }
        editor.selectAndReveal(region.getOffset(), text.length());
    }
}
