package org.sonde.ui.editor;

import java.util.List;
import java.util.stream.Stream;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextPresentationListener;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.ITextViewerExtension2;
import org.eclipse.jface.text.ITextViewerExtension4;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.TextPresentation;
import org.eclipse.swt.custom.StyleRange;
import org.sonde.ui.shared.Palette;

/** Greys what conditional directives switch off. */
public final class InactiveCode extends Follower implements ITextPresentationListener {
    private List<Position> inactive = List.of();

    @Override
    public void install(ITextViewer target) {
        super.install(target);
        ((ITextViewerExtension4) target).addTextPresentationListener(this);
    }

    @Override
    void show(Reading reading) {
        List<Position> now = reading.index().inactive().stream()
                .map(reading::regionOf)
                .map(region -> new Position(region.getOffset(), region.getLength()))
                .toList();
        if (now.equals(inactive)) {
            return;
        }
        List<Position> changed = Stream.concat(inactive.stream(), now.stream())
                .filter(position -> !position.isDeleted() && inactive.contains(position) != now.contains(position))
                .toList();
        inactive.forEach(reading.document()::removePosition);
        inactive = now;
        try {
            for (Position position : now) {
                reading.document().addPosition(position);
            }
        } catch (BadLocationException e) {
            throw new IllegalStateException(e);
        }
        changed.forEach(position -> ((ITextViewerExtension2) viewer)
                .invalidateTextPresentation(position.getOffset(), position.getLength()));
    }

    @Override
    public void applyTextPresentation(TextPresentation presentation) {
        IRegion extent = presentation.getExtent();
        for (Position position : inactive) {
            int start = Math.max(position.getOffset(), extent.getOffset());
            int end = Math.min(position.getOffset() + position.getLength(), extent.getOffset() + extent.getLength());
            if (start < end && !position.isDeleted()) {
                presentation.mergeStyleRange(new StyleRange(start, end - start, Palette.INACTIVE.color(), null));
            }
        }
    }

    @Override
    public void inputDocumentAboutToBeChanged(IDocument before, IDocument after) {
        super.inputDocumentAboutToBeChanged(before, after);
        if (before != null) {
            inactive.forEach(before::removePosition);
        }
        inactive = List.of();
    }
}
