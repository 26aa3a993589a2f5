package org.sonde.workspace.tests;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.files.TemporaryFolder;
import org.sonde.core.jobs.DeepStack;
import org.sonde.core.jobs.Progress;
import org.sonde.diagnosis.ranking.Diagnoser;
import org.sonde.diagnosis.ranking.Suspects;
import org.sonde.diagnosis.ranking.TestRun;
import org.sonde.diagnosis.whatif.EditableSources;
import org.sonde.rtl.design.Scope;
import org.sonde.simulation.bench.BenchVerdict;
import org.sonde.simulation.bench.Divergence;
import org.sonde.simulation.bench.Ending;
import org.sonde.simulation.bench.PortRecorder;
import org.sonde.simulation.bench.Status;
import org.sonde.simulation.oracle.Expectation;
import org.sonde.workspace.Diagnosed;
import org.sonde.workspace.FrozenSources;
import org.sonde.workspace.Project;
import org.sonde.workspace.Run;
import org.sonde.workspace.Simulations;
import org.sonde.workspace.TopParameters;
import org.sonde.workspace.WorkingVersion;

/** Runs tests and diagnoses them together: those that pass clear lines, and a fix must pass them all. */
public final class TestDiagnosis implements AutoCloseable {
    private final Project project;
    private final Path expect;
    private final WorkingVersion working;
    private final UnaryOperator<Run> hints;
    private final Diagnostics diagnostics;
    private final Progress progress;
    private final List<Execution> executions = new ArrayList<>();
    private final List<TestResult> results = new ArrayList<>();
    private final Map<TestRun, EditableSources> runs = new LinkedHashMap<>();

    /** Why some test says nothing, or cannot be diagnosed. */
    private final List<Diagnostic> gaps = new ArrayList<>();

    private Divergence divergence;
    private TemporaryFolder waves;
    private Execution failedCommand;

    private TestDiagnosis(
            Project project, Path expect, UnaryOperator<Run> hints, Diagnostics diagnostics, Progress progress) {
        this.project = FrozenSources.of(project);
        this.expect = expect;
        this.hints = hints;
        this.diagnostics = diagnostics;
        this.progress = progress;
        working = WorkingVersion.isNamedBy(expect) ? new WorkingVersion(expect) : null;
    }

    /**
     * Call this on a {@link DeepStack}.
     *
     * @param expect null, recorded values, or a working version of the sources
     * @param console gets each line that the tests print
     * @throws BadInputException if no test shows a failure that can be traced, and not all have passed
     */
    public static Diagnosed diagnose(
            Project project,
            List<TestCase> tests,
            Path expect,
            Diagnoser.Options options,
            Consumer<String> console,
            Diagnostics diagnostics,
            Progress progress) {
        try (TestDiagnosis diagnosis = of(project, expect, run -> run, diagnostics, progress)) {
            return diagnosis.diagnose(tests, options, console);
        }
    }

    /** @param hints adds the user's word to a run that is replayed */
    public static TestDiagnosis of(
            Project project, Path expect, UnaryOperator<Run> hints, Diagnostics diagnostics, Progress progress) {
        return new TestDiagnosis(project, expect, hints, diagnostics, progress);
    }

    public Diagnosed diagnose(List<TestCase> tests, Diagnoser.Options options, Consumer<String> console) {
        for (TestCase test : tests) {
            int known = results.size();
            try {
                add(Execution.of(project, test, console, diagnostics, progress));
            } catch (BadInputException e) {
                gaps.add(e.diagnostic());
                if (results.size() == known) {
                    results.add(TestRunner.notRun(test, e.diagnostic()));
                }
            }
        }
        if (runs.keySet().stream().noneMatch(TestRun::failed) && !gaps.isEmpty()) {
            gaps.subList(1, gaps.size()).forEach(diagnostics::report);
            throw gaps.get(0).refusal();
        }
        gaps.forEach(gap -> diagnostics.report(
                Problem.PARTIAL_RESULT.in(gap.file(), gap.line(), "left out of the diagnosis: " + gap.message())));
        String name = project.sources().top() != null
                ? project.sources().top()
                : runs.keySet().stream()
                        .map(run -> run.verdict().tested().module())
                        .findFirst()
                        .orElse(tests.get(0).name());
        Diagnosed diagnosed = Simulations.diagnose(
                        name,
                        runs,
                        working == null ? List.of() : working.hunksOf(project, benchFiles(tests)),
                        options,
                        progress)
                .withTests(results);
        if (divergence != null && diagnosed.failedRun().isPresent()) {
            diagnosed.report().getDiagnosis().setFirstDivergence(Suspects.mismatch(divergence));
        }
        if (failedCommand != null && !options.whatIf().isZero()) {
            FixCheck.confirm(diagnosed, failedCommand.external.design(), failedCommand.test, diagnostics, progress);
        }
        return diagnosed;
    }

    private static List<Path> benchFiles(List<TestCase> tests) {
        return tests.stream()
                .filter(test -> test.bench() != null)
                .flatMap(test -> test.bench().files().stream())
                .toList();
    }

    private void add(Execution execution) {
        executions.add(execution);
        results.add(execution.result);
        Execution good = working == null || execution.test.bench() == null ? null : runWorking(execution);
        if (execution.simulated == null) {
            addExternal(execution, good);
            return;
        }
        Status status = execution.result.status();
        boolean comparable = good != null && good.simulated != null;
        if (comparable && divergence == null) {
            divergence = Divergence.first(execution.simulated, good.simulated, progress)
                    .orElse(null);
        }
        boolean traced = status == Status.FAILED && execution.simulated.canBeTraced();
        if (expect != null && (working == null || comparable && !traced)) {
            boolean failed = addReplayed(execution, comparable ? good : null);
            if (failed || status != Status.FAILED && isWhole(execution)) {
                return;
            }
        }
        if (traced || status == Status.PASSED) {
            BenchVerdict verdict = new BenchVerdict(execution.simulated);
            Expectation none = new Expectation(null, List.of(), null, false, false, Map.of());
            runs.put(new TestRun(execution.test.name(), none, verdict), FrozenSources.editable(execution.withBench));
        } else {
            gaps.add(undecided(execution.result));
        }
    }

    private static boolean isWhole(Execution execution) {
        Ending ending = execution.simulated.ending();
        return ending != Ending.STALL && ending != Ending.LIMIT && !execution.simulated.lacksData();
    }

    private static Diagnostic undecided(TestResult result) {
        String test = "test '" + result.test().name() + "'";
        return Problem.UNDECIDED.in(
                result.file(),
                result.line(),
                result.status() == Status.FAILED
                        ? test + " failed, but Sonde cannot trace that into the design: " + result.summary()
                                + "; give a working version with --expect or --since"
                        : "there is no telling whether " + test + " passed: " + result.summary());
    }

    private Execution runWorking(Execution execution) {
        TestCase test = execution.test;
        if (execution.simulated == null) {
            // Both waveforms must come from one simulator.
            TestCase.Bench bench = test.bench();
            String simulator =
                    execution.result.simulator().toLowerCase(Locale.ROOT).split(" ")[0];
            test = test.withBench(new TestCase.Bench(
                    bench.files(), bench.top(), bench.arguments(), bench.defines(), bench.until(), simulator));
        }
        try {
            Execution good =
                    Execution.of(working.inPlaceOf(execution.design), test, line -> {}, new Diagnostics(), progress);
            executions.add(good);
            if (good.result.status() == Status.FAILED) {
                diagnostics.report(Problem.PARTIAL_RESULT.in(
                        expect, 0, "the working version fails the test bench too: " + good.result.summary()));
            }
            return good;
        } catch (BadInputException e) {
            if (e.diagnostic().problem() == Problem.USAGE || execution.result.status() != Status.FAILED) {
                throw e;
            }
            diagnostics.report(Problem.PARTIAL_RESULT.in(
                    e.diagnostic().file(),
                    e.diagnostic().line(),
                    "the working version does not run, so only its text is compared: "
                            + e.diagnostic().message()));
            return null;
        }
    }

    /**
     * Holds the design's ports to recorded values, or to those of the working version.
     *
     * @return whether they differ
     */
    private boolean addReplayed(Execution execution, Execution good) {
        Scope instance = instanceOf(execution);
        Path wave = record(execution, instance);
        Path right = good == null ? expect : record(good, instanceOf(good));
        Run run = new Run(
                wave,
                right,
                null,
                null,
                good != null,
                "the run of " + execution.test.bench().files().get(0).getFileName());
        Project design = Execution.withTop(execution.design, instance.module());
        return judge(TopParameters.of(design, run, diagnostics, progress), run);
    }

    private static Scope instanceOf(Execution execution) {
        List<Scope> instances = execution.simulated.bench().tested().instances();
        if (instances.isEmpty()) {
            throw Problem.USAGE
                    .in(execution.test.bench().files().get(0), 0, "this bench holds no instance of the design")
                    .refusal();
        }
        return instances.get(0);
    }

    private Path record(Execution execution, Scope instance) {
        if (waves == null) {
            waves = TemporaryFolder.create();
        }
        Path file = waves.path().resolve("run" + executions.indexOf(execution) + ".vcd");
        try {
            PortRecorder.record(execution.simulated, instance, file, progress);
        } catch (IOException e) {
            throw TemporaryFolder.unusable(e);
        }
        return file;
    }

    private void addExternal(Execution execution, Execution good) {
        Status status = execution.result.status();
        Run run =
                execution.external.hasWave() || status != Status.PASSED ? hints.apply(execution.external.run()) : null;
        Path right = good != null && good.external != null && good.external.hasWave()
                ? good.external.run().wave()
                : working == null ? expect : null;
        if (run != null
                && (right != null
                        || status == Status.FAILED
                        || !run.hints().wrong().isEmpty())) {
            Run held = right == null
                    ? run
                    : new Run(run.wave(), right, run.scope(), null, good != null, run.name(), run.hints());
            boolean failed = judge(execution.external.design(), held);
            failedCommand =
                    failed && failedCommand == null && execution.test.command() != null ? execution : failedCommand;
            if (failed || status != Status.FAILED && !execution.external.wasCutShort()) {
                return;
            }
        }
        if (status != Status.PASSED) {
            gaps.add(undecided(execution.result));
        }
    }

    private boolean judge(Project design, Run run) {
        TestRun judged = run.judge(Simulations.soundDesign(design, diagnostics, progress), diagnostics, progress);
        TestRun.requireDecided(List.of(judged));
        runs.put(judged, FrozenSources.editable(design));
        return judged.failed();
    }

    @Override
    public void close() {
        executions.forEach(Execution::close);
        Optional.ofNullable(waves).ifPresent(TemporaryFolder::close);
    }
}
