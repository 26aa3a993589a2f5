package org.sonde.verilog;

import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.DeepStack;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.Sources;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.FrontEnd;
import org.sonde.rtl.edit.Editor;
import org.sonde.verilog.edit.VerilogEditor;
import org.sonde.verilog.elaborate.ParsedSources;

/** The Verilog front end: preprocesses, parses and elaborates. */
public final class VerilogReader {
    private VerilogReader() {}

    /**
     * Reports errors and goes on; what they spoil becomes opaque.
     *
     * @throws BadInputException where nothing can be done, as with a missing file, no top module, or a limit passed
     */
    public static Design read(Sources sources, Diagnostics diagnostics, Progress progress) {
        return DeepStack.call(() -> new ParsedSources(sources, diagnostics, progress)
                .elaborate(diagnostics, progress)
                .design());
    }

    /** Parses the Verilog part of a design that may mix languages. Use it on a {@link DeepStack}. */
    public static FrontEnd open(Sources sources, Diagnostics diagnostics, Progress progress) {
        return new ParsedSources(sources, diagnostics, progress);
    }

    /** For sources that {@link #read} finds no error in. Use it on a {@link DeepStack}. */
    public static Editor editor(Sources sources) {
        return new VerilogEditor(sources);
    }
}
