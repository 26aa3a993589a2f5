package org.sonde.workspace.project;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sonde.core.files.TextFiles;
import org.sonde.core.text.SourceFile;
import org.sonde.workspace.SourceFinder;

/** Where Bender has put the dependencies of one root package. */
final class BenderCheckouts {
    private final Path root;
    private final Yaml overrides;
    private final Yaml locked;
    private final Yaml checkoutFolder;

    BenderCheckouts(Manifest manifest, Yaml rootPackage) {
        root = manifest.path.resolveSibling("");
        overrides = optional(manifest, "Bender.local").get("overrides");
        locked = optional(manifest, "Bender.lock").get("packages");
        checkoutFolder = rootPackage.get("workspace").get("checkout_dir");
    }

    private Yaml optional(Manifest manifest, String name) {
        Path path = root.resolve(name);
        manifest.read.add(path);
        SourceFile file = Files.isRegularFile(path) ? TextFiles.read(path) : new SourceFile(path, "");
        return Yaml.parse(file, file.text());
    }

    /** The folder of a package. An override comes first, and then the lock file, as in Bender. */
    Optional<Path> find(String name, Yaml dependency) {
        return Stream.of(
                        pathIn(overrides.get(name), "path"),
                        pathIn(locked.get(name).get("source"), "Path"),
                        pathIn(dependency, "path"),
                        checkoutFolder.isEmpty()
                                ? Stream.<Path>empty()
                                : Stream.of(checkoutFolder.path(checkoutFolder.text() + "/" + name)),
                        checkouts(name))
                .flatMap(folders -> folders)
                .filter(folder -> Files.isRegularFile(folder.resolve(BenderFile.NAME)))
                .findFirst();
    }

    private static Stream<Path> pathIn(Yaml source, String key) {
        return source.isMapping() && !source.get(key).isEmpty()
                ? Stream.of(source.path(source.get(key).text()))
                : Stream.empty();
    }

    /** A checkout is named by its package and a hash. Old ones stay behind, so the locked revision comes first. */
    private Stream<Path> checkouts(String name) {
        Pattern folderName = Pattern.compile(Pattern.quote(name) + "-\\p{XDigit}{8,}");
        String revision = locked.get(name).get("revision").text();
        List<Path> manifests = SourceFinder.matching(root.resolve(".bender/git/checkouts"), "*/" + BenderFile.NAME);
        return manifests.stream()
                .map(Path::getParent)
                .filter(folder ->
                        folderName.matcher(folder.getFileName().toString()).matches())
                .sorted(Comparator.comparing((Path folder) -> !isAt(folder, revision))
                        .thenComparingLong(folder -> -folder.toFile().lastModified()));
    }

    private static boolean isAt(Path checkout, String revision) {
        Path head = checkout.resolve(".git/HEAD");
        return Files.isRegularFile(head) && TextFiles.read(head).text().strip().equals(revision);
    }
}
