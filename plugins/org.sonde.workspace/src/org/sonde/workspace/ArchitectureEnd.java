package org.sonde.workspace;

import java.util.Optional;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.SourceRange;
import org.sonde.model.Insertion;
import org.sonde.model.Locations;
import org.sonde.model.ModelFactory;
import org.sonde.vhdl.parse.Lexeme;
import org.sonde.vhdl.parse.ParsedFile;
import org.sonde.vhdl.parse.Tokenizer;
import org.sonde.vhdl.syntax.Architecture;
import org.sonde.vhdl.syntax.DesignUnit;

/** Puts a checking process at the end of a VHDL architecture, where every signal is declared. */
public final class ArchitectureEnd {
    private ArchitectureEnd() {}

    /** Empty if no architecture follows the declaration in its file, or if numeric_std cannot be used there. */
    public static Optional<Insertion> insertion(SourceRange declaration, String process) {
        SourceFile file = declaration.file();
        if (!file.text().matches("(?is).*\\bieee\\s*\\.\\s*(std_logic_1164|ieee_std_context).*")
                || file.text().matches("(?is).*\\.\\s*(std_logic_arith|numeric_bit).*")) {
            return Optional.empty();
        }
        ParsedFile parsed = ParsedFile.of(file, new Diagnostics(), Progress.NONE);
        return parsed.units().stream()
                .map(DesignUnit::getUnit)
                .filter(Architecture.class::isInstance)
                .map(parsed::place)
                .filter(place -> place.end() > declaration.end())
                .findFirst()
                .map(place -> {
                    int end = Tokenizer.tokens(file.text(), place.start(), place.end(), false).stream()
                            .filter(token -> token.is("end"))
                            .mapToInt(Lexeme::start)
                            .max()
                            .orElseThrow();
                    Insertion insertion = ModelFactory.eINSTANCE.createInsertion();
                    insertion.setOffset(end);
                    insertion.setLocation(Locations.of(file.range(end, end)));
                    insertion.setText(("\n-- synthesis translate_off\n" + process + "\n-- synthesis translate_on")
                            .indent(2)
                            .replaceFirst(" +", ""));
                    return insertion;
                });
    }
}
