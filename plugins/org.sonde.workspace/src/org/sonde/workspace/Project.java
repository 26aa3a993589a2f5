package org.sonde.workspace;

import java.nio.file.Path;
import java.util.List;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.text.Sources;

/**
 * A design with its settings: the one entry that every client calls. A fault that leaves nothing to work on is thrown
 * as a {@link BadInputException}; every other goes to the diagnostics.
 *
 * @param lowScore the testability below which a signal needs help
 */
public record Project(Sources sources, double lowScore, List<Run> runs) {
    public static final String FILE_NAME = "sonde.json";

    /** Opens a folder, a project file or a single source file. */
    public static Project open(Path path, Diagnostics diagnostics) {
        return open(DesignArguments.of(path), diagnostics);
    }

    public static Project open(DesignArguments arguments, Diagnostics diagnostics) {
        Settings settings = arguments.resolve(System::getenv, diagnostics);
        return new Project(settings.sources(), settings.lowScore, List.copyOf(settings.runs));
    }
}
