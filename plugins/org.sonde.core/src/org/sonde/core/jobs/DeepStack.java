package org.sonde.core.jobs;

import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;

/** Runs work on a stack that holds the deepest nesting the readers admit. The memory is only touched as needed. */
public final class DeepStack {
    private static final long BYTES = 512L << 20;

    private DeepStack() {}

    public static Thread newThread(Runnable work) {
        Thread thread = new Thread(null, work, "Sonde", BYTES);
        thread.setDaemon(true);
        return thread;
    }

    public static <T> T call(Supplier<T> work) {
        FutureTask<T> task = new FutureTask<>(work::get);
        newThread(task).start();
        return await(task);
    }

    /** Waits for a result, and throws what the work threw. */
    public static <T> T await(Future<T> task) {
        try {
            return task.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException unchecked
                    ? unchecked
                    : new IllegalStateException(e.getCause());
        }
    }
}
