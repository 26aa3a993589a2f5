package org.sonde.workspace;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.files.TextFiles;
import org.sonde.core.text.Sources;
import org.sonde.diagnosis.revision.Hunks;
import org.sonde.rtl.edit.Edit;

/** An earlier version of a design's sources, which passes the test and so says what is right. */
public final class WorkingVersion {
    private static final int DEEPEST = 16;

    private final Path root;
    private final List<Path> paths;

    public WorkingVersion(Path root) {
        this.root = root;
        try (Stream<Path> all = Files.walk(root.toRealPath(), DEEPEST)) {
            paths = all.toList();
        } catch (IOException | UncheckedIOException e) {
            throw Problem.USAGE
                    .in(root, 0, "cannot read the working version: " + e.getMessage())
                    .refusal();
        }
    }

    /** A folder or a source file, rather than recorded values. */
    public static boolean isNamedBy(Path expect) {
        return expect != null && (Files.isDirectory(expect) || SourceFinder.isHdl(expect));
    }

    /** The design with each file and include folder replaced by its namesake in the working version, where it has one. */
    public Project inPlaceOf(Project design) {
        Sources own = design.sources();
        List<Path> includeFolders = own.includeFolders().stream()
                .flatMap(folder -> Stream.concat(namesakeOf(folder).or(this::rootFolder).stream(), Stream.of(folder)))
                .toList();
        Sources working = own.moved(file -> namesakeOf(file).orElse(file), includeFolders);
        if (identities(working).equals(identities(own))) {
            throw Problem.USAGE
                    .in(root, 0, "the working version must be another copy of the design's files, under the same names")
                    .refusal();
        }
        return new Project(working, design.thresholds(), List.of());
    }

    /**
     * The changes in every file that has been read, each as the edit that undoes it.
     *
     * @param frozen from {@link FrozenSources#of}
     * @param benches are left as they are, since they say what is right
     */
    public List<Edit> hunksOf(Project frozen, List<Path> benches) {
        List<Path> kept = benches.stream().map(SourceFinder::identity).toList();
        return FrozenSources.readBy(frozen).stream()
                .filter(file -> !kept.contains(SourceFinder.identity(file.path())))
                .flatMap(file -> namesakeOf(file.path()).stream()
                        .flatMap(old -> Hunks.between(file, TextFiles.read(old).text()).stream()))
                .toList();
    }

    private static List<Path> identities(Sources sources) {
        return sources.files().stream().map(SourceFinder::identity).toList();
    }

    private Optional<Path> rootFolder() {
        return Optional.of(root).filter(Files::isDirectory);
    }

    /** The one whose path ends most like the given one. */
    private Optional<Path> namesakeOf(Path path) {
        Path own = path.toAbsolutePath().normalize();
        List<Path> found = List.of();
        for (int first = own.getNameCount() - 1; first >= 0 && found.size() != 1; first--) {
            Path ending = own.subpath(first, own.getNameCount());
            List<Path> alike =
                    paths.stream().filter(other -> other.endsWith(ending)).toList();
            if (alike.isEmpty()) {
                break;
            }
            found = alike;
        }
        if (found.size() > 1) {
            throw Problem.USAGE
                    .in(
                            root,
                            0,
                            "the working version has several namesakes of '" + path.getFileName()
                                    + "'; name a folder that holds only one")
                    .refusal();
        }
        return found.stream().findFirst();
    }
}
