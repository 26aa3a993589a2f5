package org.sonde.gate.atpg;

import java.time.Duration;
import org.sonde.core.jobs.Progress;

/** The time that a run may take, and the way to its client. Any thread may ask. */
final class Budget {
    private final long start = System.nanoTime();
    private final long nanos;
    private final Progress progress;
    private boolean ended;

    Budget(Duration time, Progress progress) {
        nanos = time.toNanos();
        this.progress = progress;
    }

    /** Reports what is going on, and says whether to stop. */
    synchronized boolean isSpent(String activity) {
        progress.working(activity);
        ended |= System.nanoTime() - start >= nanos;
        return ended;
    }

    /** Whether anyone was told to stop. */
    synchronized boolean hasEnded() {
        return ended;
    }
}
