package org.sonde.ui.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.debug.core.DebugPlugin;
import org.eclipse.debug.core.ILaunch;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.core.model.LaunchConfigurationDelegate;
import org.sonde.ui.build.SondeNature;
import org.sonde.ui.build.TestDiagnosisJob;
import org.sonde.workspace.Project;
import org.sonde.workspace.tests.TestCase;

/** Runs a test bench, and diagnoses it if it fails. */
public final class TestbenchLaunch extends LaunchConfigurationDelegate {
    public static final String TYPE = "org.sonde.ui.testbench";
    public static final String PROJECT = TYPE + ".project";
    /** Paths from the project's folder, separated by commas. */
    public static final String FILES = TYPE + ".files";

    public static final String EXPECT = TYPE + ".expect";
    public static final String ARGUMENTS = TYPE + ".arguments";

    private static final Map<IProject, ILaunchConfiguration> LATEST = new ConcurrentHashMap<>();

    @Override
    protected IProject[] getBuildOrder(ILaunchConfiguration configuration, String mode) throws CoreException {
        return new IProject[] {projectOf(configuration)};
    }

    static Optional<ILaunchConfiguration> latestOf(IProject project) {
        return Optional.ofNullable(LATEST.get(project)).filter(ILaunchConfiguration::exists);
    }

    private static IProject projectOf(ILaunchConfiguration configuration) throws CoreException {
        String name = configuration.getAttribute(PROJECT, "");
        return Arrays.stream(ResourcesPlugin.getWorkspace().getRoot().getProjects())
                .filter(project -> project.getName().equals(name) && SondeNature.isOn(project))
                .findFirst()
                .orElseThrow(() -> new CoreException(new Status(
                        IStatus.ERROR,
                        TestbenchLaunch.class,
                        "There is no open project '" + name + "' with the Sonde nature.")));
    }

    @Override
    public void launch(ILaunchConfiguration configuration, String mode, ILaunch launch, IProgressMonitor monitor)
            throws CoreException {
        IProject project = projectOf(configuration);
        LATEST.put(project, configuration);
        Path folder = project.getLocation().toPath();
        List<Path> files = Arrays.stream(configuration.getAttribute(FILES, "").split(","))
                .map(String::strip)
                .map(folder::resolve)
                .toList();
        List<String> arguments = List.of(DebugPlugin.parseArguments(configuration.getAttribute(ARGUMENTS, "")));
        String expect = configuration.getAttribute(EXPECT, "");
        RunConsole.start();
        TestDiagnosisJob.start(
                project,
                design -> testsOf(design, files, arguments, folder),
                expect.isBlank() ? null : folder.resolve(expect.strip()),
                RunConsole::println,
                () -> DiagnoseWithWaveform.showDiagnosis(project));
        DebugPlugin.getDefault().getLaunchManager().removeLaunch(launch);
    }

    /** The project's own tests of these files, which know their settings; or else a bench in the project's folder. */
    private static List<TestCase> testsOf(Project design, List<Path> files, List<String> arguments, Path folder) {
        List<TestCase> own = new ArrayList<>(design.tests());
        files.forEach(file -> own.retainAll(design.testsWith(file)));
        return (own.isEmpty() ? Stream.of(design.benchOf(files, folder)) : own.stream())
                .map(test -> test.withBench(test.bench().withArguments(arguments)))
                .toList();
    }
}
