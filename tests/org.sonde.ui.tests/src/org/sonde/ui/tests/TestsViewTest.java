package org.sonde.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.ui.texteditor.ITextEditor;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.sonde.ui.build.Markers;
import org.sonde.ui.settings.Preferences;
import org.sonde.ui.shared.Results;
import org.sonde.ui.views.Screen;
import org.sonde.workspace.Diagnosed;

class TestsViewTest extends InWorkbench {
    private static final String BOTH_BENCH =
            RunTest.BENCH.replace("module bench", "module both_tb").replace("sum !== a + b", "both !== (a & b)");

    private Screen tests;

    @BeforeEach
    void openTheView() throws Exception {
        design.write("adder.v", RunTest.ADDER);
        tests = Screen.open("tests");
    }

    @AfterEach
    void closeTheView() {
        Preferences.STORE.setToDefault(Preferences.SIMULATION_SECONDS);
        tests.close();
    }

    private void build() throws Exception {
        design.build();
        awaitJobs();
    }

    private void awaitStatuses(String... statuses) throws Exception {
        await("the statuses " + List.of(statuses), () -> tests.column("Status").equals(List.of(statuses)));
    }

    @Test
    void leadsFromAFailedTestToItsLineAndOnToAPass() throws Exception {
        build();
        tests.awaitText("No test bench was found");
        design.write("a.v", BOTH_BENCH);
        design.write("bench.v", RunTest.BENCH);
        build();
        tests.awaitText("2 tests found");
        assertEquals(List.of("both_tb", "bench"), tests.column("Test"));
        assertEquals(List.of(), design.markers(Markers.PROBLEM));

        tests.clickLink("Run all");
        awaitStatuses("passed", "failed");
        tests.awaitText("FAIL at 20");
        awaitJobs();
        assertEquals(1, design.markers(Markers.TEST).size());
        tests.openRow(1);
        ITextEditor editor = (ITextEditor) TestProject.page().getActiveEditor();
        String selected = ((ITextSelection) editor.getSelectionProvider().getSelection()).getText();
        assertTrue(selected.startsWith("if (sum !== a + b)"), selected);

        tests.awaitText("Find the faulty line");
        tests.clickLink("Find the faulty line");
        awaitJobs();
        Screen diagnosis = Screen.open("diagnosis");
        diagnosis.awaitText("+ sum <= a + b;");
        assertEquals("adder.v:4", diagnosis.column("Place").get(0));
        diagnosis.close();

        design.write("adder.v", RunTest.ADDER.replace("a - b", "a + b"));
        build();
        tests = Screen.open("tests");
        awaitStatuses("passed before an edit", "failed before an edit");
        assertEquals(List.of(), design.markers(Markers.SUSPECT));
        assertEquals(List.of(), design.markers(Markers.TEST));
        assertTrue(Results.absence(Diagnosed.class).contains("Run them again"), Results.absence(Diagnosed.class));
        tests.selectRow(1);
        tests.clickLink("Run again");
        awaitStatuses("passed before an edit", "passed");
    }

    @Test
    void aCommandRunsOnlyOnAClickAndCanBeStopped() throws Exception {
        design.write("bench.v", BOTH_BENCH);
        design.write("sonde.json", """
                {"tests": [{"name": "flow", "command": "touch ran; echo begun; exec sleep 600"}, {"bench": "bench.v"}]}""");
        build();
        design.write("adder.v", RunTest.ADDER + "\n");
        build();
        awaitStatuses("not run", "not run");
        assertFalse(design.project.getLocation().append("ran").toFile().exists());

        tests.clickLink("Run all");
        awaitStatuses("running", "waiting");
        await("the output so far", () -> tests.text().endsWith("begun\n"));
        tests.clickLink("Stop");
        awaitStatuses("not run", "not run");

        Preferences.STORE.setValue(Preferences.SIMULATION_SECONDS, 3);
        tests.awaitText("Run all");
        tests.clickLink("Run all");
        awaitStatuses("undecided", "passed");
    }
}
