package org.sonde.cli.diagnose;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.sonde.cli.verb.RunOptions;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import org.sonde.workspace.BenchRun;
import org.sonde.workspace.Project;
import org.sonde.workspace.Run;
import org.sonde.workspace.Testbench;
import picocli.CommandLine.Option;

/** The option that runs a test bench, for a verb to take as a mixin. */
public final class TestbenchOptions {
    @Option(
            names = "--testbench",
            paramLabel = "FILE",
            description =
                    "Run this test bench in Icarus Verilog or GHDL, in place of --wave. Repeat it for a bench of several files.")
    public List<Path> files = new ArrayList<>();

    /**
     * Does some work on the bench's run or, without a bench, on the recorded runs. A bench is held to the expected
     * values of the project's run, if it has just one and no others are given.
     */
    public <T> T withRuns(
            Project project,
            RunOptions recorded,
            List<Path> expected,
            Diagnostics diagnostics,
            Progress progress,
            BiFunction<Project, List<Run>, T> work) {
        if (files.isEmpty()) {
            return work.apply(project, recorded.of(project, expected));
        }
        if (!recorded.waves.isEmpty() || expected.size() > 1) {
            throw Problem.USAGE
                    .nowhere("--testbench makes one run, so it takes no --wave and at most one --expect")
                    .refusal();
        }
        Path expect = !expected.isEmpty()
                ? expected.get(0)
                : project.runs().size() == 1 ? project.runs().get(0).expect() : null;
        Testbench bench = new Testbench(files, List.of(), Path.of(""), Testbench.DEFAULT_LIMIT);
        BenchRun simulated = BenchRun.of(project, bench, expect, null, line -> {}, progress);
        try {
            String complaint = simulated.tested().complaint();
            if (complaint != null) {
                diagnostics.report(Problem.PARTIAL_RESULT.in(files.get(0), 0, "the test bench says: " + complaint));
            }
            simulated.doubt().ifPresent(doubt -> diagnostics.report(Problem.PARTIAL_RESULT.in(expect, 0, doubt)));
            return work.apply(bench.designOf(project), List.of(simulated.run(recorded.scope)));
        } finally {
            simulated.delete();
        }
    }
}
