package org.sonde.simulation.bench;

import java.nio.file.Path;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Stmt;

/**
 * Names a statement so that it is found again in an edited design.
 *
 * @param depth how far a statement that a front end made up lies around the one whose place it takes
 * @param wording tells apart the statements of one macro, which share a place, and the calls of one task
 */
record Key(String scope, Path file, int line, int column, Class<?> kind, int depth, String wording) {
    /** Null for a statement that holds nothing from the source. */
    static Key of(Process process, Stmt statement) {
        SourceRange place = placeOf(statement);
        if (place == null) {
            return null;
        }
        StringBuilder wording = new StringBuilder();
        if (!(statement instanceof Stmt.Loop)) {
            statement.forEach(inner -> wording.append(Branch.wordingOf(inner)));
        }
        return new Key(
                process.scope().path(),
                place.file().path(),
                place.line(),
                place.column(),
                statement.getClass(),
                depthOf(statement),
                wording.toString());
    }

    /** That of a process's event control. */
    static Key of(Process process) {
        SourceRange place = process.range();
        return place == null
                ? null
                : new Key(
                        process.scope().path(),
                        place.file().path(),
                        place.line(),
                        place.column(),
                        Process.class,
                        0,
                        "");
    }

    private static int depthOf(Stmt statement) {
        return statement.range() != null
                ? 0
                : 1
                        + statement.children().stream()
                                .filter(child -> placeOf(child) != null)
                                .findFirst()
                                .map(Key::depthOf)
                                .orElse(0);
    }

    static SourceRange placeOf(Stmt statement) {
        SourceRange place = statement.range();
        for (int i = 0; place == null && i < statement.children().size(); i++) {
            place = placeOf(statement.children().get(i));
        }
        return place;
    }
}
