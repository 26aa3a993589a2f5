package org.sonde.verilog.elaborate;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.BenchSetup;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.Sources;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.FrontEnd;
import org.sonde.rtl.design.Signal;
import org.sonde.verilog.parse.Library;
import org.sonde.verilog.preprocess.ExpandedText;
import org.sonde.verilog.preprocess.FileFinder;
import org.sonde.verilog.preprocess.Preprocessor;
import org.sonde.verilog.syntax.Expression;

/** A design's sources, read and parsed, ready to be elaborated any number of times. */
public final class ParsedSources implements FrontEnd {
    boolean forEditing;
    final FileFinder finder;

    /** Null unless the sources are read for simulation. */
    final BenchSetup bench;

    final BenchSyntax benchSyntax;

    final Map<String, Expression> parameters = new LinkedHashMap<>();

    private final Diagnostics diagnostics;
    private final Progress progress;
    private final Preprocessor preprocessor;
    private final Library library;
    private final String top;

    public ParsedSources(Sources sources, Diagnostics diagnostics, Progress progress) {
        this.diagnostics = diagnostics;
        this.progress = progress;
        finder = new FileFinder(sources);
        bench = sources.bench();
        benchSyntax = bench == null ? null : new BenchSyntax(sources, this::library);
        preprocessor = new Preprocessor(finder, sources.defines(), diagnostics, progress);
        library = new Library(diagnostics, progress);
        top = sources.top();
        sources.files().forEach(file -> read(file, sources.libraries().get(file)));
        sources.parameters()
                .forEach((name, text) -> parameters.put(
                        name,
                        library.expression(preprocessor.expand(new SourceFile(Path.of("command line"), text)))
                                .orElseThrow(() -> Problem.USAGE
                                        .nowhere("the value for parameter '" + name + "' is not an expression: " + text)
                                        .refusal())));
    }

    private void read(Path file, Sources.LibraryRole role) {
        Supplier<ExpandedText> text = () -> preprocessor.expand(finder.load(file));
        if (role == null) {
            library.add(text.get());
        } else if (role == Sources.LibraryRole.ANY_MODULE) {
            library.addLibraryFile(text.get());
        } else {
            library.addLater(
                    file.getFileName().toString().replaceFirst("\\.[^.]*$", ""),
                    () -> library.addLibraryFile(text.get()));
        }
    }

    public Preprocessor preprocessor() {
        return preprocessor;
    }

    public Library library() {
        return library;
    }

    /** Like {@link #elaborate}, but it keeps what makes {@link Elaborated#lowerAgain} quick. */
    public Elaborated elaborateForEditing(Progress progress) {
        forEditing = true;
        try {
            return elaborate(new Diagnostics(), progress);
        } finally {
            forEditing = false;
        }
    }

    /** As a design of one language. */
    public Elaborated elaborate(Diagnostics reported, Progress working) {
        return new Elaborator(this, FrontEnd.NONE, reported, working).top(top);
    }

    @Override
    public Map<String, Set<String>> units() {
        Map<String, Set<String>> units = new LinkedHashMap<>();
        library.definitions().values().stream()
                .filter(definition -> !definition.isPrimitive() && !definition.isInterface() && !definition.inLibrary())
                .forEach(definition -> units.put(definition.name(), definition.mentioned()));
        return units;
    }

    @Override
    public Optional<String> find(String name) {
        return FrontEnd.super
                .find(name)
                .or(() -> Stream.of(name, name.toUpperCase(Locale.ROOT), name.toLowerCase(Locale.ROOT))
                        .filter(spelling -> library.find(spelling) != null)
                        .findFirst());
    }

    @Override
    public Design elaborate(String wanted, FrontEnd other) {
        return new Elaborator(this, other, diagnostics, progress).top(wanted).design();
    }

    @Override
    public List<Signal> instantiate(Request request, FrontEnd other) {
        return new Elaborator(this, other, diagnostics, progress).instance(request);
    }
}
