package org.sonde.ui.run;

import java.nio.file.Path;
import java.util.function.Supplier;
import org.eclipse.core.resources.IProject;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.sonde.ui.build.Built;
import org.sonde.ui.shared.Results;
import org.sonde.workspace.Project;

/** A row of a three-column form. */
final class FormRows {
    private FormRows() {}

    static Text text(Composite form, String label, String hint) {
        new Label(form, SWT.NONE).setText(label);
        Text text = new Text(form, SWT.BORDER);
        text.setMessage(hint);
        GridDataFactory.fillDefaults()
                .align(SWT.FILL, SWT.CENTER)
                .grab(true, false)
                .span(2, 1)
                .hint(300, SWT.DEFAULT)
                .applyTo(text);
        return text;
    }

    /** A path with a button to choose it. One inside the folder is written relative to it. */
    static Text file(Composite form, String label, String hint, Supplier<Path> folder) {
        Text text = text(form, label, hint);
        ((GridData) text.getLayoutData()).horizontalSpan = 1;
        Button browse = new Button(form, SWT.PUSH);
        browse.setText("Browse…");
        browse.addListener(SWT.Selection, event -> {
            FileDialog dialog = new FileDialog(form.getShell(), SWT.OPEN);
            dialog.setFilterPath(folder.get().toString());
            String chosen = dialog.open();
            if (chosen != null) {
                text.setText(shortest(folder.get(), Path.of(chosen)));
            }
        });
        return text;
    }

    static String shortest(Path folder, Path file) {
        return (file.startsWith(folder) ? folder.relativize(file) : file).toString();
    }

    /** The expected values of the project file's run, if it has just one. */
    static String usualExpectation(IProject project) {
        return Results.of(project, Built.class)
                .map(Built::project)
                .map(Project::runs)
                .filter(runs -> runs.size() == 1)
                .map(runs -> runs.get(0).expect())
                .map(file -> shortest(project.getLocation().toPath(), file))
                .orElse("");
    }
}
