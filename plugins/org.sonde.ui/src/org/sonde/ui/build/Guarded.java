package org.sonde.ui.build;

import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.OperationCanceledException;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.DeepStack;
import org.sonde.core.jobs.Progress;
import org.sonde.ui.shared.Advice;

/** Runs Sonde's core for the workbench. */
public final class Guarded {
    private Guarded() {}

    /**
     * Works on a deep stack.
     *
     * @throws BadInputException for every failure; the log has the details of one that is Sonde's own
     * @throws OperationCanceledException if the user or a newer job stopped the work
     */
    public static <T> T call(IProgressMonitor monitor, Function<Progress, T> work) {
        try {
            return DeepStack.call(() -> work.apply(new MonitorProgress(monitor)));
        } catch (CancellationException e) {
            throw new OperationCanceledException();
        } catch (BadInputException e) {
            throw e;
        } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
            ILog.of(Guarded.class).error("Sonde failed", e);
            throw Problem.INTERNAL
                    .nowhere(e.getClass().getSimpleName() + "; the error log has the details")
                    .refusal();
        }
    }

    /** A diagnostic as one line, with its place. */
    public static String describe(Diagnostic diagnostic) {
        return (diagnostic.file() == null
                        ? ""
                        : diagnostic.file().getFileName() + (diagnostic.line() > 0 ? ":" + diagnostic.line() : "")
                                + ": ")
                + Advice.forWorkbench(diagnostic.message());
    }
}
