package org.sonde.cli.tests;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.sonde.cli.verb.DesignOptions;
import org.sonde.cli.verb.OutputKind;
import org.sonde.cli.verb.Result;
import org.sonde.cli.verb.TestOptions;
import org.sonde.cli.verb.Verb;
import org.sonde.cli.verb.Writes;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.Progress;
import org.sonde.ide.Testing;
import org.sonde.report.JUnitReport;
import org.sonde.simulation.bench.Status;
import org.sonde.workspace.Project;
import org.sonde.workspace.tests.TestCase;
import org.sonde.workspace.tests.TestResult;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code sonde test}. */
@Command(
        name = "test",
        description = "Run a design's test benches, and say which pass.",
        footer = {
            "  sonde test examples/fifo",
            "  sonde test rtl/*.v --testbench tb.v --show-output",
            "  sonde test . --junit-out results.xml"
        })
public final class TestVerb extends Verb {
    private static final String SHOW_OUTPUT = "--show-output";
    private static final String JUNIT_OUT = "--junit-out";

    @Mixin
    DesignOptions design;

    @Mixin
    TestOptions tests;

    @Option(names = "--list", description = "List the tests with their files, and run none.")
    boolean list;

    @Option(names = SHOW_OUTPUT, description = "Show what the tests print, as they run.")
    boolean showOutput;

    @Writes(OutputKind.JUNIT)
    @Option(names = JUNIT_OUT, paramLabel = "FILE", description = "Write the results as JUnit XML.")
    Path junitOut;

    @Spec
    CommandSpec spec;

    @Override
    public Result run(Diagnostics diagnostics, Progress progress) {
        Project project = design.openFor(tests, diagnostics);
        List<TestCase> chosen = tests.of(project, diagnostics);
        if (list) {
            return new TestList(chosen);
        }
        List<TestResult> results = new ArrayList<>();
        for (TestCase test : chosen) {
            if (showOutput && chosen.size() > 1) {
                console.accept("--- " + test.name());
            }
            String prefix = chosen.size() > 1 ? "[" + (results.size() + 1) + "/" + chosen.size() + "] " : "";
            results.add(Testing.run(
                    project,
                    test,
                    showOutput ? console : line -> {},
                    diagnostics,
                    prefix.isEmpty() ? progress : activity -> progress.working(prefix + activity)));
        }
        if (junitOut != null) {
            JUnitReport.save(results, junitOut);
        }
        return new TestResults(results, diagnoseCommand(project, results), showOutput);
    }

    /** This command line, for {@code diagnose}. */
    private String diagnoseCommand(Project project, List<TestResult> results) {
        List<String> words = new ArrayList<>(List.of("sonde", "diagnose"));
        List<String> given = spec.root().commandLine().getParseResult().originalArgs();
        for (Iterator<String> rest = given.listIterator(1); rest.hasNext(); ) {
            String word = rest.next();
            if (!Set.of(SHOW_OUTPUT, JUNIT_OUT, "--format").contains(word.split("=", 2)[0])) {
                words.add(word);
            } else if (!word.equals(SHOW_OUTPUT) && !word.contains("=")) {
                rest.next();
            }
        }
        if (tests.hasCommand()) {
            words.addAll(List.of("--wave", "WAVEFORM"));
        }
        // Left to itself, diagnose would take the recorded runs, or try again the tests that gave no verdict.
        boolean choose = !project.runs().isEmpty() || Testing.count(results, Status.UNDECIDED) > 0;
        if (choose && !tests.namesTests()) {
            results.stream()
                    .filter(result -> result.status() != Status.UNDECIDED)
                    .forEach(result ->
                            words.addAll(List.of("--test", result.test().name())));
        }
        return words.stream().map(TestVerb::quoted).collect(Collectors.joining(" "));
    }

    private static String quoted(String word) {
        return word.matches("[\\w./:=+,@-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
