package org.sonde.ui.views;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.IToolBarManager;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.sonde.core.files.AtomicFiles;
import org.sonde.diagram.AutomatonDiagram;
import org.sonde.diagram.PictureFormat;
import org.sonde.diagram.Scene;
import org.sonde.model.Automaton;
import org.sonde.model.AutomatonState;
import org.sonde.model.AutomatonTransition;
import org.sonde.model.Location;
import org.sonde.ui.build.StateMachines;
import org.sonde.ui.shared.Editors;
import org.sonde.ui.shared.Focus;

/** One of the project's state machines as a diagram, with the facts of the selected state. */
public final class AutomataView extends ResultView<StateMachines> {
    private record Drawn(Automaton automaton, AutomatonDiagram diagram, Scene scene) {}

    private final Action export = Actions.of("Export as SVG...", "export", this::export);
    private Combo choice;
    private GraphCanvas canvas;
    private AutomatonFacts facts;
    private Background layouts;
    private Automaton automaton;
    private Drawn drawn;
    /** A state, a transition, or null. */
    private Object selected;
    /** The file that the user last went to, whose machine a new result starts with. */
    private IFile visited;

    public AutomataView() {
        super(StateMachines.class);
    }

    @Override
    Control createContent(Composite parent) {
        choice = new Combo(bar(parent, 1), SWT.READ_ONLY);
        choice.setToolTipText("The state machine");
        GridDataFactory.fillDefaults().grab(true, false).hint(100, SWT.DEFAULT).applyTo(choice);
        choice.addListener(SWT.Selection, event -> turnTo(result().automata().get(choice.getSelectionIndex())));
        SashForm sash = new SashForm(parent, SWT.VERTICAL);
        GridDataFactory.fillDefaults().grab(true, true).applyTo(sash);
        canvas = new GraphCanvas(sash, "State diagram");
        facts = new AutomatonFacts(sash, this::share);
        sash.setWeights(76, 24);
        sash.addListener(
                SWT.Resize,
                event ->
                        sash.setOrientation(sash.getSize().x > 1.4 * sash.getSize().y ? SWT.HORIZONTAL : SWT.VERTICAL));
        layouts = new Background(canvas, facts::say);
        canvas.addListener(SWT.MouseUp, event -> {
            if (event.button == 1 && event.count <= 1 && !canvas.wasDragged() && drawn != null) {
                share(subjectAt(event).orElse(null));
            }
        });
        canvas.addListener(
                SWT.MouseDoubleClick,
                event -> subjectAt(event).ifPresent(subject -> Editors.open(placeOf(subject), true)));
        canvas.addListener(SWT.KeyDown, event -> {
            if (event.character == SWT.CR && drawn != null) {
                Editors.open(placeOf(selected), true);
            }
        });
        IToolBarManager tools = getViewSite().getActionBars().getToolBarManager();
        canvas.zoomActions().forEach(tools::add);
        tools.add(export);
        export.setEnabled(false);
        onFile(canvas, this::visit);
        return canvas;
    }

    private Optional<Object> subjectAt(Event event) {
        return canvas.boxAt(event.x, event.y).map(box -> drawn.diagram.subject(box.part()));
    }

    private Location placeOf(Object subject) {
        return subject instanceof AutomatonState state
                ? state.getLocation()
                : subject instanceof AutomatonTransition move ? move.getLocation() : automaton.getLocation();
    }

    @Override
    void show(StateMachines machines) {
        List<Automaton> all = machines.automata();
        if (all.isEmpty()) {
            export.setEnabled(false);
            showMessage(
                    machines.obstacle() == null
                            ? "The design has no state machine, and the project has no KISS2 table."
                            : "Cannot find the automata: " + machines.obstacle());
            return;
        }
        choice.setItems(all.stream()
                .map(each -> each.getRegister() + "  (" + Words.place(each.getLocation()) + ")")
                .toArray(String[]::new));
        turnTo(first(each -> isSame(each, automaton))
                .or(() -> first(each -> isIn(each, visited)))
                .orElse(all.get(0)));
        showContent();
    }

    private Optional<Automaton> first(Predicate<Automaton> fits) {
        return Stream.concat(
                        Stream.ofNullable(automaton).filter(result().automata()::contains),
                        result().automata().stream())
                .filter(fits)
                .findFirst();
    }

    /** Across edits. */
    private static boolean isSame(Automaton one, Automaton other) {
        return other != null
                && one.getRegister().equals(other.getRegister())
                && one.getLocation().getFile().equals(other.getLocation().getFile());
    }

    private static boolean isIn(Automaton machine, IFile file) {
        return file != null
                && Editors.filesAt(Path.of(machine.getLocation().getFile())).anyMatch(file::equals);
    }

    private void visit(IFile file) {
        if (!file.equals(visited)) {
            visited = file;
            if (result() != null) {
                first(each -> isIn(each, file)).ifPresent(this::turnTo);
            }
        }
    }

    private void turnTo(Automaton next) {
        choice.select(result().automata().indexOf(next));
        if (next == automaton) {
            export.setEnabled(drawn != null);
            return;
        }
        boolean keepsPlace = isSame(next, automaton);
        automaton = next;
        drawn = null;
        selected = null;
        export.setEnabled(false);
        canvas.clear();
        facts.show(next, null);
        layouts.run(
                progress -> {
                    AutomatonDiagram diagram = new AutomatonDiagram(next);
                    return new Drawn(next, diagram, diagram.scene(progress));
                },
                laid -> {
                    drawn = laid;
                    canvas.show(laid.scene, keepsPlace ? "" : null);
                    export.setEnabled(true);
                    select(selected);
                });
    }

    private void share(Object subject) {
        select(subject);
        if (subject != null) {
            Focus.select(this, automaton.getRegister(), placeOf(subject));
        }
    }

    private void select(Object subject) {
        selected = subject;
        facts.show(automaton, subject);
        if (drawn != null) {
            canvas.highlight(
                    drawn.scene.areas().keySet().stream()
                            .filter(part -> subject != null && drawn.diagram.subject(part) == subject)
                            .toList(),
                    true);
        }
    }

    @Override
    void follow(Focus.Selection selection) {

        first(each -> moveAt(each, selection).isPresent() || each.getRegister().equals(selection.signal()))
                .ifPresent(found -> {
                    visited = found == automaton ? visited : null;
                    turnTo(found);
                    select(moveAt(found, selection).orElse(null));
                });
    }

    /** The transition that a selected line, such as a suspect's, makes. */
    private static Optional<AutomatonTransition> moveAt(Automaton machine, Focus.Selection selection) {
        return machine.getTransitions().stream()
                .filter(move -> move.getSource() != move.getTarget()
                        && Words.onSameLine(move.getLocation(), selection.location()))
                .findFirst();
    }

    private void export() {
        Scene scene = drawn.scene;
        Exports.ask(
                canvas.getShell(),
                drawn.automaton.getRegister().replaceAll("[^\\w.-]+", "_"),
                List.of(PictureFormat.SVG),
                (file, progress) -> AtomicFiles.write(file, AutomatonDiagram.svg(scene)));
    }
}
