package org.sonde.ui.run;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IPath;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.core.ILaunchConfigurationWorkingCopy;
import org.eclipse.debug.ui.AbstractLaunchConfigurationTab;
import org.eclipse.debug.ui.AbstractLaunchConfigurationTabGroup;
import org.eclipse.debug.ui.CommonTab;
import org.eclipse.debug.ui.ILaunchConfigurationDialog;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Text;
import org.sonde.ui.build.SondeNature;
import org.sonde.ui.shared.Icons;
import org.sonde.ui.shared.Results;

/** The pages of a test bench's launch configuration. */
public final class TestbenchTabs extends AbstractLaunchConfigurationTabGroup {
    @Override
    public void createTabs(ILaunchConfigurationDialog dialog, String mode) {
        setTabs(new MainTab(), new CommonTab());
    }

    private static final class MainTab extends AbstractLaunchConfigurationTab {
        private final Map<String, Text> fields = new HashMap<>();

        @Override
        public void createControl(Composite parent) {
            Composite form = new Composite(parent, SWT.NONE);
            GridLayoutFactory.swtDefaults().numColumns(3).applyTo(form);
            Supplier<Path> folder = () ->
                    project().map(IProject::getLocation).map(IPath::toPath).orElse(Path.of(""));
            fields.put(TestbenchLaunch.PROJECT, FormRows.text(form, "&Project:", ""));
            fields.put(
                    TestbenchLaunch.FILES,
                    FormRows.file(form, "&Test bench:", "Its files, separated by commas", folder));
            fields.put(
                    TestbenchLaunch.EXPECT,
                    FormRows.file(form, "&Expected values:", "A VCD, a table or a working version's folder", folder));
            fields.put(TestbenchLaunch.ARGUMENTS, FormRows.text(form, "&Arguments:", "Such as +seed=3"));
            fields.values().forEach(field -> field.addListener(SWT.Modify, event -> scheduleUpdateJob()));
            setControl(form);
        }

        private Optional<IProject> project() {
            return Arrays.stream(ResourcesPlugin.getWorkspace().getRoot().getProjects())
                    .filter(SondeNature::isOn)
                    .filter(project -> project.getName()
                            .equals(fields.get(TestbenchLaunch.PROJECT)
                                    .getText()
                                    .strip()))
                    .findFirst();
        }

        @Override
        public boolean isValid(ILaunchConfiguration configuration) {
            setErrorMessage(
                    project().isEmpty()
                            ? "Name an open project that has the Sonde nature."
                            : fields.get(TestbenchLaunch.FILES).getText().isBlank() ? "Name the test bench." : null);
            return getErrorMessage() == null;
        }

        @Override
        public void setDefaults(ILaunchConfigurationWorkingCopy configuration) {
            IProject project = Results.currentProject();
            if (project != null) {
                configuration.setAttribute(TestbenchLaunch.PROJECT, project.getName());
                configuration.setAttribute(TestbenchLaunch.EXPECT, FormRows.usualExpectation(project));
            }
        }

        @Override
        public void initializeFrom(ILaunchConfiguration configuration) {
            try {
                for (Map.Entry<String, Text> field : fields.entrySet()) {
                    field.getValue().setText(configuration.getAttribute(field.getKey(), ""));
                }
            } catch (CoreException e) {
                setErrorMessage(e.getMessage());
            }
        }

        @Override
        public void performApply(ILaunchConfigurationWorkingCopy configuration) {
            fields.forEach((key, field) -> configuration.setAttribute(
                    key, field.getText().isBlank() ? null : field.getText().strip()));
        }

        @Override
        public String getName() {
            return "Test Bench";
        }

        @Override
        public Image getImage() {
            return Icons.named("sonde");
        }
    }
}
