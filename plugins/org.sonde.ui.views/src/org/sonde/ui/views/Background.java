package org.sonde.ui.views;

import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.core.runtime.ILog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Widget;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.jobs.DeepStack;
import org.sonde.core.jobs.Progress;
import org.sonde.ui.shared.UiThread;

/** Runs work off the UI thread and hands its result back. Newer work, or the end of the owner, cancels older work. */
final class Background {
    private final Consumer<String> refused;
    private volatile Object latest;

    /** @param refused is told why there is no result */
    Background(Widget owner, Consumer<String> refused) {
        this.refused = refused;
        owner.addListener(SWT.Dispose, event -> latest = null);
    }

    <T> void run(Function<Progress, T> work, Consumer<T> then) {
        Object ticket = new Object();
        latest = ticket;
        DeepStack.newThread(() -> {
                    try {
                        T result = work.apply(activity -> {
                            if (latest != ticket) {
                                throw new CancellationException();
                            }
                        });
                        deliver(ticket, () -> then.accept(result));
                    } catch (BadInputException e) {
                        deliver(ticket, () -> refused.accept(e.getMessage()));
                    } catch (RuntimeException e) {
                        if (latest == ticket) {
                            ILog.get().error("A view could not be filled", e);
                        }
                        deliver(ticket, () -> refused.accept("Sonde failed here; the error log has the details."));
                    }
                })
                .start();
    }

    void cancel() {
        latest = null;
    }

    private void deliver(Object ticket, Runnable step) {
        UiThread.later(() -> {
            if (latest == ticket) {
                step.run();
            }
        });
    }
}
