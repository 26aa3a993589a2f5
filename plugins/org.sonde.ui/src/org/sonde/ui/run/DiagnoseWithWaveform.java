package org.sonde.ui.run;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.core.runtime.ILog;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.dialogs.TitleAreaDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.window.Window;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.handlers.HandlerUtil;
import org.sonde.ui.build.DiagnosisJob;
import org.sonde.ui.build.SondeNature;
import org.sonde.ui.shared.Results;
import org.sonde.ui.shared.UiThread;
import org.sonde.workspace.Run;

/** Asks for a waveform from any simulator, and diagnoses it. */
public final class DiagnoseWithWaveform extends AbstractHandler {
    private static final String VIEW = "org.sonde.ui.views.diagnosis";

    @Override
    public Object execute(ExecutionEvent event) {
        Shell shell = HandlerUtil.getActiveShell(event);
        IResource selected =
                Adapters.adapt(HandlerUtil.getCurrentStructuredSelection(event).getFirstElement(), IResource.class);
        IProject project = selected != null && SondeNature.isOn(selected.getProject())
                ? selected.getProject()
                : Results.currentProject();
        if (project == null) {
            MessageDialog.openInformation(shell, "Sonde", "Select a project that has the Sonde nature first.");
            return null;
        }
        boolean isWave = selected instanceof IFile
                && selected.getName().matches(".*\\.vcd(\\.gz)?")
                && selected.getLocation() != null;
        Question question =
                new Question(shell, project, isWave ? selected.getLocation().toPath() : null);
        if (question.open() == Window.OK) {
            DiagnosisJob.choose(project, question.run);
            showDiagnosis(project);
        }
        return null;
    }

    public static void showDiagnosis(IProject project) {
        UiThread.later(() -> {
            Results.setCurrentProject(project);
            try {
                UiThread.page()
                        .showView(
                                PlatformUI.getWorkbench().getViewRegistry().find(VIEW) == null
                                        ? IPageLayout.ID_PROBLEM_VIEW
                                        : VIEW);
            } catch (PartInitException e) {
                ILog.of(DiagnoseWithWaveform.class).log(e.getStatus());
            }
        });
    }

    private static final class Question extends TitleAreaDialog {
        private final IProject project;
        private final Path folder;
        private final Path offered;
        private Text wave;
        private Text expect;
        private Text log;
        private Text scope;
        private Run run;

        Question(Shell shell, IProject project, Path offered) {
            super(shell);
            setHelpAvailable(false);
            this.project = project;
            this.folder = project.getLocation().toPath();
            this.offered = offered;
        }

        @Override
        protected Control createDialogArea(Composite parent) {
            getShell().setText("Diagnose with Waveform");
            setTitle("Diagnose a run of " + project.getName());
            setMessage("Sonde replays the design from the inputs that any simulator has recorded.");
            Composite area = (Composite) super.createDialogArea(parent);
            Composite form = new Composite(area, SWT.NONE);
            GridDataFactory.fillDefaults().grab(true, false).applyTo(form);
            GridLayoutFactory.swtDefaults().numColumns(3).margins(10, 10).applyTo(form);
            wave = FormRows.file(form, "&Waveform:", "A VCD file, which may be gzipped", () -> folder);
            expect = FormRows.file(
                    form,
                    "&Expected values:",
                    "A VCD file or a table; empty if assertions judge the run",
                    () -> folder);
            log = FormRows.file(
                    form, "&Log:", "What the simulator printed, if assertions failed; may be empty", () -> folder);
            scope = FormRows.text(form, "&Scope:", "The design's instance, such as tb.dut; empty to find it");
            wave.setText(offered == null ? "" : FormRows.shortest(folder, offered));
            expect.setText(FormRows.usualExpectation(project));
            return area;
        }

        @Override
        protected void okPressed() {
            for (Text field : List.of(wave, expect, log)) {
                if ((field == wave || !field.getText().isBlank()) && !Files.isRegularFile(pathOf(field))) {
                    setErrorMessage(
                            field.getText().isBlank()
                                    ? "Name the waveform."
                                    : "There is no file " + pathOf(field) + ".");
                    field.setFocus();
                    return;
                }
            }
            run = new Run(
                            pathOf(wave),
                            expect.getText().isBlank() ? null : pathOf(expect),
                            scope.getText().isBlank() ? null : scope.getText().strip())
                    .withLog(log.getText().isBlank() ? null : pathOf(log));
            super.okPressed();
        }

        private Path pathOf(Text field) {
            return folder.resolve(field.getText().strip());
        }
    }
}
