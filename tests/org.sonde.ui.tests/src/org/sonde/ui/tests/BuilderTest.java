package org.sonde.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IncrementalProjectBuilder;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.NullProgressMonitor;
import org.eclipse.core.runtime.OperationCanceledException;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IViewPart;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.handlers.IHandlerService;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.part.ISetSelectionTarget;
import org.eclipse.ui.texteditor.ITextEditor;
import org.junit.jupiter.api.Test;
import org.sonde.ui.build.Markers;
import org.sonde.ui.build.NatureHandler;
import org.sonde.ui.build.SondeNature;
import org.sonde.ui.settings.Preferences;

class BuilderTest extends InWorkbench {
    private static final String GOOD = """
            // Größe: 1
            module top(input a, output y);
                /* é */ assign y = a;
            endmodule
            """;
    private static final String BAD = GOOD.replace("= a", "= missing");

    private IMarker onlyProblem() throws CoreException {
        design.build();
        List<IMarker> markers = design.markers(Markers.PROBLEM);
        assertEquals(1, markers.size(), markers.toString());
        return markers.get(0);
    }

    private void assertClean() throws CoreException {
        design.build();
        assertEquals(List.of(), design.markers(Markers.PROBLEM));
    }

    @Test
    void anErrorIsMarkedUntilItIsFixedInTheEditor() throws CoreException {
        IFile file = design.write("top.v", BAD);
        IMarker marker = onlyProblem();
        assertEquals("undeclared", marker.getAttribute(Markers.CODE));
        assertEquals(IMarker.SEVERITY_ERROR, marker.getAttribute(IMarker.SEVERITY));
        assertEquals(3, marker.getAttribute(IMarker.LINE_NUMBER));

        ITextEditor editor = (ITextEditor) IDE.openEditor(TestProject.page(), file);
        assertEquals(
                "org.eclipse.ui.genericeditor.GenericEditor", editor.getSite().getId());
        editor.getDocumentProvider().getDocument(editor.getEditorInput()).set(GOOD);
        editor.doSave(new NullProgressMonitor());
        assertClean();
    }

    @Test
    void rangesAreExactHoweverTheFileWasSaved() throws CoreException {
        String windows = BAD.replace("\n", "\r\n");
        List<byte[]> forms = List.of(
                BAD.getBytes(StandardCharsets.UTF_8),
                windows.getBytes(StandardCharsets.UTF_8),
                ("\uFEFF" + windows).getBytes(StandardCharsets.UTF_8),
                ("\uFEFF" + windows).getBytes(StandardCharsets.UTF_16LE),
                BAD.replace('\n', '\r').getBytes(StandardCharsets.UTF_8),
                windows.getBytes(StandardCharsets.ISO_8859_1));
        for (String encoding : List.of("UTF-8", "ISO-8859-1")) {
            design.project.setDefaultCharset(encoding, null);
            for (byte[] form : forms) {
                TestProject.page().closeAllEditors(false);
                design.write("top.v", form);
                assertEquals("missing", TestProject.textAt(onlyProblem()), encoding + ", form " + forms.indexOf(form));
            }
        }
    }

    @Test
    void followsIncludeFilesAndIgnoresOtherFiles() throws CoreException {
        design.write("notes.txt", "one");
        design.write("top.v", "`include \"more.inc\"\n" + GOOD);
        assertEquals("include-not-found", onlyProblem().getAttribute(Markers.CODE));
        design.write("more.inc", "");
        assertClean();
        design.write("more.inc", "`undefined_macro\n");
        IMarker marker = onlyProblem();
        assertEquals("more.inc", marker.getResource().getName());
        design.write("notes.txt", "two");
        assertEquals(marker.getId(), onlyProblem().getId());
    }

    @Test
    void followsSourcesInAnotherProject() throws CoreException {
        TestProject library = new TestProject("library");
        try {
            library.write("top.v", GOOD);
            design.write("sonde.json", "{\"sources\": [\"../library\"]}");
            assertClean();
            library.write("top.v", BAD);
            IMarker marker = onlyProblem();
            assertEquals(design.project, marker.getResource());
            assertTrue(marker.getAttribute(IMarker.LOCATION, "").endsWith("top.v:3"));
        } finally {
            library.delete();
        }
    }

    @Test
    void aBrokenProjectFileIsMarked() throws CoreException {
        design.write("top.v", GOOD);
        design.write("sonde.json", "{\r\n  \"top\": 42\r\n}");
        assertEquals("42", TestProject.textAt(onlyProblem()));
        design.write("sonde.json", "{\"top\": \"top\"}");
        assertClean();
    }

    @Test
    void anAmbiguousTopPointsToThePropertyPage() throws CoreException {
        design.write("one.v", GOOD.replace("top", "one"));
        design.write("other.v", GOOD.replace("top", "other"));
        String message = onlyProblem().getAttribute(IMarker.MESSAGE, "");
        assertTrue(message.endsWith("choose one in the project's Properties > Sonde"), message);
    }

    @Test
    void aCancelledBuildKeepsTheOldMarkersAndRunsAgain() throws CoreException {
        design.write("top.v", BAD);
        IMarker marker = onlyProblem();
        design.write("top.v", GOOD);
        NullProgressMonitor cancelsOnceAtWork = new NullProgressMonitor() {
            @Override
            public void subTask(String name) {
                if (Thread.currentThread().getName().equals("Sonde")) {
                    setCanceled(true);
                }
            }
        };
        assertThrows(
                OperationCanceledException.class,
                () -> design.project.build(IncrementalProjectBuilder.INCREMENTAL_BUILD, cancelsOnceAtWork));
        assertTrue(marker.exists());
        assertClean();
    }

    @Test
    void theCommandsRemoveAndAddTheNature() throws Exception {
        design.write("top.v", BAD);
        onlyProblem();
        execute("org.sonde.ui.removeNature");
        assertFalse(design.project.hasNature(SondeNature.ID));
        assertEquals(0, design.project.getDescription().getBuildSpec().length);
        assertClean();
        execute(NatureHandler.ADD);
        execute(NatureHandler.ADD);
        assertEquals(1, design.project.getDescription().getBuildSpec().length);
        onlyProblem();
    }

    private void execute(String command) throws Exception {
        IViewPart explorer = TestProject.page().showView(IPageLayout.ID_PROJECT_EXPLORER);
        while (PlatformUI.getWorkbench().getDisplay().readAndDispatch()) {
            Thread.onSpinWait();
        }
        ((ISetSelectionTarget) explorer).selectReveal(new StructuredSelection(design.project));
        explorer.getSite().getService(IHandlerService.class).executeCommand(command, null);
        Job.getJobManager().join(SondeNature.ID, null);
    }

    @Test
    void scanRulesAreMarkedOnlyOnRequestAndCanBeWaived() throws Exception {
        design.write("top.v", """
        module top(input clk, input enable, input d, output reg q);
          wire gated = clk & enable;
          always @(posedge gated) q <= d;
        endmodule
        """);
        assertEquals(List.of(), design.built(Markers.SCAN_RULE, "scan-rule"));
        Preferences.STORE.setValue(Preferences.SCAN_RULES, true);
        try {
            awaitJobs();
            IMarker violation = design.markers(Markers.SCAN_RULE).get(0);
            assertTrue(
                    violation.getAttribute(IMarker.MESSAGE, "").contains("'gated'"),
                    violation.getAttribute(IMarker.MESSAGE, ""));
            TestEditor.fix(violation).save();
            assertEquals(List.of(), design.built(Markers.SCAN_RULE, "scan-rule"));
        } finally {
            Preferences.STORE.setToDefault(Preferences.SCAN_RULES);
        }
    }
}
