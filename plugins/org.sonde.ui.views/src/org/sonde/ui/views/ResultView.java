package org.sonde.ui.views;

import java.util.function.Consumer;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StackLayout;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Widget;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.ISelectionListener;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.part.ViewPart;
import org.sonde.ui.shared.Focus;
import org.sonde.ui.shared.Results;
import org.sonde.ui.shared.UiThread;

/** A view of one kind of result of the current project. While there is none, it says why. */
abstract class ResultView<T> extends ViewPart {
    private final Class<T> kind;
    private final StackLayout pages = new StackLayout();
    private Composite content;
    private Composite blank;
    private Label message;
    private T shown;

    ResultView(Class<T> kind) {
        this.kind = kind;
    }

    /** Fills a grid of one column, and returns the control that takes the keyboard. */
    abstract Control createContent(Composite parent);

    /** Shows a new result, and ends with {@link #showContent} or {@link #showMessage}, now or later. */
    abstract void show(T result);

    /** Follows what was selected in another part. */
    abstract void follow(Focus.Selection selection);

    /** Called when a result of another kind has changed. */
    void othersChanged() {}

    @Override
    public final void createPartControl(Composite parent) {
        parent.setLayout(pages);
        blank = new Composite(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults().margins(16, 12).applyTo(blank);
        message = new Label(blank, SWT.WRAP);
        GridDataFactory.fillDefaults().grab(true, true).hint(100, SWT.DEFAULT).applyTo(message);
        content = new Composite(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(content);
        content.setData(createContent(content));
        Results.onChange(parent, this::refresh);
        Focus.onSelection(parent, this, selection -> {
            if (hasContent()) {
                follow(selection);
            }
        });
        showMessage("");
        refresh();
    }

    private void refresh() {
        T latest = Results.current(kind).orElse(null);
        boolean changed = latest != shown;
        shown = latest;
        if (latest == null) {
            showMessage(Results.absence(kind));
        } else if (changed) {
            show(latest);
        } else {
            othersChanged();
        }
    }

    /** The latest result, or null. */
    final T result() {
        return shown;
    }

    final boolean hasContent() {
        return pages.topControl == content;
    }

    /** Catches up with the selection, too. Work that ends after its result was withdrawn shows nothing. */
    final void showContent() {
        if (shown != null && !hasContent()) {
            turnTo(content);
            UiThread.later(() -> Focus.selection()
                    .filter(selection -> !content.isDisposed() && hasContent())
                    .ifPresent(this::follow));
        }
    }

    final void showMessage(String text) {
        message.setText(LegacyActionTools.escapeMnemonics(text));
        turnTo(blank);
    }

    private void turnTo(Composite page) {
        pages.topControl = page;
        page.getParent().layout();
    }

    /** Tells a listener of each file that the user selects or edits while the view lives, starting with the present one. */
    final void onFile(Widget owner, Consumer<IFile> listener) {
        IWorkbenchPage page = getSite().getPage();
        ISelectionListener follower = (part, selection) -> {
            Object chosen = part instanceof IEditorPart editor
                    ? editor.getEditorInput()
                    : selection instanceof IStructuredSelection items ? items.getFirstElement() : null;
            if (Adapters.adapt(chosen, IResource.class) instanceof IFile file && file.getLocation() != null) {
                listener.accept(file);
            }
        };
        page.addPostSelectionListener(follower);
        owner.addListener(SWT.Dispose, event -> page.removePostSelectionListener(follower));
        follower.selectionChanged(null, page.getSelection(IPageLayout.ID_PROJECT_EXPLORER));
        follower.selectionChanged(page.getActivePart(), page.getSelection());
    }

    /** A row of controls across the top of the content. */
    static Composite bar(Composite parent, int columns) {
        Composite bar = new Composite(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults()
                .numColumns(columns)
                .margins(6, 4)
                .spacing(8, 0)
                .applyTo(bar);
        GridDataFactory.fillDefaults().grab(true, false).applyTo(bar);
        return bar;
    }

    /** Runs the latest of a view's slow jobs; one that refuses its input shows why in place of the content. */
    final Background background() {
        return new Background(content, this::showMessage);
    }

    @Override
    public final void setFocus() {
        (hasContent() ? (Control) content.getData() : blank).setFocus();
    }

    @Override
    public <A> A getAdapter(Class<A> adapter) {
        return adapter == Control.class ? adapter.cast(pages.topControl) : super.getAdapter(adapter);
    }
}
