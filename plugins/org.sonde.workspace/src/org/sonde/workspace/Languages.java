package org.sonde.workspace;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.Sources;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.FrontEnd;
import org.sonde.rtl.edit.Editor;
import org.sonde.verilog.VerilogReader;
import org.sonde.vhdl.VhdlReader;

/** Hands each source file to the front end of its language. */
final class Languages {
    private final Sources all;
    private final Sources verilog;
    private final Sources vhdl;

    Languages(Sources all) {
        this.all = all;
        Map<Boolean, List<Path>> files = all.files().stream().collect(Collectors.partitioningBy(VhdlReader::isVhdl));
        verilog = all.withFiles(files.get(false));
        vhdl = all.withFiles(files.get(true));
    }

    Design read(Diagnostics diagnostics, Progress progress) {
        if (vhdl.files().isEmpty()) {
            return VerilogReader.read(verilog, diagnostics, progress);
        }
        return VhdlReader.read(all, diagnostics, progress);
    }

    Editor editor() {
        return vhdl.files().isEmpty()
                ? VerilogReader.editor(all)
                : VhdlReader.editor(vhdl, own -> own.elaborate(all.top(), FrontEnd.NONE));
    }
}
