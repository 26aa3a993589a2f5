package org.sonde.cli;

import java.io.PrintWriter;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.sonde.cli.verb.Text;
import org.sonde.core.jobs.Progress;

/** Shows what a job is doing on one line of a terminal, once it has run long enough for the user to wonder. */
final class ProgressLine implements Progress {
    private static final long QUIET_NANOS = 1_000_000_000;
    private static final long REFRESH_NANOS = 100_000_000;
    private static final int MAX_CHARACTERS = 68;
    private static final String ERASE = "\r\u001B[K";
    private final PrintWriter terminal;
    private final LongSupplier clock;
    private final long start;
    private volatile long due = QUIET_NANOS;

    ProgressLine(PrintWriter terminal, LongSupplier clock) {
        this.terminal = terminal;
        this.clock = clock;
        this.start = clock.getAsLong();
    }

    @Override
    public void working(String activity) {
        long elapsed = clock.getAsLong() - start;
        if (elapsed >= due) {
            due = elapsed + REFRESH_NANOS;
            String text = Text.harmless(activity);
            // A line that wraps could not be erased.
            terminal.print(ERASE + text.substring(0, Math.min(text.length(), MAX_CHARACTERS)) + " ("
                    + TimeUnit.NANOSECONDS.toSeconds(elapsed) + " s)");
            terminal.flush();
        }
    }

    void erase() {
        if (due > QUIET_NANOS) {
            terminal.print(ERASE);
            terminal.flush();
        }
    }
}
