package org.sonde.ide.verilog;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.DeepStack;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.SourceRange;
import org.sonde.core.text.Sources;
import org.sonde.ide.Language;
import org.sonde.ide.Occurrence;
import org.sonde.ide.SourceIndex;
import org.sonde.ide.Span;
import org.sonde.ide.Symbol;
import org.sonde.verilog.VerilogReader;
import org.sonde.verilog.parse.Library;
import org.sonde.verilog.preprocess.ExpandedText;
import org.sonde.verilog.preprocess.FileFinder;
import org.sonde.verilog.preprocess.Preprocessor;
import org.sonde.vhdl.VhdlReader;

/** Reads a design with the front end's preprocessor and parser, and indexes it for the editor of one file. */
public final class VerilogIndexer {
    private static final Pattern DIRECTIVE =
            Pattern.compile("`(?:(define)[ \\t]++|(?:ifn?def|elsif|undef)[ \\t]++)?([A-Za-z_][\\w$]*+)");
    private static final Pattern INCLUDE = Pattern.compile("`include[ \\t]*+\"([^\"\\n]++)\"");

    private final SourceFile edited;
    private final Progress progress;
    private final Set<SourceFile> loaded = new LinkedHashSet<>();
    private final Diagnostics diagnostics = new Diagnostics();
    private final FileFinder finder;
    private final Preprocessor preprocessor;
    private final Names names = new Names();
    private final List<SourceRange> folds = new ArrayList<>();
    private final Set<SourceRange> inactive = new LinkedHashSet<>();

    private VerilogIndexer(Sources sources, SourceFile edited, Progress progress) {
        this.edited = edited;
        this.progress = progress;
        Sources live = withEdited(sources, edited);
        finder = new FileFinder(live.withLoader(path -> {
            SourceFile file = live.loader().apply(path);
            loaded.add(file);
            return file;
        }));
        preprocessor = new Preprocessor(finder, sources.defines(), diagnostics, progress);
    }

    /**
     * Call this on a {@link DeepStack}.
     *
     * @param edited the editor's text. If the design does not read that file, as with a test bench, it is read last.
     * @param elaborate whether to look for the problems that only elaboration finds
     */
    public static SourceIndex index(Sources sources, SourceFile edited, boolean elaborate, Progress progress) {
        VerilogIndexer indexer = new VerilogIndexer(sources, edited, progress);
        List<Path> own = sources.files().stream()
                .filter(file -> !VhdlReader.isVhdl(file))
                .toList();
        own.forEach(indexer::read);
        boolean inDesign = indexer.loaded.contains(edited);
        if (!inDesign) {
            indexer.read(edited.path());
        } else if (elaborate && own.size() == sources.files().size()) {
            indexer.attempt(() -> VerilogReader.read(withEdited(sources, edited), indexer.diagnostics, progress));
        }
        // An include file may be a piece of a module, which does not parse by itself.
        return indexer.finish(inDesign || !edited.path().toString().endsWith("vh"));
    }

    private static Sources withEdited(Sources sources, SourceFile edited) {
        Path wanted = edited.path().toAbsolutePath().normalize();
        return sources.withLoader(path -> path.toAbsolutePath().normalize().equals(wanted)
                ? edited
                : sources.loader().apply(path));
    }

    private void attempt(Runnable work) {
        try {
            work.run();
        } catch (BadInputException e) {
            diagnostics.report(e.diagnostic());
        }
    }

    /** Each file has a library of its own, so that a module which another file defines too is still indexed. */
    private void read(Path path) {
        attempt(() -> {
            SourceFile file = finder.load(path);
            ExpandedText text = preprocessor.expand(file);
            Library library = new Library(diagnostics, progress);
            library.add(text);
            new Declarer(library.places(), names, folds).declare(library);
            text.inactiveRanges().stream()
                    .filter(range -> range.file() == edited && !isGuarded(range))
                    .forEach(inactive::add);
        });
    }

    /** A guard switches its include file off only the second time, so what it guards is not inactive. */
    private static boolean isGuarded(SourceRange range) {
        Matcher guard = Pattern.compile("`ifndef\\s+(\\w+)").matcher(range.lineText());
        return guard.find()
                && Pattern.compile("\\s*`define\\s+" + guard.group(1) + "\\s*?\\n")
                        .matcher(range.text())
                        .lookingAt();
    }

    private SourceIndex finish(boolean withProblems) {
        progress.working("Resolving names");
        names.resolve();
        indexDirectives();
        for (Span span : Language.VERILOG.spans(edited.text(), 0, edited.text().length())) {
            if (span.style() == Span.Style.COMMENT) {
                folds.add(edited.range(span.start(), span.end()));
            }
        }
        Map<Integer, SourceRange> byLine = new TreeMap<>();
        folds.stream()
                .filter(fold -> fold.file() == edited && fold.endLine() > fold.line())
                .forEach(fold -> byLine.putIfAbsent(fold.line(), fold));
        return new SourceIndex(
                edited,
                names.globals,
                names.occurrences,
                List.copyOf(byLine.values()),
                List.copyOf(inactive),
                diagnostics.all().stream()
                        .filter(problem -> withProblems
                                && problem.range() != null
                                && problem.range().file() == edited)
                        .toList());
    }

    /** The syntax tree comes after the preprocessor, so macros and includes are taken from the text. */
    private void indexDirectives() {
        Map<String, Symbol> macros = new HashMap<>();
        List<SourceRange> uses = new ArrayList<>();
        for (SourceFile file : List.copyOf(loaded)) {
            if (file.text().indexOf('`') < 0) {
                continue;
            }
            String code = Language.VERILOG.code(file.text());
            for (Matcher directive = DIRECTIVE.matcher(code); directive.find(); ) {
                SourceRange name = file.range(directive.start(2), directive.end(2));
                if (directive.group(1) != null && !macros.containsKey(name.text())) {
                    SourceRange line = file.lineRange(name.line());
                    macros.put(
                            name.text(),
                            names.declare(
                                    null,
                                    Symbol.Kind.MACRO,
                                    name.text(),
                                    file.text()
                                            .substring(name.end(), line.end())
                                            .strip(),
                                    name,
                                    line));
                } else {
                    uses.add(name);
                }
            }
            INCLUDE.matcher(file.text())
                    .results()
                    .filter(include -> code.charAt(include.start()) == '`')
                    .forEach(include -> link(file.range(include.start(1), include.end(1))));
        }
        uses.forEach(use -> names.note(use, macros.get(use.text()), Occurrence.Role.READS));
    }

    private void link(SourceRange name) {
        attempt(() -> finder.find(name.text(), name.file())
                .ifPresent(file -> names.note(
                        name,
                        new Symbol(null, Symbol.Kind.FILE, name.text(), "", file.range(0, 0), file.range(0, 0)),
                        Occurrence.Role.READS)));
    }
}
