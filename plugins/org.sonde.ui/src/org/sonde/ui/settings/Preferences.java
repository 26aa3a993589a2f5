package org.sonde.ui.settings;

import org.eclipse.core.resources.IProject;
import org.eclipse.core.runtime.preferences.InstanceScope;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.preference.BooleanFieldEditor;
import org.eclipse.jface.preference.FieldEditorPreferencePage;
import org.eclipse.jface.preference.FileFieldEditor;
import org.eclipse.jface.preference.IPreferenceStore;
import org.eclipse.jface.preference.IntegerFieldEditor;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Link;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchPreferencePage;
import org.eclipse.ui.dialogs.PreferencesUtil;
import org.eclipse.ui.preferences.ScopedPreferenceStore;
import org.sonde.diagnosis.ranking.Diagnoser;
import org.sonde.ui.shared.Results;
import org.sonde.workspace.Testbench;

/** What belongs to a machine or a user, and so not in the project file. */
public final class Preferences extends FieldEditorPreferencePage implements IWorkbenchPreferencePage {
    public static final String ICARUS = "icarus";
    public static final String SIMULATION_SECONDS = "simulationSeconds";
    public static final String WHAT_IF_SECONDS = "whatIfSeconds";
    public static final String SHOW_SCORES = "showScores";
    public static final String SCAN_RULES = "scanRules";
    public static final IPreferenceStore STORE = new ScopedPreferenceStore(InstanceScope.INSTANCE, "org.sonde.ui");

    static {
        STORE.setDefault(SIMULATION_SECONDS, Testbench.DEFAULT_LIMIT.toSeconds());
        STORE.setDefault(WHAT_IF_SECONDS, Diagnoser.Options.DEFAULT.whatIf().toSeconds());
        STORE.setDefault(SHOW_SCORES, true);
    }

    public Preferences() {
        super(GRID);
        setPreferenceStore(STORE);
    }

    @Override
    public void init(IWorkbench workbench) {}

    @Override
    protected void createFieldEditors() {
        Composite parent = getFieldEditorParent();
        addField(new BooleanFieldEditor(SHOW_SCORES, "Show &scores at the ends of declarations", parent));
        addField(new BooleanFieldEditor(SCAN_RULES, "Mark what breaks the &rules of scan", parent));
        FileFieldEditor icarus = new FileFieldEditor(ICARUS, "&Icarus Verilog:", true, parent);
        icarus.getTextControl(parent).setMessage("iverilog on the PATH");
        addField(icarus);
        IntegerFieldEditor limit =
                new IntegerFieldEditor(SIMULATION_SECONDS, "&Time limit of a run, in seconds:", parent);
        limit.setValidRange(1, Integer.MAX_VALUE);
        addField(limit);
        IntegerFieldEditor whatIf =
                new IntegerFieldEditor(WHAT_IF_SECONDS, "Time for trying &edits, in seconds:", parent);
        whatIf.setValidRange(0, Integer.MAX_VALUE);
        addField(whatIf);
        IProject project = Results.currentProject();
        if (project != null) {
            Link link = new Link(parent, SWT.NONE);
            link.setText("Sources, macros and the threshold are in the <a>current project's settings</a>.");
            GridDataFactory.fillDefaults().span(3, 1).indent(0, 12).applyTo(link);
            link.addListener(
                    SWT.Selection,
                    event -> PreferencesUtil.createPropertyDialogOn(getShell(), project, ProjectPage.ID, null, null)
                            .open());
        }
    }
}
