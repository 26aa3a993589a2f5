package org.sonde.ui.views;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.core.resources.IResourceChangeEvent;
import org.eclipse.core.resources.IResourceChangeListener;
import org.eclipse.core.resources.IResourceDelta;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.IToolBarManager;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Spinner;
import org.eclipse.ui.IMemento;
import org.eclipse.ui.IViewSite;
import org.eclipse.ui.PartInitException;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Problem;
import org.sonde.diagram.ColourScheme;
import org.sonde.diagram.FailMapPicture;
import org.sonde.diagram.PictureFormat;
import org.sonde.memory.repair.FailMap;
import org.sonde.memory.repair.Repair;
import org.sonde.ui.build.Built;
import org.sonde.ui.build.Guarded;
import org.sonde.ui.shared.Editors;
import org.sonde.ui.shared.Focus;
import org.sonde.ui.shared.Palette;
import org.sonde.ui.shared.UiThread;

/** A memory's fail map with the spares that repair it, or the reason why they cannot. */
public final class MemoryView extends ResultView<Built> {
    private static final String ROWS = "spareRows";
    private static final String COLUMNS = "spareColumns";
    private static final int USUAL_SPARES = 2;
    private static final int MOST_SPARES = 9999;

    private record Drawn(Repair repair, FailMapPicture picture, FailMapCanvas.Recording recording) {}

    private final Action export = Actions.of("Export as SVG...", "export", this::export);
    private IMemento saved;
    private Spinner rows;
    private Spinner columns;
    private Prose verdict;
    private ScrolledComposite scroller;
    private FailMapCanvas canvas;
    private Background repairs;
    private volatile Path file;
    private Drawn drawn;

    public MemoryView() {
        super(Built.class);
    }

    @Override
    public void init(IViewSite site, IMemento memento) throws PartInitException {
        super.init(site, memento);
        saved = memento;
    }

    @Override
    public void saveState(IMemento memento) {
        if (rows != null && !rows.isDisposed()) {
            memento.putInteger(ROWS, rows.getSelection());
            memento.putInteger(COLUMNS, columns.getSelection());
        }
    }

    @Override
    Control createContent(Composite parent) {
        Composite bar = bar(parent, 4);
        rows = spares(bar, "Spare &rows", ROWS);
        columns = spares(bar, "&columns", COLUMNS);
        SashForm sash = new SashForm(parent, SWT.VERTICAL);
        GridDataFactory.fillDefaults().grab(true, true).applyTo(sash);
        scroller = new ScrolledComposite(sash, SWT.H_SCROLL | SWT.V_SCROLL);
        canvas = new FailMapCanvas(scroller);
        scroller.setContent(canvas);
        scroller.setExpandHorizontal(true);
        scroller.setExpandVertical(true);
        verdict = new Prose(sash, SWT.V_SCROLL);
        sash.setWeights(78, 22);
        repairs = new Background(canvas, this::refused);
        IToolBarManager tools = getViewSite().getActionBars().getToolBarManager();
        tools.add(Actions.of("Choose a Fail Map...", "open", this::choose));
        tools.add(export);
        export.setEnabled(false);
        verdict.write(() -> verdict.plain("Select a CSV file of faulty cells, under the header row,column, or ")
                .link("choose one", this::choose)
                .plain("."));
        onFile(canvas, selected -> {
            Path path = selected.getLocation().toPath();
            if ("csv".equalsIgnoreCase(selected.getFileExtension()) && !path.equals(file)) {
                open(path);
            }
        });
        followEdits();
        return rows;
    }

    private Spinner spares(Composite bar, String label, String key) {
        new Label(bar, SWT.NONE).setText(label);
        Spinner spinner = new Spinner(bar, SWT.BORDER);
        spinner.setMaximum(MOST_SPARES);
        spinner.setSelection(Optional.ofNullable(saved)
                .map(memento -> memento.getInteger(key))
                .orElse(USUAL_SPARES));
        spinner.addListener(SWT.Modify, event -> allocate());
        return spinner;
    }

    private void followEdits() {
        IResourceChangeListener listener = event -> {
            if (Stream.ofNullable(file)
                    .flatMap(Editors::filesAt)
                    .map(found -> event.getDelta().findMember(found.getFullPath()))
                    .anyMatch(delta -> delta != null && delta.getFlags() != IResourceDelta.MARKERS)) {
                UiThread.later(this::allocate);
            }
        };
        ResourcesPlugin.getWorkspace().addResourceChangeListener(listener, IResourceChangeEvent.POST_CHANGE);
        canvas.addListener(SWT.Dispose, event -> ResourcesPlugin.getWorkspace().removeResourceChangeListener(listener));
    }

    private void choose() {
        FileDialog dialog = new FileDialog(canvas.getShell(), SWT.OPEN);
        dialog.setText("Choose a Fail Map");
        dialog.setFilterExtensions(new String[] {"*.csv", "*"});
        dialog.setFilterPath(Exports.currentFolder());
        Optional.ofNullable(dialog.open()).map(Path::of).ifPresent(this::open);
    }

    private void open(Path chosen) {
        file = chosen;
        canvas.show(null);
        allocate();
    }

    private void allocate() {
        if (file == null || canvas.isDisposed()) {
            return;
        }
        Path path = file;
        int spareRows = rows.getSelection();
        int spareColumns = columns.getSelection();
        ColourScheme colours = Drawing.colours();
        export.setEnabled(false);
        verdict.write(() -> verdict.plain("Allocating spares for " + path.getFileName() + "..."));
        repairs.run(
                progress -> {
                    Repair repair;
                    try {
                        repair = Repair.of(path, spareRows, spareColumns, progress);
                    } catch (BadInputException e) {
                        throw Problem.BAD_FAIL_MAP
                                .nowhere(Guarded.describe(e.diagnostic()))
                                .refusal();
                    }
                    FailMap map = repair.map();
                    FailMapPicture picture = new FailMapPicture(
                            repair.summary(),
                            map.rows(),
                            map.columns(),
                            map.cellRows(),
                            map.cellColumns(),
                            FailMapPicture.Patch.lines(repair.rows(), repair.columns()));
                    return new Drawn(repair, picture, new FailMapCanvas.Recording(picture, colours));
                },
                this::display);
    }

    private void display(Drawn next) {
        drawn = next;
        canvas.show(next.recording);
        scroller.setMinSize(
                (int) next.picture.area().width(), (int) next.picture.area().height());
        export.setEnabled(true);
        Repair repair = next.repair;
        verdict.write(() -> {
            verdict.bold(file.getFileName() + ": ");
            if (!repair.repairable()) {
                verdict.coloured("not repairable.", Palette.BAD).line().plain(Words.sentence(repair.reason()));
                return;
            }
            verdict.coloured("repairable.", Palette.GOOD);
            list("Rows to replace: ", repair.rows());
            list("Columns to replace: ", repair.columns());
            if (!repair.smallest()) {
                verdict.line().plain("The budget ended, so a repair with fewer spares may exist.");
            }
        });
    }

    private void list(String heading, List<Integer> lines) {
        verdict.line()
                .plain(heading
                        + (lines.isEmpty()
                                ? "none"
                                : lines.stream().map(String::valueOf).collect(Collectors.joining(", "))));
    }

    private void refused(String reason) {
        canvas.show(null);
        scroller.setMinSize(0, 0);
        verdict.write(() -> verdict.coloured(reason, Palette.BAD));
    }

    @Override
    void show(Built built) {
        showContent();
    }

    @Override
    void follow(Focus.Selection selection) {
        // A fail map has no signals and no places in the design.
    }

    private void export() {
        FailMapPicture picture = drawn.picture;
        Exports.ask(
                canvas.getShell(),
                file.getFileName().toString().replaceFirst("\\.[^.]*$", ""),
                List.of(PictureFormat.SVG),
                (target, progress) -> picture.saveAsSvg(target));
    }
}
