package org.sonde.workspace.project;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.SourceRange;
import org.sonde.workspace.SourceFinder;

/** What another tool's project file says about a design, with its dependencies. */
public final class Manifest {
    public final Path path;
    /** In reading order, so those of dependencies come first. */
    public final Set<Path> files = new LinkedHashSet<>();
    /** Those of the files that belong to other packages, and so hold neither the top nor its benches. */
    public final Set<Path> dependencyFiles = new LinkedHashSet<>();
    /** Files in the project's folder that are not to be read. */
    final Set<Path> excluded = new LinkedHashSet<>();

    public final Set<Path> includeFolders = new LinkedHashSet<>();
    public final Map<String, String> defines = new LinkedHashMap<>();
    /** For {@link #top} alone. */
    public final Map<String, String> parameters = new LinkedHashMap<>();
    /** The files and dependencies that are not on disk. */
    public final List<Diagnostic> missing = new ArrayList<>();
    /** Every project file that was read. */
    public final Set<Path> read = new LinkedHashSet<>();

    /** Null if it names none. */
    public String top;

    public String name;

    Manifest(Path path) {
        this.path = path;
    }

    /** Tells the unlisted files of the folder that may still be used: not excluded, nor in a dependency's own folder. */
    public Predicate<Path> admitted() {
        List<Path> own = Stream.concat(Stream.of(path), files.stream().filter(file -> !dependencyFiles.contains(file)))
                .map(Manifest::absolute)
                .toList();
        List<Path> barred = Stream.concat(
                        excluded.stream().map(Manifest::absolute),
                        read.stream()
                                .map(file -> absolute(file).getParent())
                                .filter(folder -> own.stream().noneMatch(file -> file.startsWith(folder))))
                .toList();
        return file -> barred.stream().noneMatch(absolute(file)::startsWith);
    }

    private static Path absolute(Path file) {
        return file.toAbsolutePath().normalize();
    }

    void addFile(Path file, boolean ofDependency, SourceRange place) {
        if (!Files.isRegularFile(file)) {
            lacks(
                    place,
                    "there is no file '" + file + "', so it is left out; correct this entry, or generate the file");
        } else if (files.add(file) && ofDependency) {
            dependencyFiles.add(file);
        }
    }

    /** Simulators pass over an include folder that does not exist. */
    void addIncludeFolder(Path folder) {
        if (Files.isDirectory(folder)) {
            includeFolders.add(folder);
        }
    }

    /** The sources that a pattern matches. */
    List<Path> matching(Path folder, String pattern, SourceRange place) {
        try {
            List<Path> found = SourceFinder.matching(folder, pattern.replace('\\', '/'));
            if (found.isEmpty()) {
                lacks(place, "no file matches '" + pattern + "'; correct this entry, or generate the files");
            }
            return found.stream().filter(SourceFinder::isHdl).toList();
        } catch (PatternSyntaxException | InvalidPathException e) {
            throw Problem.BAD_PROJECT_FILE
                    .at(place, "'" + pattern + "' is not a valid pattern")
                    .refusal();
        }
    }

    void lacks(SourceRange place, String message) {
        missing.add(Problem.MISSING_SOURCE.at(place, message));
    }
}
