package org.sonde.verilog;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.DeepStack;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.Sources;
import org.sonde.rtl.design.Design;
import org.sonde.verilog.elaborate.Elaborator;
import org.sonde.verilog.parse.Library;
import org.sonde.verilog.preprocess.FileFinder;
import org.sonde.verilog.preprocess.Preprocessor;
import org.sonde.verilog.syntax.Expression;

/** The Verilog front end: preprocesses, parses and elaborates. */
public final class VerilogReader {
    private VerilogReader() {}

    /**
     * Reports errors and goes on; what they spoil becomes opaque.
     *
     * @throws BadInputException where nothing can be done, as with a missing file, no top module, or a limit passed
     */
    public static Design read(Sources sources, Diagnostics diagnostics, Progress progress) {
        return DeepStack.call(() -> {
            FileFinder finder = new FileFinder(sources);
            Preprocessor preprocessor = new Preprocessor(finder, sources.defines(), diagnostics, progress);
            Library library = new Library(diagnostics, progress);
            sources.files().forEach(file -> library.add(preprocessor.expand(finder.load(file))));
            Map<String, Expression> parameters = new LinkedHashMap<>();
            sources.parameters()
                    .forEach((name, text) -> parameters.put(
                            name,
                            library.expression(preprocessor.expand(new SourceFile(Path.of("command line"), text)))
                                    .orElseThrow(() -> Problem.USAGE
                                            .nowhere("the value for parameter '" + name + "' is not an expression: "
                                                    + text)
                                            .refusal())));
            return Elaborator.elaborate(library, sources.top(), parameters, finder, diagnostics, progress)
                    .design();
        });
    }
}
