package org.sonde.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.sonde.analysis.tab.Method;
import org.sonde.cli.diagnose.TestbenchOptions;
import org.sonde.cli.verb.RunOptions;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.DeepStack;
import org.sonde.core.jobs.Progress;
import org.sonde.diagnosis.ranking.Diagnoser;
import org.sonde.workspace.Diagnosed;
import org.sonde.workspace.Project;
import org.sonde.workspace.Simulations;

class TestbenchOptionsTest {
    @Test
    void theExamplesBenchFailsWhereItsRecordingDoes() {
        assumeTrue(Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .anyMatch(path -> new File(path, "iverilog").canExecute()));
        Path example = Path.of(System.getProperty("sonde.root"), "examples/dct");
        TestbenchOptions options = new TestbenchOptions();
        options.files.add(example.resolve("test/dct_tb.v"));
        Diagnostics diagnostics = new Diagnostics();
        Diagnosed diagnosed = DeepStack.call(() -> options.withRuns(
                Project.open(example, diagnostics),
                new RunOptions(),
                List.of(),
                diagnostics,
                Progress.NONE,
                (project, runs) -> Simulations.diagnose(
                        project,
                        runs,
                        new Diagnoser.Options(Method.DEFAULT, Duration.ZERO, 0),
                        diagnostics,
                        Progress.NONE)));
        assertEquals(
                "665 ns", diagnosed.report().getDiagnosis().getFirstMismatch().getTime());
        assertEquals(
                List.of("the test bench says: FAIL: 4 of 10 blocks are wrong"),
                diagnostics.all().stream().map(Diagnostic::message).toList());
    }
}
