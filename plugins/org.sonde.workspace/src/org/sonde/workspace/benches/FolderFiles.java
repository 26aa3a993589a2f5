package org.sonde.workspace.benches;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The files of any kind in a project's folders, among which a bench's data and include files are found. */
public final class FolderFiles {
    private final List<Path> roots;
    private final Function<Path, List<Path>> lister;
    private Map<String, List<Path>> byName;

    /** @param lister gives all files in a folder and below it; it is called only if they are needed */
    public FolderFiles(List<Path> roots, Function<Path, List<Path>> lister) {
        this.roots = roots;
        this.lister = lister;
    }

    static Path folderOf(Path file) {
        return file.toAbsolutePath().normalize().getParent();
    }

    /** The path from the project's folder, for a file in it. */
    Path relative(Path file) {
        Path absolute = file.toAbsolutePath().normalize();
        return roots.stream()
                .map(root -> root.toAbsolutePath().normalize())
                .filter(absolute::startsWith)
                .findFirst()
                .map(root ->
                        (roots.size() > 1 && root.getParent() != null ? root.getParent() : root).relativize(absolute))
                .orElse(file);
    }

    private Map<String, List<Path>> byName() {
        if (byName == null) {
            byName = roots.stream()
                    .flatMap(root -> lister.apply(root).stream())
                    .collect(Collectors.groupingBy(file -> file.getFileName().toString()));
        }
        return byName;
    }

    List<Path> endingIn(String name) {
        try {
            Path ending = Path.of(name.replace('\\', '/')).normalize();
            return namesakes(name).stream()
                    .filter(file -> file.endsWith(ending))
                    .toList();
        } catch (InvalidPathException notAFile) {
            return List.of();
        }
    }

    private List<Path> namesakes(String name) {
        return byName().getOrDefault(name.substring(name.replace('\\', '/').lastIndexOf('/') + 1), List.of());
    }

    /** The folder from which most of the names lead to a file. Of equals, it is the nearest to the bench. */
    Path workingFolder(Outline bench, Collection<String> names) {
        Path own = bench.path.resolveSibling("");
        List<String> wanted =
                names.stream().filter(name -> !namesakes(name).isEmpty()).toList();
        if (found(own, wanted) == wanted.size()) {
            return own;
        }
        List<Path> candidates = new ArrayList<>(List.of(own));
        for (String name : wanted) {
            int depth = Path.of(name).normalize().getNameCount();
            endingIn(name).forEach(file -> candidates.add(ancestor(file, depth)));
        }
        if (wanted.stream().anyMatch(name -> name.startsWith("../"))) {
            // Such a name does not tell where it starts, which is often a folder of scripts.
            byName().values().stream()
                    .flatMap(List::stream)
                    .map(file -> file.resolveSibling(""))
                    .distinct()
                    .sorted()
                    .forEach(candidates::add);
        }
        return candidates.stream()
                .distinct()
                .max(Comparator.comparingLong((Path folder) -> found(folder, wanted))
                        .thenComparingInt(
                                folder -> bench.nearness(folder.toAbsolutePath().normalize())))
                .orElseThrow();
    }

    /** The folder so many levels above a file. */
    static Path ancestor(Path file, int levels) {
        return Stream.iterate(file, path -> path.resolveSibling(""))
                .skip(levels)
                .findFirst()
                .orElseThrow();
    }

    private static long found(Path folder, List<String> names) {
        return names.stream()
                .filter(name -> Files.isRegularFile(folder.resolve(name)))
                .count();
    }
}
