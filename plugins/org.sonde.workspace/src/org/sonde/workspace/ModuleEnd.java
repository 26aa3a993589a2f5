package org.sonde.workspace;

import java.util.Optional;
import java.util.regex.Pattern;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.SourceRange;
import org.sonde.model.Insertion;
import org.sonde.model.Locations;
import org.sonde.model.ModelFactory;

/** Puts an assertion at the end of a module, where every name is declared. */
final class ModuleEnd {
    private static final Pattern TOKEN =
            Pattern.compile("//.*|/\\*(?s:.*?)\\*/|\"(?:[^\"\\\\\\n]++|\\\\.)*+\"|\\\\\\S+|[\\w$`]+");

    private ModuleEnd() {}

    /** Empty if the module does not end in the file of the declaration. */
    static Optional<Insertion> insertion(SourceRange declaration, String assertion) {
        SourceFile file = declaration.file();
        return TOKEN.matcher(file.text())
                .region(declaration.end(), file.text().length())
                .results()
                .filter(token -> token.group().equals("endmodule"))
                .findFirst()
                .map(end -> {
                    int lineStart = file.lineRange(file.lineAt(end.start())).start();
                    int offset = file.text().substring(lineStart, end.start()).isBlank() ? lineStart : end.start();
                    Insertion insertion = ModelFactory.eINSTANCE.createInsertion();
                    insertion.setOffset(offset);
                    insertion.setLocation(Locations.of(file.range(offset, offset)));
                    // Icarus Verilog cannot compile a concurrent assertion, but Sonde checks it on that simulator's
                    // waveform.
                    insertion.setText(
                            "\n`ifndef SYNTHESIS\n`ifndef __ICARUS__\n" + assertion.indent(4) + "`endif\n`endif\n");
                    return insertion;
                });
    }
}
