package org.sonde.ui.editor;

import java.nio.file.Path;
import java.util.Set;
import org.eclipse.core.runtime.IAdapterFactory;
import org.eclipse.ui.texteditor.ITextEditor;
import org.eclipse.ui.views.contentoutline.IContentOutlinePage;
import org.sonde.ide.Language;

/** Gives the Generic Editor an outline for Verilog and VHDL. */
public final class Outlines implements IAdapterFactory {
    @Override
    public <T> T getAdapter(Object adaptable, Class<T> type) {
        return adaptable instanceof ITextEditor editor
                        && editor.getEditorInput() != null
                        && Language.of(Path.of(editor.getEditorInput().getName()))
                                .filter(Set.of(Language.VERILOG, Language.VHDL)::contains)
                                .isPresent()
                ? type.cast(new Outline(editor))
                : null;
    }

    @Override
    public Class<?>[] getAdapterList() {
        return new Class<?>[] {IContentOutlinePage.class};
    }
}
