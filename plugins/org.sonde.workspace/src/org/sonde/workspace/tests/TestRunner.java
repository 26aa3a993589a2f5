package org.sonde.workspace.tests;

import java.time.Duration;
import java.util.function.Consumer;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.DeepStack;
import org.sonde.core.jobs.Progress;
import org.sonde.simulation.bench.Status;
import org.sonde.workspace.Project;

/** Runs a project's tests. */
public final class TestRunner {
    private TestRunner() {}

    /**
     * Call this on a {@link DeepStack}. A test that cannot be run is undecided, and its result says why.
     *
     * @param console gets each line that the test prints
     */
    public static TestResult run(
            Project project, TestCase test, Consumer<String> console, Diagnostics diagnostics, Progress progress) {
        try {
            Execution execution = Execution.of(project, test, console, diagnostics, progress);
            execution.close();
            return execution.result;
        } catch (BadInputException e) {
            return notRun(test, e.diagnostic());
        }
    }

    static TestResult notRun(TestCase test, Diagnostic why) {
        return new TestResult(
                test, Status.UNDECIDED, why.message(), why.file(), (int) why.line(), "", "Sonde", Duration.ZERO);
    }
}
