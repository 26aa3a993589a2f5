package org.sonde.core.jobs;

/** How a long job tells its client that it is alive, and how the client stops it. */
@FunctionalInterface
public interface Progress {
    Progress NONE = activity -> {};

    /**
     * Called often enough for a prompt stop.
     *
     * @throws java.util.concurrent.CancellationException to end the job
     */
    void working(String activity);
}
