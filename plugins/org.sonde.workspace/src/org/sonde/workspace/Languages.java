package org.sonde.workspace;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.DeepStack;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.Sources;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.FrontEnd;
import org.sonde.rtl.design.Tops;
import org.sonde.rtl.edit.Editor;
import org.sonde.verilog.VerilogReader;
import org.sonde.vhdl.VhdlReader;

/** Hands each source file to the front end of its language. */
final class Languages {
    private final Sources verilog;
    private final Sources vhdl;

    Languages(Sources all) {
        Map<Boolean, List<Path>> files = all.files().stream().collect(Collectors.partitioningBy(VhdlReader::isVhdl));
        verilog = all.withFiles(files.get(false));
        vhdl = all.withFiles(files.get(true));
    }

    Design read(Diagnostics diagnostics, Progress progress) {
        if (vhdl.files().isEmpty()) {
            return VerilogReader.read(verilog, diagnostics, progress);
        }
        return DeepStack.call(
                () -> elaborate(VhdlReader.frontEnd(vhdl, diagnostics, progress), other(diagnostics, progress)));
    }

    Editor editor() {
        if (vhdl.files().isEmpty()) {
            return VerilogReader.editor(verilog);
        }
        return VhdlReader.editor(vhdl, own -> elaborate(own, other(new Diagnostics(), Progress.NONE)));
    }

    private FrontEnd other(Diagnostics diagnostics, Progress progress) {
        return verilog.files().isEmpty() ? FrontEnd.NONE : VerilogReader.open(verilog, diagnostics, progress);
    }

    private Design elaborate(FrontEnd own, FrontEnd other) {
        if (other == FrontEnd.NONE) {
            return own.elaborate(vhdl.top(), other);
        }
        String top = Tops.choose(List.of(own, other), vhdl.top());
        return own.units().containsKey(top) ? own.elaborate(top, other) : other.elaborate(top, own);
    }
}
