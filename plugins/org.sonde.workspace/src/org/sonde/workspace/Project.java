package org.sonde.workspace;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.sonde.analysis.findings.Findings;
import org.sonde.analysis.findings.Thresholds;
import org.sonde.analysis.testability.Explanations;
import org.sonde.analysis.testability.LogicScores;
import org.sonde.analysis.testability.PathModel;
import org.sonde.analysis.testability.Testability;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.DeepStack;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.Sources;
import org.sonde.model.Report;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.edit.Editor;
import org.sonde.simulation.bench.Patterns;
import org.sonde.workspace.tests.TestCase;

/**
 * A design with its settings: the one entry that every client calls. A fault that leaves nothing to work on is thrown
 * as a {@link BadInputException}; every other goes to the diagnostics.
 *
 * @param sources the design's, without its benches
 */
public record Project(Sources sources, Thresholds thresholds, List<Run> runs, TestSuite suite) {
    public static final String FILE_NAME = "sonde.json";

    /** A project without tests. */
    public Project(Sources sources, Thresholds thresholds, List<Run> runs) {
        this(sources, thresholds, runs, TestSuite.NONE);
    }

    /** Opens a folder, a project file or a single source file. */
    public static Project open(Path path, Diagnostics diagnostics) {
        return open(DesignArguments.of(path), diagnostics);
    }

    public static Project open(DesignArguments arguments, Diagnostics diagnostics) {
        return of(arguments.resolve(System::getenv, diagnostics), diagnostics);
    }

    /** For a bench that holds all it needs. Of the arguments only the options count. */
    public static Project withoutDesign(DesignArguments arguments, Diagnostics diagnostics) {
        return of(arguments.gather(System::getenv, diagnostics), diagnostics);
    }

    private static Project of(Settings settings, Diagnostics diagnostics) {
        TestSuite suite = TestSuite.takeFrom(settings);
        Sources sources = settings.sources();
        return new Project(
                suite.topChoice().offer().isPresent() ? sources : ReadingOrder.mended(sources, diagnostics),
                new Thresholds(settings.lowScore, settings.weakScore, settings.chainLength),
                List.copyOf(settings.runs),
                suite);
    }

    /** Those that the project file lists, or else the benches that are found among its files. */
    public List<TestCase> tests() {
        return suite.tests();
    }

    /** A bench that the user names, with the models that it uses from the project's folder. */
    public TestCase benchOf(List<Path> files, Path folder) {
        TestCase.Bench bench = new TestCase.Bench(List.copyOf(files), null, List.of(), Map.of(), null, null);
        return suite.withModels(new TestCase(TestSettings.nameOf(files), null, folder, Patterns.NONE, bench, null));
    }

    /**
     * The project as one test sees it. Of a folder that is only the files that its bench needs, since the rest may
     * define the same modules again, or have errors that are no concern of this test.
     */
    public Project forTest(TestCase test) {
        return new Project(suite.designFor(test, sources), thresholds, runs, suite);
    }

    /** For the files that a bench takes from a folder, whose order nobody chose. It may read them all. */
    public Project inWorkingOrder() {
        return suite.sortsFiles()
                ? new Project(ReadingOrder.mended(sources, new Diagnostics()), thresholds, runs, suite)
                : this;
    }

    /** The tests whose benches hold a file. */
    public List<TestCase> testsWith(Path file) {
        return tests().stream()
                .filter(test -> test.bench() != null && holds(test.bench().files(), file))
                .toList();
    }

    /** What an editor reads with a file: the design and, for a bench's file, the rest of that bench. */
    public Sources sourcesAround(Path file) {
        List<TestCase> tests = holds(sources.files(), file) ? List.of() : testsWith(file);
        if (tests.isEmpty()) {
            return sources;
        }
        Sources design = forTest(tests.get(0)).sources;
        Stream<Path> others = tests.get(0).bench().files().stream().filter(other -> !holds(List.of(other), file));
        return design.withFiles(Stream.concat(design.files().stream(), others).toList());
    }

    private static boolean holds(List<Path> files, Path file) {
        return files.stream().map(SourceFinder::identity).anyMatch(SourceFinder.identity(file)::equals);
    }

    /** Whether {@link #tests} are the user's own list. */
    public boolean listsTests() {
        return suite.isListed();
    }

    /** For a client that has unsaved text, or wants to know which files are read. */
    public Project withLoader(Function<Path, SourceFile> loader) {
        return new Project(sources.withLoader(loader), thresholds, runs, suite);
    }

    /** Call this on a {@link DeepStack}, as everything that walks the design. */
    public Design elaborate(Diagnostics diagnostics, Progress progress) {
        TopChoice choice = suite.topChoice();
        if (choice.note() != null && choice.top().equals(sources.top())) {
            diagnostics.report(choice.note());
        }
        try {
            return new Languages(sources).read(diagnostics, progress);
        } catch (BadInputException e) {
            boolean lacksTop = e.diagnostic().problem() == Problem.NO_TOP && sources.top() == null;
            throw choice.offer()
                    .filter(offer -> lacksTop)
                    .map(offer -> Problem.NO_TOP.nowhere(offer).refusal())
                    .orElse(e);
        }
    }

    /** Proposes and applies edits of the sources, which must be free of errors. */
    public Editor editor() {
        return new Languages(sources).editor();
    }

    /** Scores the design with the default model, and looks for findings. */
    public Analysis analyze(Diagnostics diagnostics, Progress progress) {
        Design design = elaborate(diagnostics, progress);
        LogicScores scores = LogicScores.of(design, progress);
        Explanations explanations = new Explanations(scores);
        Report report = Testability.report(scores, explanations, progress);
        // What could not be read leaves gaps, which would all be findings.
        List<Diagnostic> findings = diagnostics.hasErrors()
                ? List.of()
                : Findings.of(scores, explanations, report.getTransactionGraph(), thresholds);
        return new Analysis(design, report, thresholds.lowScore(), findings);
    }

    /** Path scores know no logic, so they give no findings. */
    public Analysis analyze(PathModel model, Diagnostics diagnostics, Progress progress) {
        Design design = elaborate(diagnostics, progress);
        return new Analysis(design, Testability.report(design, model, progress), thresholds.lowScore(), List.of());
    }
}
