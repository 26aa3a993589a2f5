package org.sonde.ui.build;

import java.util.concurrent.CancellationException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.sonde.core.jobs.Progress;

/** Shows Sonde's progress in the workbench, and passes on the user's wish to stop. */
final class MonitorProgress implements Progress {
    private final IProgressMonitor monitor;
    private String shown;

    MonitorProgress(IProgressMonitor monitor) {
        this.monitor = IProgressMonitor.nullSafe(monitor);
    }

    @Override
    public void working(String activity) {
        if (!activity.equals(shown)) {
            shown = activity;
            monitor.subTask(activity);
        }
        if (monitor.isCanceled()) {
            throw new CancellationException();
        }
    }
}
