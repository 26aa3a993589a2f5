package org.sonde.ui.editor;

import java.util.HashMap;
import java.util.Map;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.ITextViewerExtension5;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.source.IAnnotationModel;
import org.eclipse.jface.text.source.IAnnotationModelListener;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.swt.custom.LineBackgroundEvent;
import org.eclipse.swt.custom.LineBackgroundListener;
import org.eclipse.ui.texteditor.SimpleMarkerAnnotation;
import org.sonde.ui.build.Markers;
import org.sonde.ui.shared.Palette;
import org.sonde.ui.shared.UiThread;

/** Shades the lines of suspects, the first most strongly. */
public final class SuspectShading extends Follower implements LineBackgroundListener {
    private final IAnnotationModelListener listener = changed -> UiThread.later(this::collect);
    private IAnnotationModel model;
    private Map<Integer, Position> byRank = Map.of();

    @Override
    public void install(ITextViewer target) {
        super.install(target);
        target.getTextWidget().addLineBackgroundListener(this);
    }

    @Override
    void show(Reading reading) {
        if (model == null) {
            model = ((ISourceViewer) viewer).getAnnotationModel();
            if (model != null) {
                model.addAnnotationModelListener(listener);
            }
        }
    }

    private void collect() {
        if (model == null || viewer.getTextWidget() == null) {
            return;
        }
        Map<Integer, Position> now = new HashMap<>();
        model.getAnnotationIterator().forEachRemaining(annotation -> {
            if (annotation instanceof SimpleMarkerAnnotation marked
                    && Markers.SUSPECT.equals(marked.getType())
                    && model.getPosition(marked) != null) {
                now.put(marked.getMarker().getAttribute(Markers.RANK, 1), model.getPosition(marked));
            }
        });
        if (!now.equals(byRank)) {
            viewer.getTextWidget().redraw();
        }
        byRank = now;
    }

    @Override
    public void lineGetBackground(LineBackgroundEvent event) {
        int start = viewer instanceof ITextViewerExtension5 folded
                ? folded.widgetOffset2ModelOffset(event.lineOffset)
                : event.lineOffset;
        byRank.forEach((rank, position) -> {
            if (!position.isDeleted() && position.overlapsWith(start, event.lineText.length())) {
                event.lineBackground = Palette.blend(
                        viewer.getTextWidget().getBackground(), Palette.BAD_SHADE.color(), 0.25 + 0.75 / rank);
            }
        });
    }

    @Override
    public void inputDocumentAboutToBeChanged(IDocument before, IDocument after) {
        super.inputDocumentAboutToBeChanged(before, after);
        if (model != null) {
            model.removeAnnotationModelListener(listener);
        }
        model = null;
        byRank = Map.of();
    }
}
