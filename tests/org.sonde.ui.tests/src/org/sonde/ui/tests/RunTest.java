package org.sonde.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.debug.core.ILaunchManager;
import org.eclipse.debug.ui.DebugUITools;
import org.eclipse.jface.text.Region;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.ui.console.ConsolePlugin;
import org.eclipse.ui.console.TextConsole;
import org.eclipse.ui.navigator.CommonNavigator;
import org.junit.jupiter.api.Test;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.files.TextFiles;
import org.sonde.core.jobs.DeepStack;
import org.sonde.core.jobs.Progress;
import org.sonde.ui.build.Markers;
import org.sonde.ui.build.StateMachines;
import org.sonde.ui.editor.SymbolHover;
import org.sonde.ui.run.RunConsole;
import org.sonde.ui.run.TestbenchShortcut;
import org.sonde.ui.settings.Preferences;
import org.sonde.ui.shared.Results;
import org.sonde.ui.start.ExampleWizard;
import org.sonde.workspace.Analysis;
import org.sonde.workspace.Diagnosed;
import org.sonde.workspace.InstalledSimulators;
import org.sonde.workspace.Project;
import org.sonde.workspace.Simulated;
import org.sonde.workspace.Testbench;

class RunTest extends InWorkbench {
    static final String ADDER = """
            module adder(input clk, input [3:0] a, input [3:0] b, output reg [3:0] sum, output reg [3:0] both);
                always @(posedge clk) begin
                    both <= a & b;
                    sum <= a - b;
                end
            endmodule
            """;
    static final String BENCH = """
            module bench;
                reg clk = 0;
                reg [3:0] a = 1, b = 0;
                wire [3:0] sum, both;
                adder dut(clk, a, b, sum, both);
                initial begin
                    repeat (12) begin
                        #5 clk = 1;
                        #5 clk = 0;
                        if (sum !== a + b) $display("FAIL at %0t", $time);
                        a = a * 5 + 1;
                        b = b * 5 + 3;
                    end
                    $finish;
                end
            endmodule
            """;

    private static void assumeInstalled(String program) {
        assumeTrue(
                Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                        .anyMatch(folder -> new File(folder, program).canExecute()),
                "needs " + program);
    }

    private IFile writeAdder() throws CoreException {
        assumeInstalled("iverilog");
        design.write(
                "sonde.json", "{\"top\": \"adder\", \"runs\": [{\"wave\": \"run.vcd\", \"expect\": \"good.vcd\"}]}");
        IFile bench = design.write("bench.v", BENCH);
        design.write("adder.v", ADDER.replace("a - b", "a + b"));
        record("good.vcd");
        design.write("adder.v", ADDER);
        design.build();
        return bench;
    }

    private void record(String name) throws CoreException {
        Path folder = design.project.getLocation().toPath();
        Simulated run = DeepStack.call(() -> InstalledSimulators.run(
                Project.open(folder, new Diagnostics()),
                new Testbench(List.of(folder.resolve("bench.v")), List.of(), folder, Testbench.DEFAULT_LIMIT),
                null,
                line -> {},
                Progress.NONE));
        design.write(name, TextFiles.read(run.wave()).text());
        run.delete();
    }

    private static void launch(IFile bench, String lastWords) throws Exception {
        DebugUITools.launch(TestbenchShortcut.configurationFor(bench), ILaunchManager.RUN_MODE);
        await("the console to say " + lastWords, () -> console().contains(lastWords));
        awaitJobs();
    }

    private static String console() {
        return Arrays.stream(ConsolePlugin.getDefault().getConsoleManager().getConsoles())
                .filter(console -> console.getName().equals(RunConsole.NAME))
                .map(console -> ((TextConsole) console).getDocument().get())
                .collect(Collectors.joining());
    }

    private IMarker firstSuspect() throws CoreException {
        return design.markers(Markers.SUSPECT).stream()
                .filter(marker -> marker.getAttribute(Markers.RANK, 0) == 1)
                .findFirst()
                .orElseThrow();
    }

    @Test
    void aFailingRunLeadsToItsLineAndTheFixedOneIsClean() throws Exception {
        IFile bench = writeAdder();
        launch(bench, "The first suspect is adder.v:4.");
        assertTrue(console().startsWith("FAIL at 20\n"), console());
        assertEquals("sum <= a - b;", TestProject.textAt(firstSuspect()));

        TestEditor adder = TestEditor.fix(firstSuspect());
        assertEquals(ADDER.replace("a - b", "a + b"), adder.text());
        adder.undo();
        assertEquals(ADDER, adder.text());
        String hover = new SymbolHover().getHoverInfo(adder.viewer(), new Region(adder.offsetOf("b;"), 1));
        assertTrue(hover.contains("Value: 4'b0011 at time 15"), hover);

        TestEditor.fix(firstSuspect()).save();
        design.build();
        awaitJobs();
        assertTrue(Results.absence(Diagnosed.class).contains("Run them again"), Results.absence(Diagnosed.class));
        launch(design.project.getFile("adder.v"), "bench passed: ");
        assertFalse(console().contains("FAIL"));
        assertEquals(List.of(), design.markers(Markers.SUSPECT));
        assertEquals(List.of(), design.markers(Markers.RUN_PROBLEM));
    }

    @Test
    void aConfiguredWaveformIsDiagnosedWhenItChanges() throws Exception {
        writeAdder();
        awaitJobs();
        assertEquals("run.vcd has not been recorded yet.", Results.absence(Diagnosed.class));
        record("run.vcd");
        design.build();
        awaitJobs();
        assertEquals(4, firstSuspect().getAttribute(IMarker.LINE_NUMBER));
        design.write("run.vcd", "not a waveform");
        design.build();
        awaitJobs();
        assertEquals(List.of(), design.markers(Markers.SUSPECT));
        assertEquals(
                "run.vcd",
                design.markers(Markers.RUN_PROBLEM).get(0).getResource().getName());
    }

    @Test
    void aBenchHasRunAsInItsContextMenu() throws Exception {
        CommonNavigator explorer = TestProject.select(design.write("bench.vhd", ""));
        Menu menu = explorer.getCommonViewer().getTree().getMenu();
        menu.notifyListeners(SWT.Show, new Event());
        List<String> entries = Arrays.stream(menu.getItems())
                .map(item -> item.getText().replace("&", ""))
                .toList();
        menu.notifyListeners(SWT.Hide, new Event());
        assertTrue(entries.contains("Run As"), entries.toString());
    }

    @Test
    void aBenchThatDoesNotCompileIsExplainedInTheConsole() throws Exception {
        writeAdder();
        launch(design.write("bench.v", BENCH.replace("adder dut", "nothing dut")), "Cannot diagnose: ");
        assertTrue(console().contains("nothing"), console());
    }

    @Test
    void theWizardsExampleIsDiagnosedWithoutASimulator() throws Exception {
        IProject project = design.project;
        design.delete();
        ExampleWizard.create(project, project.getWorkspace().newProjectDescription(project.getName()));
        design.build();
        await("suspects", () -> !design.markers(Markers.SUSPECT).isEmpty());
        assertEquals("dct_column_pass.v", firstSuspect().getResource().getName());
        assertEquals(List.of(), design.markers(Markers.PROBLEM));
    }

    @Test
    void aSuggestedAssertionIsInsertedInOneUndo() throws Exception {
        design.copyExample("dct");
        design.build();
        await(
                "a suggestion with a fix",
                () -> design.markers(Markers.SUGGESTION).stream()
                        .anyMatch(found -> !Markers.fixesOf(found).isEmpty()));
        IMarker marker = design.markers(Markers.SUGGESTION).stream()
                .filter(found -> !Markers.fixesOf(found).isEmpty())
                .findFirst()
                .orElseThrow();
        String before = TestEditor.open((IFile) marker.getResource()).text();
        TestEditor editor = TestEditor.fix(marker);
        String after = editor.text();
        assertTrue(after.contains("assert") && !before.contains("assert"), after);
        assertEquals(after, TestEditor.fix(marker).text());
        editor.undo();
        assertEquals(before, editor.text());
        TestEditor.fix(marker).save();
        design.build();
        assertEquals(List.of(), design.markers(Markers.PROBLEM));
        assertEquals(
                1,
                Results.of(design.project, Analysis.class)
                        .orElseThrow()
                        .design()
                        .assertions()
                        .size());
    }

    @Test
    void aVhdlBenchIsDiagnosed() throws Exception {
        Preferences.STORE.setValue(Preferences.WHAT_IF_SECONDS, 0);
        design.copyExample("receiver");
        design.build();
        launch(design.project.getFile("test/receiver_tb.vhd"), "The first suspect is ");
        assertTrue(console().contains("receiver_tb failed: "), console());
        assertTrue(design.markers(Markers.SUSPECT).stream()
                .anyMatch(marker -> marker.getResource().getName().equals("queue.vhd")
                        && marker.getAttribute(IMarker.LINE_NUMBER, 0) == 29));
        assertTrue(Results.of(design.project, StateMachines.class)
                .orElseThrow()
                .automata()
                .get(0)
                .isMeasured());
    }

    @Test
    void withoutExpectedValuesTheBenchJudgesTheRun() throws Exception {
        design.write("sonde.json", "{\"top\": \"adder\"}");
        design.write("adder.v", ADDER);
        IFile bench = design.write("checking.v", BENCH);
        design.build();
        launch(bench, "The first suspect is adder.v:4.");
    }
}
