package org.sonde.gate.atpg;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/** Searches for many faults at once. No search remembers a fault, so it does not matter which thread takes which. */
final class SearchPool implements AutoCloseable {
    /** @param cube null without a test */
    record Verdict(Search.Outcome outcome, int[] cube) {}

    private final ThreadLocal<Search> searches;
    private final ExecutorService helpers;
    private final int threads;
    private final Budget budget;

    SearchPool(Supplier<Search> newSearch, int threads, Budget budget) {
        this.threads = threads;
        this.budget = budget;
        searches = ThreadLocal.withInitial(newSearch);
        helpers = Executors.newFixedThreadPool(threads);
    }

    /** A fault that the budget leaves no time for is aborted. */
    Verdict[] search(int[] faults, String activity) {
        Verdict[] verdicts = new Verdict[faults.length];
        AtomicInteger next = new AtomicInteger();
        Runnable work = () -> {
            Search search = searches.get();
            for (int i = next.getAndIncrement(); i < faults.length; i = next.getAndIncrement()) {
                Search.Outcome outcome = budget.isSpent(activity) ? Search.Outcome.ABORTED : search.search(faults[i]);
                verdicts[i] = new Verdict(outcome, outcome == Search.Outcome.TEST ? search.cube() : null);
            }
        };
        List<CompletableFuture<Void>> running = new ArrayList<>();
        for (int i = 1; i < Math.min(threads, faults.length); i++) {
            running.add(CompletableFuture.runAsync(work, helpers));
        }
        try {
            work.run();
            running.forEach(CompletableFuture::join);
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw (RuntimeException) e.getCause();
        } finally {
            next.set(faults.length);
        }
        return verdicts;
    }

    @Override
    public void close() {
        searches.remove();
        helpers.shutdown();
    }
}
