package org.sonde.vhdl.parse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.emf.ecore.EObject;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.SourceRange;
import org.sonde.vhdl.syntax.DesignUnit;

/** The syntax trees of one file. Text that does not parse is a {@link Skipped} node, or costs its whole unit. */
public final class ParsedFile {
    final List<DesignUnit> units = new ArrayList<>();
    /** By design unit. */
    final Map<EObject, Map<EObject, SourceRange>> places = new IdentityHashMap<>();

    final Map<EObject, Diagnostic> causes = new IdentityHashMap<>();
    /** The first error of each unit that was lost, by the names in its heading. */
    final Map<String, Diagnostic> lost = new LinkedHashMap<>();

    /** Where the assertions of PSL begin, which are not read. */
    final List<SourceRange> properties = new ArrayList<>();

    private final SourceFile file;

    private ParsedFile(SourceFile file) {
        this.file = file;
    }

    public static ParsedFile of(SourceFile file, Diagnostics diagnostics, Progress progress) {
        ParsedFile parsed = new ParsedFile(file);
        new Recovery(parsed, diagnostics, progress).parseAll();
        return parsed;
    }

    public SourceFile file() {
        return file;
    }

    public List<DesignUnit> units() {
        return Collections.unmodifiableList(units);
    }

    public SourceRange place(EObject node) {
        return places.get(Library.rootOf(node)).get(node);
    }
}
