package org.sonde.workspace;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.sonde.core.jobs.Progress;
import org.sonde.simulation.bench.Status;
import org.sonde.simulation.oracle.Hints;

/**
 * A simulation of a test bench, with what judges it. Delete it after use.
 *
 * @param good the same bench on a working version of the design, or null
 * @param expect the file of right values, or null
 */
public record BenchRun(Testbench bench, Simulated tested, Simulated good, Path expect) {
    /**
     * Call this on a {@link DeepStack}.
     *
     * @param expect recorded values, a working version of the sources, or null
     * @param iverilog null to take it from the PATH
     * @param console gets each line that the tools print for the design under test
     */
    public static BenchRun of(
            Project project, Testbench bench, Path expect, Path iverilog, Consumer<String> console, Progress progress) {
        if (!WorkingVersion.isNamedBy(expect)) {
            return new BenchRun(bench, whole(project, bench, iverilog, console, progress), null, expect);
        }
        Simulated good =
                whole(WorkingVersion.of(bench.designOf(project), expect), bench, iverilog, line -> {}, progress);
        try {
            return new BenchRun(bench, whole(project, bench, iverilog, console, progress), good, good.wave());
        } catch (RuntimeException e) {
            good.delete();
            throw e;
        }
    }

    /** A run that was cut short, or lacked its data, could pass only by chance. */
    private static Simulated whole(
            Project project, Testbench bench, Path iverilog, Consumer<String> console, Progress progress) {
        Simulated run = InstalledSimulators.run(project, bench, iverilog, console, progress);
        if (run.transcript().doubt() != null && run.transcript().outcome().status() != Status.FAILED) {
            run.delete();
            throw BenchTools.failure(run.transcript().doubt());
        }
        return run;
    }

    /** Expected values can judge an edit, and a failure that only a log knows cannot, so the log is the second choice. */
    public Run run(String scope) {
        boolean logJudges = expect == null && tested.complaint() != null;
        String name = "the run of " + bench.files().get(0).getFileName();
        Hints hints = new Hints(bench.patterns().fail(), List.of(), tested.complaint());
        return new Run(tested.wave(), expect, scope, logJudges ? tested.log() : null, good != null, name, hints);
    }

    /** Why the expected values may be wrong. */
    public Optional<String> doubt() {
        return Optional.ofNullable(good)
                .map(Simulated::complaint)
                .map(line -> "the working version fails the test bench too: " + line);
    }

    public void delete() {
        Stream.of(tested, good).filter(Objects::nonNull).forEach(Simulated::delete);
    }
}
