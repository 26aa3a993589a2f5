package org.sonde.vhdl;

import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Function;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.DeepStack;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.Sources;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.FrontEnd;
import org.sonde.rtl.edit.Editor;
import org.sonde.vhdl.edit.VhdlEditor;
import org.sonde.vhdl.elaborate.VhdlFrontEnd;
import org.sonde.vhdl.parse.Library;
import org.sonde.vhdl.parse.ParsedFile;

/** The VHDL front end: parses and elaborates. */
public final class VhdlReader {
    private VhdlReader() {}

    public static boolean isVhdl(Path file) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        return name.endsWith(".vhd") || name.endsWith(".vhdl");
    }

    /**
     * Reports errors and goes on; what they spoil becomes opaque.
     *
     * @throws BadInputException where nothing can be done, as with a missing file, no top entity, or a limit passed
     */
    public static Design read(Sources sources, Diagnostics diagnostics, Progress progress) {
        return DeepStack.call(() -> frontEnd(sources, diagnostics, progress).elaborate(sources.top(), FrontEnd.NONE));
    }

    /** For a design that mixes languages. Use it on a {@link DeepStack}. */
    public static FrontEnd frontEnd(Sources sources, Diagnostics diagnostics, Progress progress) {
        return new VhdlFrontEnd(parse(sources, diagnostics, progress), sources, diagnostics, progress);
    }

    /**
     * For sources in which {@link #read} finds no error. Use it on a {@link DeepStack}.
     *
     * @param elaboration makes the whole design from its VHDL part
     */
    public static Editor editor(Sources sources, Function<FrontEnd, Design> elaboration) {
        return new VhdlEditor(parse(sources, new Diagnostics(), Progress.NONE), sources, elaboration);
    }

    /** Use it on a {@link DeepStack}. */
    public static Library parse(Sources sources, Diagnostics diagnostics, Progress progress) {
        return new Library(
                sources.files().stream()
                        .map(file -> ParsedFile.of(sources.loader().apply(file), diagnostics, progress))
                        .toList(),
                diagnostics);
    }
}
