package org.sonde.gate.sim;

import java.util.concurrent.CancellationException;
import org.sonde.core.jobs.Progress;

/** Runs workers on threads of their own. The first runs on the caller's, and alone may report progress. */
final class Team {
    /** A share of the work, which ends soon once the team {@link Team#isStopped}. */
    interface Worker {
        void work(int index, Team team);
    }

    private static final int WAIT_MILLIS = 50;
    private volatile Throwable failure;

    private Team() {}

    /** As many of the wanted threads as half of the heap has room for. */
    static int affordable(int wanted, long bytesEach) {
        return (int) Math.max(1, Math.min(wanted, Runtime.getRuntime().maxMemory() / 2 / Math.max(1, bytesEach)));
    }

    /** Returns when all have ended, and throws what the first to fail threw. */
    static void run(int size, Progress progress, Worker worker) {
        Team team = new Team();
        Thread[] threads = new Thread[size - 1];
        for (int i = 0; i < threads.length; i++) {
            int index = i + 1;
            threads[i] = new Thread(() -> team.guard(() -> worker.work(index, team)), "fault simulation " + index);
            threads[i].start();
        }
        team.guard(() -> worker.work(0, team));
        for (Thread thread : threads) {
            while (thread.isAlive()) {
                team.guard(() -> team.await(thread, progress));
            }
        }
        if (team.failure instanceof Error error) {
            throw error;
        } else if (team.failure != null) {
            throw (RuntimeException) team.failure;
        }
    }

    private void await(Thread thread, Progress progress) {
        try {
            thread.join(WAIT_MILLIS);
        } catch (InterruptedException e) {
            throw new CancellationException();
        }
        if (thread.isAlive()) {
            progress.working("simulating the last faults");
        }
    }

    private void guard(Runnable work) {
        try {
            work.run();
        } catch (RuntimeException | Error e) {
            synchronized (this) {
                failure = failure == null ? e : failure;
            }
        }
    }

    boolean isStopped() {
        return failure != null;
    }
}
