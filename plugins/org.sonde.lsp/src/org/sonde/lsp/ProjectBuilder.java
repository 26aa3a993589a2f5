package org.sonde.lsp;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sonde.analysis.automata.Weights;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.Sources;
import org.sonde.diagnosis.ranking.Diagnoser;
import org.sonde.ide.Language;
import org.sonde.ide.Offers;
import org.sonde.ide.SignalFacts;
import org.sonde.ide.SourceIndex;
import org.sonde.ide.verilog.VerilogIndexer;
import org.sonde.ide.vhdl.VhdlIndexer;
import org.sonde.model.Diagnosis;
import org.sonde.workspace.Analysis;
import org.sonde.workspace.Automata;
import org.sonde.workspace.Project;
import org.sonde.workspace.Simulations;
import org.sonde.workspace.Suggestions;
import org.sonde.workspace.tests.TestCase;

/** Analyses one project after each pause in typing, then does what takes longer. A later change cancels all of it. */
final class ProjectBuilder {
    private static final int PAUSE_MILLISECONDS = 300;
    private static final int SUGGESTIONS = 5;

    final ProjectTests tests;
    private final ProjectRoot root;
    private final Buffers buffers;
    private final Board board;
    private final ScheduledExecutorService worker;
    private final Runnable afterAnalysis;
    private final AtomicLong generation = new AtomicLong();
    private volatile Project project;
    private volatile SignalFacts facts;
    /** The recordings, with their times, from which the suspects were found. */
    private volatile Map<Path, Long> diagnosed;

    ProjectBuilder(ProjectRoot root, Board board, ScheduledExecutorService worker, Runnable afterAnalysis) {
        this.root = root;
        this.buffers = root.buffers();
        this.board = board;
        this.worker = worker;
        this.afterAnalysis = afterAnalysis;
        this.tests = new ProjectTests(root, board);
    }

    private Project known() {
        Project known = project;
        return known != null ? known : root.open(new Diagnostics());
    }

    List<TestCase> testsWith(Path file) {
        try {
            return known().testsWith(file);
        } catch (BadInputException shownByTheBuild) {
            return List.of();
        }
    }

    SourceIndex index(SourceFile text, Progress progress) {
        Sources sources = sourcesAround(text.path());
        try {
            return Language.of(text.path()).orElseThrow() == Language.VHDL
                    ? VhdlIndexer.index(sources, text, false, progress)
                    : VerilogIndexer.index(sources, text, false, progress);
        } catch (BadInputException shownByTheBuild) {
            return SourceIndex.ofProblems(text, List.of());
        }
    }

    private Sources sourcesAround(Path file) {
        try {
            return known().sourcesAround(file).withLoader(buffers::load);
        } catch (BadInputException shownByTheBuild) {
            return Sources.of(List.of(), null).withLoader(buffers::load);
        }
    }

    Optional<SignalFacts> facts() {
        return Optional.ofNullable(facts);
    }

    void diagnoseAgain() {
        diagnosed = null;
        schedule(true);
    }

    void cancel() {
        generation.incrementAndGet();
    }

    /** @param saved suggestions and diagnosis are too slow to follow typing */
    void schedule(boolean saved) {
        long own = generation.incrementAndGet();
        Progress progress = activity -> {
            if (generation.get() != own || worker.isShutdown()) {
                throw new CancellationException();
            }
        };
        worker.schedule(() -> build(saved, progress), saved ? 0 : PAUSE_MILLISECONDS, TimeUnit.MILLISECONDS);
    }

    private void build(boolean saved, Progress progress) {
        Map<Path, SourceFile> read = new ConcurrentHashMap<>();
        Function<Path, SourceFile> files = path -> read.computeIfAbsent(path, buffers::load);
        Diagnostics diagnostics = new Diagnostics();
        boolean sound = show(Board.Kind.ANALYSIS, diagnostics, () -> analyze(files, diagnostics, progress))
                && !diagnostics.hasErrors();
        show(Board.Kind.OTHER_DOCUMENTS, new Diagnostics(), () -> otherProblems(read.keySet(), progress));
        if (sound && saved) {
            Project frozen = project.withLoader(files);
            Map<Path, Long> recordings = frozen.runs().stream()
                    .flatMap(run -> Stream.of(run.wave(), run.expect()))
                    .filter(Objects::nonNull)
                    .distinct()
                    .collect(
                            Collectors.toMap(path -> path, path -> path.toFile().lastModified()));
            if (!recordings.equals(diagnosed)
                    && show(Board.Kind.SUSPECTS, new Diagnostics(), () -> diagnose(frozen, progress))) {
                diagnosed = recordings;
            }
            show(
                    Board.Kind.SUGGESTIONS,
                    new Diagnostics(),
                    () -> Mark.suggestions(
                            Suggestions.of(frozen, SUGGESTIONS, new Diagnostics(), progress)
                                    .monitors(),
                            files));
        }
    }

    private List<Mark> analyze(Function<Path, SourceFile> files, Diagnostics diagnostics, Progress progress) {
        progress.working("Analysing");
        project = root.open(diagnostics);
        Analysis analysis = project.withLoader(files).analyze(diagnostics, progress);
        facts = new SignalFacts(analysis);
        afterAnalysis.run();
        List<Diagnostic> findings = new ArrayList<>(analysis.findings());
        if (!diagnostics.hasErrors()) {
            findings.addAll(Automata.of(analysis.design(), Weights.HAMMING, new Diagnostics(), progress)
                    .findings());
        }
        Path fallback = root.fallback();
        return findings.stream()
                .map(finding -> Mark.of(finding, fallback, Offers.waiverOf(finding)))
                .toList();
    }

    /** The syntax errors of the open documents that the design may leave out, such as benches and new files. */
    private List<Mark> otherProblems(Set<Path> analysed, Progress progress) {
        progress.working("Reading the open documents");
        Set<String> shown = analysed.stream().map(Places::uriOf).collect(Collectors.toSet());
        Path fallback = root.fallback();
        return root.documents().stream()
                .filter(text -> !shown.contains(Places.uriOf(text.path())) || !Files.exists(text.path()))
                .flatMap(text -> index(text, progress).problems().stream())
                .filter(found -> found.problem() == Problem.SYNTAX)
                .map(found -> Mark.of(found, fallback, List.of()))
                .toList();
    }

    private List<Mark> diagnose(Project frozen, Progress progress) {
        if (frozen.runs().stream().allMatch(run -> run.expect() == null)
                        && facts.analysis().design().assertions().isEmpty()
                || frozen.runs().isEmpty()) {
            return List.of();
        }
        Diagnostics diagnostics = new Diagnostics();
        Diagnosis diagnosis = Simulations.diagnose(
                        frozen, frozen.runs(), Diagnoser.Options.DEFAULT, diagnostics, progress)
                .report()
                .getDiagnosis();
        return Stream.concat(
                        Mark.suspects(diagnosis, frozen.sources().loader()).stream(),
                        diagnostics.all().stream()
                                .filter(found -> found.problem() == Problem.REPLAY_DIFFERS)
                                .map(found -> Mark.of(found, root.fallback(), List.of())))
                .toList();
    }

    /** Shows what a job found, or why it failed. Returns false if it was cancelled. */
    private boolean show(Board.Kind kind, Diagnostics diagnostics, Supplier<List<Mark>> job) {
        List<Mark> marks = new ArrayList<>();
        try {
            marks.addAll(job.get());
        } catch (CancellationException outdated) {
            return false;
        } catch (BadInputException refusal) {
            diagnostics.report(refusal.diagnostic());
        } catch (RuntimeException | StackOverflowError | OutOfMemoryError failure) {
            diagnostics.report(Problem.INTERNAL.nowhere(failure));
        }
        Path fallback = root.fallback();
        diagnostics.all().forEach(found -> marks.add(Mark.of(found, fallback, List.of())));
        board.replace(root.path(), kind, marks);
        return true;
    }
}
