package org.sonde.ui.run;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.OperationCanceledException;
import org.eclipse.core.runtime.Status;
import org.eclipse.debug.core.DebugPlugin;
import org.eclipse.debug.core.ILaunch;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.core.model.LaunchConfigurationDelegate;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.ui.build.DiagnosisJob;
import org.sonde.ui.build.Guarded;
import org.sonde.ui.build.SondeNature;
import org.sonde.ui.settings.Preferences;
import org.sonde.workspace.BenchRun;
import org.sonde.workspace.Project;
import org.sonde.workspace.Run;
import org.sonde.workspace.Testbench;

/** Runs a test bench in Icarus Verilog or GHDL, and diagnoses the run. */
public final class TestbenchLaunch extends LaunchConfigurationDelegate {
    public static final String TYPE = "org.sonde.ui.testbench";
    public static final String PROJECT = TYPE + ".project";
    /** Paths from the project's folder, separated by commas. */
    public static final String FILES = TYPE + ".files";

    public static final String EXPECT = TYPE + ".expect";
    public static final String ARGUMENTS = TYPE + ".arguments";

    /** Each project's last run, which is kept for as long as it may be diagnosed again. */
    private static final Map<IProject, BenchRun> KEPT = new ConcurrentHashMap<>();

    private static final Map<IProject, ILaunchConfiguration> LATEST = new ConcurrentHashMap<>();

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> KEPT.values().forEach(BenchRun::delete)));
    }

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
        Testbench bench = new Testbench(
                Arrays.stream(configuration.getAttribute(FILES, "").split(","))
                        .map(String::strip)
                        .map(folder::resolve)
                        .toList(),
                List.of(DebugPlugin.parseArguments(configuration.getAttribute(ARGUMENTS, ""))),
                folder,
                Duration.ofSeconds(Preferences.STORE.getInt(Preferences.SIMULATION_SECONDS)));
        String icarus = Preferences.STORE.getString(Preferences.ICARUS);
        String expect = configuration.getAttribute(EXPECT, "");
        RunConsole.start();
        try {
            BenchRun simulated = Guarded.call(
                    monitor,
                    progress -> BenchRun.of(
                            Project.open(folder, new Diagnostics()),
                            bench,
                            expect.isBlank() ? null : folder.resolve(expect.strip()),
                            icarus.isBlank() ? null : Path.of(icarus),
                            RunConsole::println,
                            progress));
            BenchRun before = KEPT.put(project, simulated);
            diagnose(project, simulated);
            if (before != null) {
                before.delete();
            }
        } catch (BadInputException e) {
            RunConsole.println("Sonde: " + Guarded.describe(e.diagnostic()));
        } catch (OperationCanceledException e) {
            RunConsole.println("Sonde: cancelled.");
        } finally {
            DebugPlugin.getDefault().getLaunchManager().removeLaunch(launch);
        }
    }

    private static void diagnose(IProject project, BenchRun simulated) {
        Run run = simulated.run(null);
        RunConsole.println(
                simulated.tested().complaint() == null && run.log() == null
                        ? "\nSonde: the test bench has ended. Checking the run…"
                        : "\nSonde: the test bench failed. Diagnosing…");
        simulated.doubt().ifPresent(doubt -> RunConsole.println("Sonde: " + doubt));
        DiagnosisJob.choose(
                project,
                run,
                simulated.bench()::designOf,
                outcome -> RunConsole.println("Sonde: " + outcome.replace("; ", ";\n       ")),
                () -> DiagnoseWithWaveform.showDiagnosis(project));
    }
}
