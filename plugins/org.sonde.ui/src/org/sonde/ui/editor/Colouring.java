package org.sonde.ui.editor;

import java.util.EnumMap;
import java.util.Map;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.IExecutableExtension;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITypedRegion;
import org.eclipse.jface.text.Region;
import org.eclipse.jface.text.TextPresentation;
import org.eclipse.jface.text.presentation.IPresentationDamager;
import org.eclipse.jface.text.presentation.IPresentationRepairer;
import org.eclipse.jface.text.presentation.PresentationReconciler;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.graphics.Color;
import org.sonde.ide.Language;
import org.sonde.ide.Span;
import org.sonde.ui.shared.Palette;

/** Colours the language that its extension names after a colon. */
public final class Colouring extends PresentationReconciler implements IExecutableExtension {
    private Language language;

    @Override
    public void setInitializationData(IConfigurationElement element, String property, Object data) {
        language = Language.valueOf((String) data);
        Painter painter = new Painter();
        setDamager(painter, IDocument.DEFAULT_CONTENT_TYPE);
        setRepairer(painter, IDocument.DEFAULT_CONTENT_TYPE);
    }

    private final class Painter implements IPresentationDamager, IPresentationRepairer {
        private IDocument document;
        private String painted = "";

        @Override
        public void setDocument(IDocument changed) {
            document = changed;
        }

        /** The changed lines, and all after them if a comment has been opened or closed. */
        @Override
        public IRegion getDamageRegion(ITypedRegion partition, DocumentEvent event, boolean partitioningChanged) {
            if (document.getLength() > OpenFile.MAX_LENGTH) {
                return new Region(event.getOffset(), 0);
            }
            String text = document.get();
            int start = lineStart(text, event.getOffset());
            int end = lineEnd(
                    text,
                    event.getOffset()
                            + (event.getText() == null ? 0 : event.getText().length()));
            int endBefore = Math.max(0, Math.min(painted.length(), end + painted.length() - text.length()));
            boolean reaches = language.commentAround(text, end) < 0 != language.commentAround(painted, endBefore) < 0;
            painted = text;
            return new Region(start, (reaches ? text.length() : end) - start);
        }

        @Override
        public void createPresentation(TextPresentation presentation, ITypedRegion damage) {
            if (document.getLength() > OpenFile.MAX_LENGTH) {
                return;
            }
            painted = document.get();
            int from = damage.getOffset();
            int to = from + damage.getLength();
            Map<Span.Style, Color> colours = new EnumMap<>(Span.Style.class);
            presentation.setDefaultStyleRange(new StyleRange(from, to - from, null, null));
            for (Span span : language.spans(painted, lineStart(painted, from), lineEnd(painted, to))) {
                int start = Math.max(from, span.start());
                int end = Math.min(to, span.end());
                if (start < end) {
                    presentation.addStyleRange(new StyleRange(
                            start,
                            end - start,
                            colours.computeIfAbsent(
                                    span.style(),
                                    style -> Palette.valueOf(style.name()).color()),
                            null));
                }
            }
        }
    }

    private static int lineStart(String text, int offset) {
        return text.lastIndexOf('\n', offset - 1) + 1;
    }

    private static int lineEnd(String text, int offset) {
        int end = text.indexOf('\n', offset);
        return end < 0 ? text.length() : end;
    }
}
