package org.sonde.ui.editor;

import java.nio.file.Path;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.viewers.IPostSelectionProvider;
import org.sonde.ide.Occurrence;
import org.sonde.ide.Symbol;
import org.sonde.model.Location;
import org.sonde.model.Locations;
import org.sonde.ui.shared.Editors;
import org.sonde.ui.shared.Focus;

/** Shares the signal at the cursor with the views, and shows the place that they select. */
public final class SelectionLink extends Follower {
    private Symbol shared;
    private Path path;

    @Override
    public void install(ITextViewer target) {
        super.install(target);
        ((IPostSelectionProvider) target).addPostSelectionChangedListener(event -> {
            if (target.getTextWidget() != null
                    && target.getTextWidget().isFocusControl()
                    && event.getSelection() instanceof ITextSelection selection) {
                ready().ifPresent(reading -> share(reading, selection.getOffset()));
            }
        });
        Focus.onSelection(target.getTextWidget(), this, this::reveal);
    }

    @Override
    void show(Reading reading) {
        path = reading.index().file().path();
    }

    private void share(Reading reading, int offset) {
        Symbol symbol = reading.at(offset).map(Occurrence::symbol).orElse(null);
        if (symbol != null && symbol != shared && reading.facts() != null) {
            shared = symbol;
            reading.facts().signalsOf(symbol).stream()
                    .findFirst()
                    .ifPresent(signal -> Focus.select(this, signal.path(), Locations.of(signal.range())));
        }
    }

    private void reveal(Focus.Selection selection) {
        shared = null;
        Location place = selection.location();
        if (place != null
                && !(selection.source() instanceof SelectionLink)
                && !viewer.getTextWidget().isFocusControl()
                && Path.of(place.getFile()).toAbsolutePath().normalize().equals(path)) {
            int start = Editors.offset(viewer.getDocument(), place.getLine(), place.getColumn());
            int length =
                    Math.max(0, Editors.offset(viewer.getDocument(), place.getEndLine(), place.getEndColumn()) - start);
            viewer.setSelectedRange(start, length);
            viewer.revealRange(start, length);
        }
    }
}
