package org.sonde.ui.views;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IncrementalProjectBuilder;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ILogListener;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Platform;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextOperationTarget;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.texteditor.ITextEditor;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.sonde.diagnosis.ranking.TestRun;
import org.sonde.model.Suggestion;
import org.sonde.ui.build.ProjectJob;
import org.sonde.ui.build.SondeNature;
import org.sonde.ui.settings.Preferences;
import org.sonde.ui.shared.Editors;
import org.sonde.ui.shared.Focus;
import org.sonde.ui.shared.Results;
import org.sonde.ui.shared.UiThread;
import org.sonde.workspace.Diagnosed;
import org.sonde.workspace.Suggestions;

/** The views on the DCT, which is built and diagnosed once for all of them. */
class ViewsTest {
    private static final String FAULTY = "inner_diff <= {sum1[12], sum1} - sum2";
    private static final List<IStatus> ERRORS = new CopyOnWriteArrayList<>();
    private static final ILogListener LOG = (status, plugin) -> {
        if (status.matches(IStatus.ERROR)) {
            ERRORS.add(status);
        }
    };
    private static IProject dct;

    @BeforeAll
    static void diagnoseTheExample() throws Exception {
        Platform.addLogListener(LOG);
        Preferences.STORE.setValue(Preferences.WHAT_IF_SECONDS, Screen.PATIENCE_SECONDS / 4);
        UiThread.page().getWorkbenchWindow().getShell().setSize(1300, 880);
        dct = ResourcesPlugin.getWorkspace().getRoot().getProject("viewed");
        dct.create(null);
        dct.open(null);
        Path example = Path.of(System.getProperty("sonde.root"), "examples/dct");
        try (Stream<Path> files = Files.walk(example)) {
            for (Path file :
                    files.skip(1).filter(file -> !file.endsWith(".project")).toList()) {
                Files.copy(file, dct.getLocation().toPath().resolve(example.relativize(file)));
            }
        }
        dct.refreshLocal(IResource.DEPTH_INFINITE, null);
        SondeNature.set(dct, true);
        dct.build(IncrementalProjectBuilder.INCREMENTAL_BUILD, null);
        Screen.await("the jobs after the build", () -> Job.getJobManager().find(ProjectJob.FAMILY).length == 0);
    }

    @BeforeEach
    void lookAtTheExample() {
        Results.setCurrentProject(null);
        Results.setCurrentProject(dct);
    }

    @AfterEach
    void closeTheViews() {
        IWorkbenchPage page = UiThread.page();
        page.closeAllEditors(false);

        Stream.of(page.getViewReferences())
                .filter(view -> view.getId().startsWith("org.sonde.ui.views."))
                .forEach(view -> {
                    page.setPartState(view, IWorkbenchPage.STATE_RESTORED);
                    page.hideView(view);
                });
        assertEquals(List.of(), ERRORS);
    }

    @AfterAll
    static void deleteTheExample() throws CoreException {
        Platform.removeLogListener(LOG);
        dct.delete(true, true, null);
    }

    private static ITextEditor editor() {
        return (ITextEditor) UiThread.page().getActiveEditor();
    }

    private static String selectedSource() {
        return ((ITextSelection) editor().getSelectionProvider().getSelection()).getText();
    }

    private static String focused() {
        return Focus.selection().orElseThrow().signal();
    }

    @Test
    void everyViewSaysWhyItIsEmptyAndThenRecovers() throws Exception {
        for (String name :
                List.of("hierarchy", "testability", "assertions", "diagnosis", "matrix", "graph", "memory")) {
            Screen screen = Screen.open(name);
            Results.setCurrentProject(null);
            screen.awaitText("Select a project");
            Results.setCurrentProject(dct);
            Screen.await(name + " to fill", () -> screen.all(Composite.class).count() > 1);
        }
    }

    @Test
    void aDesignWithoutAutomataSaysSo() throws Exception {
        Screen.open("automata").awaitText("The design has no state machine");
    }

    @Test
    void theDiagnosisLeadsToTheFaultyLineAndOffersItsFix() throws Exception {
        Screen screen = Screen.open("diagnosis");
        screen.awaitText("out_column is first wrong at 665 ns");
        assertEquals("dct_column_pass.v:47", screen.column("Place").get(0));
        assertTrue(
                screen.text().contains("columns.y6") && screen.text().contains("In columns, suspect:"), screen.text());
        screen.selectRow(0);
        assertEquals(FAULTY, selectedSource());

        IDocument document = Editors.documentOf(editor());
        String before = document.get();
        screen.clickLink("Apply");
        assertEquals(before.replace(FAULTY, "inner_diff <= {sum1[12], sum1} - {sum2[12], sum2}"), document.get());
        editor().getAdapter(ITextOperationTarget.class).doOperation(ITextOperationTarget.UNDO);
        assertEquals(before, document.get());
    }

    @Test
    void theWaveformAndTheChainChooseTheTime() throws Exception {
        Screen screen = Screen.open("diagnosis");
        screen.awaitTip("665 ns\nexpected 96'h000000000000000000000f5b\nactual 96'h0003b2000000000e78000f5b");
        TestRun run = Results.current(Diagnosed.class).orElseThrow().runs().get(0);
        screen.click("660 ns", 1);
        assertEquals("660 ns", run.describe(Focus.moment().orElseThrow().time()));
        screen.clickLink("dct_column_pass.v:63");
        assertEquals("655 ns", run.describe(Focus.moment().orElseThrow().time()));
        assertEquals("columns.y6", focused());
    }

    @Test
    void theMatrixStartsWithTheFailedRowsAndTheFirstSuspect() throws Exception {
        Screen screen = Screen.open("matrix");
        screen.awaitTip("665 ns at out_column failed");
        List<String> rows = screen.tips().keySet().stream()
                .filter(tip -> tip.matches("\\d+ ns at .*"))
                .toList();
        long failed = rows.stream().filter(tip -> tip.contains(" failed")).count();
        assertTrue(
                failed > 0
                        && failed < rows.size()
                        && rows.stream().limit(failed).allMatch(tip -> tip.contains(" failed")),
                rows.toString());
        String first = screen.tips().keySet().stream()
                .filter(tip -> tip.startsWith("dct"))
                .findFirst()
                .orElseThrow();
        assertTrue(first.contains(FAULTY) && first.contains("Suspect 1, one of"), first);
        String group = first.substring(first.indexOf("one of"));
        LongSupplier named = () -> screen.tips().keySet().stream()
                .filter(tip -> tip.endsWith(group))
                .count();
        assertTrue(named.getAsLong() <= 4);
        screen.press("Show All Equal");
        Screen.await("the equal columns", () -> named.getAsLong() > 4);
        screen.click(first, 2);
        assertEquals(FAULTY, selectedSource());
    }

    @Test
    void theTestabilityTableFiltersSortsAndSharesItsSelection() throws Exception {
        Screen screen = Screen.open("testability");
        screen.awaitText("122 signals");
        screen.only(Text.class).setText("COLUMNS.sum register");
        assertEquals(
                Set.of("columns.sum0", "columns.sum1", "columns.sum2", "columns.sum3"),
                Set.copyOf(screen.column("Signal")));
        TableColumn names = screen.only(Table.class).getColumn(0);
        names.notifyListeners(SWT.Selection, new Event());
        names.notifyListeners(SWT.Selection, new Event());
        assertEquals(List.of("columns.sum3", "columns.sum2", "columns.sum1", "columns.sum0"), screen.column("Signal"));
        screen.selectRow(1);
        assertEquals("columns.sum2", focused());

        screen.only(Text.class).setText("control.in_ready");
        screen.click("control.in_ready", 1);
        assertEquals("control.in_ready", focused());
        assertEquals(0, screen.only(Table.class).getSelectionIndex());
    }

    @Test
    void theHierarchyFollowsASelectedStatement() throws Exception {
        Screen screen = Screen.open("hierarchy");
        Screen.await("the tree", () -> screen.all(Tree.class).count() > 0);
        Focus.select(
                this,
                null,
                Results.current(Diagnosed.class)
                        .orElseThrow()
                        .report()
                        .getDiagnosis()
                        .getSuspects()
                        .get(0)
                        .getLocation());
        Tree tree = screen.only(Tree.class);
        Screen.await("a selection", () -> tree.getSelectionCount() == 1);
        assertEquals("inner_diff", tree.getSelection()[0].getText());
        assertEquals(
                "columns : dct_column_pass",
                tree.getSelection()[0].getParentItem().getText());
    }

    @Test
    void theGraphMarksTheSuspectUnfoldsFocusesAndOpensTheSource() throws Exception {
        Screen screen = Screen.open("graph");
        screen.awaitTip("Suspect 1: dct_column_pass.v:47");
        screen.press("Fit");
        assertFalse(screen.shows("columns.inner_sum\n"));
        screen.click("columns.inner_*", 2);
        screen.awaitTip("columns.inner_sum\n");
        screen.click("columns.inner_diff\n", 1);
        assertEquals("columns.inner_diff", focused());

        screen.press("Focus");
        screen.awaitTip("Cone of columns.inner_diff");
        screen.press("Fit");
        assertTrue(screen.shows("columns.sum2\n") && !screen.shows("columns.odd1\n"));
        screen.click("columns.sum2\n", 2);
        assertEquals("sum2", selectedSource());

        screen.press("Fold All");
        screen.awaitTip("dct: 122 signals");
        assertTrue(screen.shows("columns\n35 signals"));
    }

    @Test
    void anAssertionIsInsertedFromItsView() throws Exception {
        Screen screen = Screen.open("assertions");
        screen.awaitText("Insert the assertion");
        List<Suggestion> ranked =
                Results.current(Suggestions.class).orElseThrow().monitors();
        assertEquals(ranked.stream().map(Suggestion::getSignal).toList(), screen.column("Signal"));
        screen.clickLink("Insert the assertion");
        assertTrue(Editors.documentOf(editor())
                .get()
                .contains(ranked.get(0).getFix().getText() + "endmodule"));
    }
}
