package org.sonde.workspace;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.sonde.analysis.tab.TabMatrix;
import org.sonde.core.text.SourceRange;
import org.sonde.diagnosis.ranking.TestRun;
import org.sonde.model.Report;
import org.sonde.rtl.design.Design;
import org.sonde.simulation.oracle.Waves;
import org.sonde.workspace.tests.TestResult;

/**
 * A diagnosis, and what a client needs to show how it came about.
 *
 * @param report holds only the diagnosis
 * @param columns the place of each of the matrix's columns
 * @param waves the values of each run
 * @param design that of the first run that failed, with its bench if Sonde simulated that; null if no run was judged
 * @param tests how each test ended; empty for recorded runs
 */
public record Diagnosed(
        Report report,
        TabMatrix matrix,
        List<SourceRange> columns,
        Design design,
        List<TestRun> runs,
        List<Waves> waves,
        List<TestResult> tests) {
    public Diagnosed withTests(List<TestResult> results) {
        return new Diagnosed(report, matrix, columns, design, runs, waves, List.copyOf(results));
    }

    /** The number of the run in which the first mismatch is, if there is one. */
    public OptionalInt failedRun() {
        return IntStream.range(0, runs.size())
                .filter(run -> runs.get(run).verdict().failed())
                .findFirst();
    }
}
