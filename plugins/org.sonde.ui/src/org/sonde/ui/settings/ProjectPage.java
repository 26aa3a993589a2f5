package org.sonde.ui.settings;

import java.util.EnumMap;
import java.util.Map;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.dialogs.PropertyPage;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.ui.build.Guarded;
import org.sonde.workspace.Project;
import org.sonde.workspace.ProjectForm;
import org.sonde.workspace.ProjectForm.Field;

/** Edits the project file, which the command line reads too. */
public final class ProjectPage extends PropertyPage {
    public static final String ID = "org.sonde.ui.projectPage";

    private final Map<Field, Text> texts = new EnumMap<>(Field.class);
    private IFile file;
    private ProjectForm form;

    @Override
    protected Control createContents(Composite parent) {
        noDefaultAndApplyButton();
        Composite page = new Composite(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults().numColumns(2).applyTo(page);
        Label head = new Label(page, SWT.WRAP);
        GridDataFactory.fillDefaults().span(2, 1).hint(400, SWT.DEFAULT).applyTo(head);
        file = Adapters.adapt(getElement(), IResource.class).getProject().getFile(Project.FILE_NAME);
        try {
            form = ProjectForm.read(file.getLocation().toPath());
        } catch (BadInputException e) {
            head.setText("Mend this in the editor first: "
                    + Guarded.describe(e.diagnostic()).replace("&", "&&"));
            return page;
        }
        head.setText("These are kept in " + Project.FILE_NAME
                + ", which the command line reads too. Lists have one entry on each line.");
        add(page, Field.TOP, "&Top module:", "The one that no other module instantiates");
        add(page, Field.SOURCES, "&Sources:", "Files, folders and patterns; with none, the whole project");
        add(page, Field.INCLUDE_FOLDERS, "&Include folders:", "Relative to the project");
        add(page, Field.DEFINES, "&Macros:", "NAME or NAME=TEXT");
        add(page, Field.PARAMETERS, "&Parameters:", "NAME=VALUE, for the top module");
        add(page, Field.LOW_SCORE, "&Low score:", "From 0 to 1; empty for the default");
        return page;
    }

    private void add(Composite page, Field field, String name, String hint) {
        boolean isList = field != Field.TOP && field != Field.LOW_SCORE;
        Label label = new Label(page, SWT.NONE);
        label.setText(name);
        GridDataFactory.swtDefaults()
                .align(SWT.BEGINNING, isList ? SWT.BEGINNING : SWT.CENTER)
                .applyTo(label);
        Text text = new Text(page, SWT.BORDER | (isList ? SWT.MULTI | SWT.V_SCROLL : SWT.SINGLE));
        text.setText(form.get(field));
        text.setMessage(hint);
        text.setToolTipText(hint);
        GridDataFactory.fillDefaults()
                .grab(true, isList)
                .hint(SWT.DEFAULT, isList ? 3 * text.getLineHeight() : SWT.DEFAULT)
                .applyTo(text);
        text.addListener(
                SWT.Traverse,
                event -> event.doit |=
                        event.detail == SWT.TRAVERSE_TAB_NEXT || event.detail == SWT.TRAVERSE_TAB_PREVIOUS);
        text.addListener(SWT.Modify, event -> setValid(edited(form) != null));
        texts.put(field, text);
    }

    /** Null, with the reason shown, if a field is wrong. */
    private ProjectForm edited(ProjectForm base) {
        try {
            ProjectForm edited = base;
            for (Field field : Field.values()) {
                String text = texts.get(field).getText();
                edited = text.equals(form.get(field)) ? edited : edited.with(field, text);
            }
            setErrorMessage(null);
            return edited;
        } catch (BadInputException e) {
            setErrorMessage(e.diagnostic().message());
            return null;
        }
    }

    @Override
    public boolean performOk() {
        if (form == null || edited(form) == form) {
            return true;
        }
        try {
            // The file may have changed while the page was open.
            ProjectForm edited = edited(ProjectForm.read(file.getLocation().toPath()));
            if (edited != null) {
                edited.save();
                file.refreshLocal(IResource.DEPTH_ZERO, null);
            }
            return edited != null;
        } catch (BadInputException e) {
            setErrorMessage(Guarded.describe(e.diagnostic()));
        } catch (CoreException e) {
            setErrorMessage(e.getMessage());
        }
        return false;
    }
}
