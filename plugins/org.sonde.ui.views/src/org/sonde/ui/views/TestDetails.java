package org.sonde.ui.views;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.sonde.core.files.TextFiles;
import org.sonde.core.text.SourceRange;
import org.sonde.ide.Testing;
import org.sonde.model.Locations;
import org.sonde.simulation.bench.Status;
import org.sonde.ui.build.TestStates.Activity;
import org.sonde.ui.build.TestStates.State;
import org.sonde.ui.shared.Editors;
import org.sonde.ui.shared.Palette;
import org.sonde.workspace.tests.TestCase;
import org.sonde.workspace.tests.TestResult;

/** Beside the list of tests: what the selected one is, how it ended, and what it printed. */
final class TestDetails {
    private static final int REFRESH_MILLISECONDS = 250;
    private static final int LONGEST_SUMMARY = 240;

    private final Prose summary;
    private final StyledText output;
    private final Consumer<State> run;
    private final Consumer<State> diagnose;
    private final Runnable refresh = this::showOutput;
    private State shown;

    TestDetails(Composite parent, Consumer<State> run, Consumer<State> diagnose) {
        this.run = run;
        this.diagnose = diagnose;
        Composite pane = new Composite(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(pane);
        summary = Prose.across(pane);
        GridDataFactory.fillDefaults().applyTo(new Label(pane, SWT.SEPARATOR | SWT.HORIZONTAL));
        output = new StyledText(pane, SWT.READ_ONLY | SWT.H_SCROLL | SWT.V_SCROLL);
        output.setFont(JFaceResources.getTextFont());
        output.setMargins(8, 5, 8, 5);
        output.setAlwaysShowScrollBars(false);
        GridDataFactory.fillDefaults().grab(true, true).hint(100, 20).applyTo(output);
    }

    /** Opens the check that a test's result speaks of, or else its bench. */
    static void open(State state) {
        Optional<SourceRange> place = state.result().isPresent()
                ? Testing.placeOf(state.result().get(), TextFiles::read)
                : Testing.topOf(state.test(), TextFiles::read);
        place.ifPresent(range -> Editors.open(Locations.of(range), true));
    }

    /** @param idle no test of the project is running, so that another can be started */
    void show(State state, boolean idle) {
        shown = state;
        boolean ended = state.activity() == Activity.NONE || state.activity() == Activity.DIAGNOSING;
        Optional<TestResult> result = state.result().filter(last -> ended);
        summary.write(() -> {
            result.ifPresentOrElse(this::describe, () -> describe(state.test()));
            if (idle) {
                summary.line();
                if (TestsView.endedAs(state, Status.FAILED)) {
                    summary.link("Find the faulty line", () -> diagnose.accept(state))
                            .plain("    ");
                }
                summary.link(result.isPresent() ? "Run again" : "Run", () -> run.accept(state));
                if (state.outdated()) {
                    summary.coloured("    The sources have changed since this run.", Palette.MUTED);
                }
            }
        });
        output.getParent().layout();
        showOutput();
    }

    private void describe(TestCase test) {
        if (test.bench() == null) {
            summary.plain("Runs the command  ")
                    .code(String.join(" ", test.command().words()), Palette.TEXT);
        } else {
            summary.plain("Simulates "
                    + test.bench().files().stream()
                            .map(Path::getFileName)
                            .map(String::valueOf)
                            .collect(Collectors.joining(", "))
                    + " with the design.");
        }
    }

    private void describe(TestResult result) {
        String whole = summaryOf(result);
        summary.plain(
                whole.length() <= LONGEST_SUMMARY
                        ? whole
                        : whole.substring(0, whole.lastIndexOf(' ', LONGEST_SUMMARY) + 1) + "…");
        if (result.file() != null) {
            summary.plain("  ")
                    .link(
                            result.file().getFileName() + (result.line() > 0 ? ":" + result.line() : ""),
                            () -> open(shown));
        }
        if (result.test().bench() != null
                && !result.simulator().isEmpty()
                && !result.took().isZero()) {
            summary.coloured("  Simulated by " + result.simulator() + ".", Palette.MUTED);
        }
    }

    private static String summaryOf(TestResult result) {
        return Words.sentence(Testing.plain(result.summary()));
    }

    /** With a summary that is too long to stand above it, such as one that quotes a compiler. */
    private static String outputOf(TestResult result) {
        String whole = summaryOf(result);
        return Testing.plain(result.output()) + (whole.length() <= LONGEST_SUMMARY ? "" : whole.replace("; ", ";\n"));
    }

    /** Follows the output of a running test. */
    private void showOutput() {
        if (output.isDisposed()) {
            return;
        }
        String text = shown.printed() != null
                ? shown.printed().toString()
                : shown.result()
                        .filter(last -> shown.activity() != Activity.WAITING)
                        .map(TestDetails::outputOf)
                        .orElse("");
        if (!text.equals(output.getText())) {
            output.setText(text);
            output.setTopIndex(output.getLineCount() - 1);
        }
        output.getDisplay().timerExec(shown.printed() != null ? REFRESH_MILLISECONDS : -1, refresh);
    }
}
