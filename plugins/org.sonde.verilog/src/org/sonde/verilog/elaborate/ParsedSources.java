package org.sonde.verilog.elaborate;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.Sources;
import org.sonde.verilog.parse.Library;
import org.sonde.verilog.preprocess.ExpandedText;
import org.sonde.verilog.preprocess.FileFinder;
import org.sonde.verilog.preprocess.Preprocessor;
import org.sonde.verilog.syntax.Expression;

/** A design's sources, read and parsed, ready to be elaborated any number of times. */
public final class ParsedSources {
    private final FileFinder finder;
    private final Preprocessor preprocessor;
    private final Library library;
    private final String top;
    private final Map<String, Expression> parameters = new LinkedHashMap<>();

    public ParsedSources(Sources sources, Diagnostics diagnostics, Progress progress) {
        finder = new FileFinder(sources);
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

    public Elaborated elaborate(Diagnostics diagnostics, Progress progress) {
        return Elaborator.elaborate(library, top, parameters, finder, diagnostics, progress);
    }
}
