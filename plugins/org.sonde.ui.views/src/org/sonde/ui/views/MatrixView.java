package org.sonde.ui.views;

import java.util.Optional;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.sonde.ui.shared.Focus;
import org.sonde.ui.shared.Palette;
import org.sonde.workspace.Diagnosed;

/** The TAB matrix behind the diagnosis. */
public final class MatrixView extends ResultView<Diagnosed> {
    private static final int EQUAL_SHOWN = 4;

    private final Action unfold = Actions.of(
            "Show All Equal Columns",
            "matrix",
            IAction.AS_CHECK_BOX,
            () -> Optional.ofNullable(result()).ifPresent(this::show));
    private Prose headline;
    private MatrixCanvas canvas;
    private Background sorting;

    public MatrixView() {
        super(Diagnosed.class);
    }

    @Override
    Control createContent(Composite parent) {
        sorting = background();
        headline = new Prose(parent, SWT.NONE);
        GridDataFactory.fillDefaults().grab(true, false).hint(100, SWT.DEFAULT).applyTo(headline.widget());
        canvas = new MatrixCanvas(parent, place -> Focus.select(this, null, place));
        GridDataFactory.fillDefaults().grab(true, true).applyTo(canvas);
        getViewSite().getActionBars().getToolBarManager().add(unfold);
        return canvas;
    }

    @Override
    void show(Diagnosed diagnosed) {
        int most = unfold.isChecked() ? Integer.MAX_VALUE : EQUAL_SHOWN;
        sorting.run(progress -> SortedMatrix.of(diagnosed, most), matrix -> {
            if (matrix.rows().isEmpty()) {
                showMessage("No monitor failed, so there is no matrix.");
                return;
            }
            headline.write(() -> headline.plain(Words.quality(diagnosed.report().getDiagnosis()))
                    .coloured("  Failed rows are red. A bar joins columns that are equal.", Palette.MUTED));
            canvas.show(matrix);
            showContent();
            canvas.getParent().layout();
        });
    }

    @Override
    void follow(Focus.Selection selection) {
        canvas.select(selection.location());
    }
}
