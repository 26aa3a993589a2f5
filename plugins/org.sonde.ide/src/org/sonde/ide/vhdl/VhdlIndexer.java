package org.sonde.ide.vhdl;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.sonde.analysis.findings.Thresholds;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.SourceRange;
import org.sonde.core.text.Sources;
import org.sonde.ide.Language;
import org.sonde.ide.Occurrence;
import org.sonde.ide.SourceIndex;
import org.sonde.ide.Span;
import org.sonde.vhdl.VhdlReader;
import org.sonde.vhdl.parse.ParsedFile;
import org.sonde.workspace.Project;

/** Reads a design with the front end's parser, and indexes it for the editor of one file. */
public final class VhdlIndexer {
    private VhdlIndexer() {}

    /**
     * Call this on a {@link DeepStack}.
     *
     * @param edited the editor's text. If the design does not read that file, as with a test bench, it is read last.
     * @param elaborate whether to look for the problems that only elaboration finds
     */
    public static SourceIndex index(Sources sources, SourceFile edited, boolean elaborate, Progress progress) {
        Path wanted = edited.path().toAbsolutePath().normalize();
        Predicate<Path> isEdited = path -> path.toAbsolutePath().normalize().equals(wanted);
        Sources live = sources.withLoader(
                path -> isEdited.test(path) ? edited : sources.loader().apply(path));
        boolean inDesign = sources.files().stream().anyMatch(isEdited);
        Diagnostics diagnostics = new Diagnostics();
        List<ParsedFile> files = new ArrayList<>();
        for (Path path : Stream.concat(
                        sources.files().stream().filter(VhdlReader::isVhdl),
                        inDesign ? Stream.empty() : Stream.of(edited.path()))
                .toList()) {
            attempt(() -> files.add(ParsedFile.of(live.loader().apply(path), diagnostics, progress)), diagnostics);
        }
        if (inDesign && elaborate) {
            attempt(
                    () -> new Project(live, Thresholds.DEFAULT, List.of()).elaborate(diagnostics, progress),
                    diagnostics);
        }
        progress.working("Resolving names");
        Declarer declarer = new Declarer(files);
        List<Occurrence> occurrences = new Resolver(declarer).occurrences(files);
        Map<Integer, SourceRange> folds = new TreeMap<>();
        Stream.concat(declarer.folds.stream().filter(fold -> fold.file() == edited), comments(edited))
                .filter(fold -> fold.endLine() > fold.line())
                .forEach(fold -> folds.putIfAbsent(fold.line(), fold));
        return new SourceIndex(
                edited,
                declarer.globals,
                occurrences,
                List.copyOf(folds.values()),
                List.of(),
                diagnostics.all().stream()
                        .filter(problem ->
                                problem.range() != null && problem.range().file() == edited)
                        .toList());
    }

    private static void attempt(Runnable work, Diagnostics diagnostics) {
        try {
            work.run();
        } catch (BadInputException e) {
            diagnostics.report(e.diagnostic());
        }
    }

    /** Comments on lines of their own that follow each other fold as one. */
    private static Stream<SourceRange> comments(SourceFile file) {
        List<SourceRange> runs = new ArrayList<>();
        for (Span span : Language.VHDL.spans(file.text(), 0, file.text().length())) {
            SourceRange range = file.range(span.start(), span.end());
            if (span.style() == Span.Style.COMMENT
                    && range.lineText().substring(0, range.column() - 1).isBlank()) {
                boolean follows = !runs.isEmpty() && runs.get(runs.size() - 1).endLine() + 1 == range.line();
                runs.add(follows ? runs.remove(runs.size() - 1).through(range) : range);
            }
        }
        return runs.stream();
    }
}
