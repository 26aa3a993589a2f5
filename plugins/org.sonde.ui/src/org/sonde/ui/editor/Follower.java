package org.sonde.ui.editor;

import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextInputListener;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.reconciler.IReconciler;
import org.eclipse.jface.text.reconciler.IReconcilingStrategy;
import org.sonde.ui.shared.Results;

/** A part of an editor that is brought up to date with each new reading of its document. */
abstract class Follower implements IReconciler, ITextInputListener {
    ITextViewer viewer;
    private final Consumer<Reading> listener = this::show;
    private OpenFile file;

    /** Runs on the UI thread, while the reading is current. */
    abstract void show(Reading reading);

    @Override
    public void install(ITextViewer target) {
        viewer = target;
        viewer.addTextInputListener(this);
        Results.onChange(viewer.getTextWidget(), () -> Optional.ofNullable(file).ifPresent(OpenFile::resultsChanged));
        inputDocumentChanged(null, viewer.getDocument());
    }

    @Override
    public void uninstall() {
        if (viewer != null) {
            viewer.removeTextInputListener(this);
            inputDocumentAboutToBeChanged(viewer.getDocument(), null);
        }
    }

    @Override
    public void inputDocumentAboutToBeChanged(IDocument before, IDocument after) {
        if (file != null) {
            file.leave(listener);
            file = null;
        }
    }

    @Override
    public void inputDocumentChanged(IDocument before, IDocument after) {
        file = OpenFile.follow(after, listener).orElse(null);
    }

    @Override
    public IReconcilingStrategy getReconcilingStrategy(String contentType) {
        return null;
    }

    Optional<Reading> ready() {
        return Optional.ofNullable(file).flatMap(OpenFile::ready);
    }
}
