package org.sonde.workspace.tests;

import java.nio.file.Path;
import java.time.Duration;
import org.sonde.simulation.bench.Status;

/**
 * How a test ended.
 *
 * @param summary one sentence: what failed, how much was checked, or why there is no way to tell and what to do
 * @param file that of the check or wait that the summary speaks of, or null
 * @param line 0 if there is none
 * @param output what the test printed; the middle of a very long one is left out
 * @param simulator what ran it: "Sonde", another simulator's name, or the command
 */
public record TestResult(
        TestCase test,
        Status status,
        String summary,
        Path file,
        int line,
        String output,
        String simulator,
        Duration took) {
    public boolean passed() {
        return status == Status.PASSED;
    }
}
