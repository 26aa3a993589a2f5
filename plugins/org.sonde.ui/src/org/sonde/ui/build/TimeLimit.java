package org.sonde.ui.build;

import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.OperationCanceledException;
import org.eclipse.core.runtime.ProgressMonitorWrapper;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import org.sonde.ui.settings.Preferences;

/** Stops tests that take longer than the preferences allow. */
final class TimeLimit extends ProgressMonitorWrapper {
    private final long start = System.nanoTime();
    private final long seconds;

    private TimeLimit(IProgressMonitor monitor, long seconds) {
        super(monitor);
        this.seconds = seconds;
    }

    /** As {@link Guarded#call}, for work that runs so many tests. Past the limit it refuses. */
    static <T> T call(IProgressMonitor monitor, int tests, Function<Progress, T> work) {
        long each = Preferences.STORE.getInt(Preferences.SIMULATION_SECONDS);
        // The programs that run a test are started far from here, and know nothing of the workbench.
        System.setProperty("sonde.iverilog", Preferences.STORE.getString(Preferences.ICARUS));
        System.setProperty("sonde.timeLimit", String.valueOf(each));
        try {
            return Guarded.call(new TimeLimit(monitor, each * tests), work);
        } catch (OperationCanceledException e) {
            if (monitor.isCanceled()) {
                throw e;
            }
            throw Problem.LIMIT
                    .nowhere("the time of a run", each + " s; Preferences > Sonde allows more")
                    .refusal();
        }
    }

    @Override
    public boolean isCanceled() {
        return super.isCanceled() || TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - start) >= seconds;
    }
}
