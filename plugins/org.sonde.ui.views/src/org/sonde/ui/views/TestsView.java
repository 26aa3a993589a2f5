package org.sonde.ui.views;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.core.resources.IProject;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.sonde.ide.Testing;
import org.sonde.simulation.bench.Status;
import org.sonde.ui.build.TestDiagnosisJob;
import org.sonde.ui.build.TestRunJob;
import org.sonde.ui.build.TestStates;
import org.sonde.ui.build.TestStates.Activity;
import org.sonde.ui.build.TestStates.State;
import org.sonde.ui.run.DiagnoseWithWaveform;
import org.sonde.ui.shared.Editors;
import org.sonde.ui.shared.Focus;
import org.sonde.ui.shared.Palette;
import org.sonde.ui.shared.Results;
import org.sonde.workspace.Project;
import org.sonde.workspace.tests.TestCase;
import org.sonde.workspace.tests.TestResult;

/** The project's tests: runs them, shows how each ended, and leads from a failure to its diagnosis. */
public final class TestsView extends ResultView<TestStates> {
    private final Action runAll = Actions.of("Run All Tests", "run-all", () -> run(result().all()));
    private final Action runOne =
            Actions.of("Run Test", "run", () -> selected().map(List::of).ifPresent(this::run));
    private final Action diagnose =
            Actions.of("Diagnose Failure", "diagnosis", () -> failure().ifPresent(this::diagnose));
    private final Action stop = Actions.of("Stop", "stop", () -> TestRunJob.stopAll(Results.currentProject()));
    private Prose headline;
    private Rows<State> rows;
    private TestDetails details;
    /** Until the user chooses a row, the view follows a run to its first failure. */
    private boolean following;

    public TestsView() {
        super(TestStates.class);
    }

    @Override
    Control createContent(Composite parent) {
        headline = Prose.across(parent);
        SashForm sash = new SashForm(parent, SWT.HORIZONTAL);
        GridDataFactory.fillDefaults().grab(true, true).applyTo(sash);
        rows = new Rows<>(sash, State.class);
        rows.text("Test", 16, state -> state.test().name())
                .pictured(state -> Actions.image(iconOf(state)))
                .growing(1);
        rows.text("Status", 10, TestsView::status).fitting();
        rows.number(
                "Time",
                6,
                state ->
                        state.result().map(last -> Testing.seconds(last.took())).orElse(""));
        rows.onSelect(state -> {
            following = false;
            showSelected();
        });
        rows.onOpen(TestDetails::open);
        details = new TestDetails(sash, state -> run(List.of(state)), this::diagnose);
        sash.setWeights(36, 64);
        MenuManager menu = new MenuManager();
        for (Action action : List.of(runAll, runOne, diagnose, stop)) {
            getViewSite().getActionBars().getToolBarManager().add(action);
            menu.add(action);
        }
        rows.table().setMenu(menu.createContextMenu(rows.table()));
        Results.onChange(parent, this::enableActions);
        enableActions();
        return rows.table();
    }

    private static String iconOf(State state) {
        if (state.activity() != Activity.NONE) {
            return state.activity() == Activity.WAITING ? "test-new" : "test-running";
        }
        return state.result()
                .filter(last -> !state.outdated())
                .map(last -> "test-" + Testing.label(last.status()))
                .orElse("test-new");
    }

    private static String status(State state) {
        return switch (state.activity()) {
            case WAITING -> "waiting";
            case RUNNING -> "running";
            case DIAGNOSING -> "diagnosing";
            case NONE ->
                state.result()
                        .map(last -> Testing.label(last.status()) + (state.outdated() ? " before an edit" : ""))
                        .orElse("not run");
        };
    }

    static boolean endedAs(State state, Status status) {
        return state.result().filter(last -> last.status() == status).isPresent();
    }

    @Override
    void show(TestStates states) {
        if (states.all().isEmpty()) {
            showMessage(
                    "No test bench was found. A bench is a module or an entity that has no ports and instantiates the"
                            + " design. For any other kind, or for a command such as make, list \"tests\" in "
                            + Project.FILE_NAME + ".");
            return;
        }
        Optional<String> chosen = selected().map(state -> state.test().name());
        rows.set(states.all());
        Optional<State> followed = following
                ? rows.select(state -> state.activity() == Activity.RUNNING)
                        .or(() -> rows.select(state -> endedAs(state, Status.FAILED)))
                        .or(() -> rows.select(state -> endedAs(state, Status.UNDECIDED)))
                : Optional.empty();
        followed.or(() -> chosen.flatMap(
                        name -> rows.select(state -> state.test().name().equals(name))))
                .or(() -> rows.select(state -> true));
        summarize(states);
        showContent();
        showSelected();
    }

    private void summarize(TestStates states) {
        List<TestResult> current = states.all().stream()
                .filter(state -> !state.outdated()
                        && state.activity() != Activity.WAITING
                        && state.activity() != Activity.RUNNING)
                .flatMap(state -> state.result().stream())
                .toList();
        headline.write(() -> {
            headline.bold(Words.count(states.all().size(), "test"))
                    .plain(states.listed() ? " in " + Project.FILE_NAME : " found in the project's folder")
                    .plain(current.isEmpty() ? "." : ": ");
            if (!current.isEmpty()) {
                boolean good = current.stream().allMatch(TestResult::passed);
                int left = states.all().size() - current.size();
                headline.coloured(Testing.tally(current), good ? Palette.GOOD : Palette.BAD)
                        .plain(left == 0 ? "." : ", " + left + " still to run.");
            }
            headline.plain("  ").link(states.isBusy() ? "Stop" : "Run all", states.isBusy() ? stop::run : runAll::run);
        });
    }

    private void showSelected() {
        selected().ifPresent(state -> details.show(state, !result().isBusy()));
        enableActions();
    }

    private Optional<State> selected() {
        return rows.selected();
    }

    /** The selected test if it failed, or else the first that did. */
    private Optional<State> failure() {
        return Stream.concat(selected().stream(), result().all().stream())
                .filter(state -> endedAs(state, Status.FAILED))
                .findFirst();
    }

    private void enableActions() {
        TestStates states = Results.current(TestStates.class).orElse(null);
        boolean idle = states != null && !states.all().isEmpty() && !states.isBusy();
        runAll.setEnabled(idle);
        runOne.setEnabled(idle);
        diagnose.setEnabled(idle && states.all().stream().anyMatch(state -> endedAs(state, Status.FAILED)));
        stop.setEnabled(states != null && states.isBusy());
    }

    private void run(List<State> chosen) {
        IProject project = Results.currentProject();
        if (Editors.offerToSave(project)) {
            following = chosen.size() > 1;
            TestRunJob.start(project, chosen.stream().map(State::test).toList());
        }
    }

    /** The benches that passed go with it, since they clear lines and a fix must not break them. */
    private void diagnose(State failed) {
        IProject project = Results.currentProject();
        List<TestCase> tests = Stream.concat(
                        Stream.of(failed),
                        result().all().stream()
                                .filter(state -> state.test().bench() != null && endedAs(state, Status.PASSED)))
                .map(State::test)
                .toList();
        if (Editors.offerToSave(project)) {
            TestDiagnosisJob.start(project, tests);
            DiagnoseWithWaveform.showDiagnosis(project);
        }
    }

    @Override
    void follow(Focus.Selection selection) {
        // No signal or line of the design belongs to one test.
    }
}
