package org.sonde.diagnosis.whatif;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.sonde.core.jobs.DeepStack;
import org.sonde.core.jobs.Progress;

/**
 * The threads that make experiments, and their budget. Experiments are judged in fixed batches, and the budget counts
 * simulated work, so that the result is the same on every machine unless the clock ends the search first.
 */
final class Crew implements AutoCloseable {
    static final int BATCH = 32;
    private static final int MOST_THREADS = 8;
    /** About half of what one slow core simulates in a second. */
    private static final long WORK_OF_A_SECOND = 24_000_000;

    private final ExecutorService threads = Executors.newFixedThreadPool(
            Math.min(MOST_THREADS, Runtime.getRuntime().availableProcessors()), DeepStack::newThread);
    private final Queue<Laboratory> idle = new ConcurrentLinkedQueue<>();
    private final Supplier<Laboratory> laboratories;
    private final Progress progress;
    private final long deadline;
    final long budget;
    private long spent;

    Crew(Supplier<Laboratory> laboratories, Duration time, Progress progress) {
        this.laboratories = laboratories;
        this.progress = progress;
        budget = WORK_OF_A_SECOND * time.toMillis() / 1000;
        deadline = System.nanoTime() + time.toNanos();
    }

    /** The share of the budget that is used. */
    double spent() {
        return (double) spent / budget;
    }

    boolean isOutOfTime() {
        return System.nanoTime() >= deadline;
    }

    <T> Future<T> submit(Function<Laboratory, T> work) {
        return threads.submit(() -> {
            Laboratory laboratory = Objects.requireNonNullElseGet(idle.poll(), laboratories);
            T result = work.apply(laboratory);
            idle.add(laboratory);
            return result;
        });
    }

    <T> T call(Function<Laboratory, T> work) {
        return DeepStack.await(submit(work));
    }

    /** Reports the outcomes in the order of the batch. */
    <T> void runBatch(
            List<T> batch,
            String activity,
            BiFunction<Laboratory, T, Outcome> experiment,
            BiConsumer<T, Outcome> listener) {
        List<Future<Outcome>> outcomes = batch.stream()
                .map(item -> submit(laboratory -> experiment.apply(laboratory, item)))
                .toList();
        for (int i = 0; i < batch.size() && !isOutOfTime(); i++) {
            progress.working(activity);
            Outcome outcome = DeepStack.await(outcomes.get(i));
            spent += outcome.cost();
            listener.accept(batch.get(i), outcome);
        }
        outcomes.forEach(outcome -> outcome.cancel(false));
    }

    @Override
    public void close() {
        threads.shutdownNow();
    }
}
