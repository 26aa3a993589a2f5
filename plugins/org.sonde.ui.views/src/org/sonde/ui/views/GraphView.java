package org.sonde.ui.views;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.eclipse.core.resources.IProject;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.IToolBarManager;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.action.Separator;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.sonde.diagram.Diagram;
import org.sonde.diagram.Framing;
import org.sonde.diagram.Part;
import org.sonde.diagram.PictureFormat;
import org.sonde.diagram.Scene;
import org.sonde.diagram.SceneLayout;
import org.sonde.diagram.Sketch;
import org.sonde.model.Diagnosis;
import org.sonde.model.Report;
import org.sonde.model.Suggestion;
import org.sonde.model.Suspect;
import org.sonde.ui.shared.Editors;
import org.sonde.ui.shared.Focus;
import org.sonde.ui.shared.Results;
import org.sonde.workspace.Analysis;
import org.sonde.workspace.Diagnosed;
import org.sonde.workspace.Suggestions;

/** The transaction graph, coloured by score, with the monitors and the suspects. */
public final class GraphView extends ResultView<Analysis> {
    private static final String KEEP_PLACE = "";

    /** What a diagram is made of. The model's objects are equal only to themselves. */
    private record Inputs(
            IProject project, Report report, double lowScore, Diagnosis diagnosis, List<String> proposed) {}

    /** @param chosen null for the diagram's own opening */
    private record Drawn(Inputs inputs, Diagram diagram, Framing chosen, Scene scene) {
        Framing framing() {
            return chosen == null ? diagram.opening() : chosen;
        }
    }

    private final Action cone =
            Actions.of("Focus on the Selected Signal's Cone", "cone", IAction.AS_CHECK_BOX, this::toggleCone);
    private final Action deeper = Actions.of("Deepen the Cone", null, () -> deepen(1));
    private final Action shallower = Actions.of("Shorten the Cone", null, () -> deepen(-1));
    private final Action export = Actions.of("Export as SVG, PNG or DOT...", "export", this::export);
    private GraphCanvas canvas;
    private Background layouts;
    private Inputs inputs;
    private Drawn drawn;
    /** The ids of the selected part, or of a suspect's chain. */
    private List<String> selected = List.of();

    public GraphView() {
        super(Analysis.class);
    }

    @Override
    Control createContent(Composite parent) {
        canvas = new GraphCanvas(parent, "Transaction graph");
        GridDataFactory.fillDefaults().grab(true, true).applyTo(canvas);
        layouts = new Background(canvas, this::refused);
        canvas.addListener(SWT.MouseUp, event -> {
            if (event.button == 1 && event.count <= 1 && !canvas.wasDragged()) {
                click(event.x, event.y);
            }
        });
        canvas.addListener(
                SWT.MouseDoubleClick,
                event -> canvas.boxAt(event.x, event.y)
                        .filter(box -> !canvas.isOnToggle(box, event.x, event.y))
                        .ifPresent(box -> open(box.part())));
        canvas.addListener(SWT.KeyDown, event -> {
            if (event.character == SWT.CR) {
                selectedPart().ifPresent(this::open);
            }
        });
        canvas.addListener(SWT.MenuDetect, event -> {
            Point at = canvas.toControl(event.x, event.y);
            canvas.boxAt(at.x, at.y).ifPresent(box -> select(box.part()));
        });
        MenuManager menu = new MenuManager();
        menu.setRemoveAllWhenShown(true);
        menu.addMenuListener(this::fill);
        canvas.setMenu(menu.createContextMenu(canvas));
        IToolBarManager tools = getViewSite().getActionBars().getToolBarManager();
        tools.add(cone);
        tools.add(Actions.of("Fold All", "fold", () -> reframe(framing -> new Framing(Set.of(), null, 0), null)));
        canvas.zoomActions().forEach(tools::add);
        tools.add(export);
        updateActions();
        return canvas;
    }

    private void fill(IMenuManager menu) {
        selectedPart().ifPresent(part -> {
            menu.add(Actions.of(part.isGroup() ? "Fold or Unfold" : "Open Declaration", null, () -> open(part)));
            Suspect suspect = drawn.diagram.marks().suspect(part.vertex());
            if (suspect != null) {
                menu.add(Actions.of(
                        "Open Suspect " + suspect.getName(), null, () -> Editors.open(suspect.getLocation(), true)));
            }
            if (!part.isGroup()) {
                menu.add(Actions.of(
                        "Focus on This Cone", "cone", () -> reframe(framing -> framing.focused(part.id(), 0), null)));
            }
            if (drawn.scene.shownAs(part) != part || isCone()) {
                menu.add(
                        Actions.of("Show in Its Group", null, () -> reframe(framing -> framing.revealing(part), null)));
            }
            menu.add(new Separator());
        });
        if (isCone()) {
            menu.add(deeper);
            menu.add(shallower);
        }
        menu.add(Actions.of("Unfold All", null, () -> reframe(framing -> drawn.diagram.unfolded(), null)));
        menu.add(export);
    }

    @Override
    void show(Analysis analysis) {
        othersChanged();
    }

    @Override
    void othersChanged() {
        Inputs latest = new Inputs(
                Results.currentProject(),
                result().report(),
                result().lowScore(),
                Results.current(Diagnosed.class)
                        .map(diagnosed -> diagnosed.report().getDiagnosis())
                        .orElse(null),
                Results.current(Suggestions.class).stream()
                        .flatMap(suggestions -> suggestions.monitors().stream())
                        .map(Suggestion::getSignal)
                        .toList());
        if (!latest.equals(inputs) || !hasContent() && drawn != null) {
            if (inputs == null || !Objects.equals(inputs.project, latest.project)) {
                drawn = null;
                selected = List.of();
                showMessage("Laying out the diagram...");
            }
            inputs = latest;
            draw(drawn == null ? null : drawn.chosen, drawn == null ? null : KEEP_PLACE);
        }
    }

    private void reframe(UnaryOperator<Framing> change, String anchor) {
        if (drawn != null) {
            canvas.say("Laying out...");
            draw(change.apply(drawn.framing()), anchor);
        }
    }

    private void draw(Framing chosen, String anchor) {
        Inputs from = inputs;
        Diagram known = drawn != null && drawn.inputs == from ? drawn.diagram : null;
        layouts.run(
                progress -> {
                    Diagram diagram = known != null
                            ? known
                            : new Diagram(from.report, from.lowScore, from.diagnosis, from.proposed);
                    return new Drawn(
                            from,
                            diagram,
                            chosen,
                            SceneLayout.of(diagram.sketch(chosen == null ? diagram.opening() : chosen), progress));
                },
                next -> {
                    drawn = next;
                    showContent();
                    canvas.show(next.scene, anchor);
                    highlight(anchor == null && !isCone());
                });
    }

    /** A framing that is too large leaves the last one in place, unless that shows an older design. */
    private void refused(String reason) {
        if (drawn != null && drawn.inputs == inputs) {
            canvas.say(Words.sentence(reason));
            updateActions();
        } else if (drawn != null) {
            drawn = null;
            draw(null, null);
        } else {
            showMessage(Words.sentence(reason));
        }
    }

    private void click(int x, int y) {
        Sketch.Box box = canvas.boxAt(x, y).orElse(null);
        if (box != null && canvas.isOnToggle(box, x, y)) {
            open(box.part());
        } else {
            select(box == null ? null : box.part());
        }
    }

    private void select(Part part) {
        selected = part == null ? List.of() : List.of(part.id());
        highlight(false);
        if (part != null && part.kind() != Part.Kind.FAMILY) {
            Focus.select(this, part.id(), part.isGroup() ? null : part.vertex().getLocation());
        }
    }

    private void open(Part part) {
        if (part.isGroup()) {
            reframe(framing -> framing.toggled(part), part.id());
        } else {
            Editors.open(part.vertex().getLocation(), true);
        }
    }

    @Override
    void follow(Focus.Selection selection) {
        List<String> chain = Stream.ofNullable(inputs.diagnosis)
                .flatMap(diagnosis -> diagnosis.getSuspects().stream())
                .filter(suspect -> suspect.getLocation() == selection.location())
                .flatMap(suspect -> suspect.getChain().stream())
                .map(step -> Signals.withoutIndices(step.getSignal()))
                .toList();
        selected = chain.isEmpty() ? Signals.of(selection).stream().toList() : chain;
        highlight(true);
        selectedPart()
                .filter(part -> isCone() && !part.isGroup() && drawn.scene.shownAs(part) == null)
                .ifPresent(part -> reframe(framing -> framing.focused(part.id(), 0), null));
    }

    private void highlight(boolean reveal) {
        if (drawn != null) {
            canvas.highlight(
                    selected.stream()
                            .flatMap(id -> drawn.diagram.find(id).stream())
                            .toList(),
                    reveal);
        }
        updateActions();
    }

    private Optional<Part> selectedPart() {
        return drawn == null
                ? Optional.empty()
                : selected.stream().findFirst().flatMap(drawn.diagram::find).filter(part -> part.parent() != null);
    }

    private boolean isCone() {
        return drawn != null && drawn.scene.sketch().focus() != null;
    }

    private void updateActions() {
        cone.setChecked(isCone());
        cone.setEnabled(
                isCone() || selectedPart().filter(part -> !part.isGroup()).isPresent());
        shallower.setEnabled(isCone() && drawn.scene.sketch().depth() > 1);
        export.setEnabled(drawn != null);
    }

    private void toggleCone() {
        reframe(
                framing -> framing.focused(
                        isCone() ? null : selectedPart().map(Part::id).orElse(null), 0),
                null);
    }

    private void deepen(int arcs) {
        reframe(framing -> framing.focused(framing.focus(), drawn.scene.sketch().depth() + arcs), null);
    }

    private void export() {
        Sketch sketch = drawn.scene.sketch();
        Exports.ask(
                canvas.getShell(),
                drawn.inputs.project.getName(),
                List.of(PictureFormat.values()),
                (file, progress) -> PictureFormat.of(file).orElseThrow().save(sketch, file, progress));
    }
}
