package org.sonde.ui.build;

import java.util.Arrays;
import org.eclipse.core.resources.IResourceChangeEvent;
import org.eclipse.core.resources.IResourceChangeListener;
import org.eclipse.core.resources.IResourceDelta;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;

/** Eclipse waits from 0.1 to 1 s before an automatic build. After a save in a Sonde project, this ends the wait. */
public final class PromptBuilds implements IResourceChangeListener {
    /** Eclipse schedules the build only after it has told its listeners of the change. */
    private static final int MILLISECONDS_UNTIL_SCHEDULED = 15;

    private final Job waker = Job.createSystem("Starting the build", (ICoreRunnable)
            monitor -> Job.getJobManager().wakeUp(ResourcesPlugin.FAMILY_AUTO_BUILD));

    @Override
    public void resourceChanged(IResourceChangeEvent event) {
        if (Arrays.stream(event.getDelta().getAffectedChildren())
                .anyMatch(project -> SondeNature.isOn(project.getResource().getProject()) && hasNewContent(project))) {
            waker.schedule(MILLISECONDS_UNTIL_SCHEDULED);
        }
    }

    private static boolean hasNewContent(IResourceDelta delta) {
        return (delta.getFlags() & IResourceDelta.CONTENT) != 0
                || Arrays.stream(delta.getAffectedChildren()).anyMatch(PromptBuilds::hasNewContent);
    }
}
