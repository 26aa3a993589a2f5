package org.sonde.verilog.preprocess;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.Sources;

/** Loads each file once, and finds the files that a source names. */
public final class FileFinder {
    private final Sources sources;
    private final Map<Path, SourceFile> loaded = new HashMap<>();

    public FileFinder(Sources sources) {
        this.sources = sources;
    }

    public SourceFile load(Path path) {
        return loaded.computeIfAbsent(
                path.toAbsolutePath().normalize(), key -> sources.loader().apply(path));
    }

    /** Looks beside the file that names it, in the include folders, and in the working folder. */
    public Optional<SourceFile> find(String name, SourceFile namedIn) {
        Path path;
        try {
            path = Path.of(name.replace('\\', '/'));
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
        List<Path> candidates = new ArrayList<>(List.of(namedIn.path().resolveSibling(path)));
        sources.includeFolders().forEach(folder -> candidates.add(folder.resolve(path)));
        candidates.add(path);
        for (Path candidate : candidates) {
            try {
                return Optional.of(load(candidate.normalize()));
            } catch (BadInputException e) {
                if (e.diagnostic().problem() != Problem.FILE_NOT_FOUND) {
                    throw e;
                }
            }
        }
        return Optional.empty();
    }
}
