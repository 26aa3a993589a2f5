package org.sonde.workspace.project;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.files.TextFiles;
import org.sonde.workspace.SourceFinder;

/** The FuseSoC cores on disk: in the project, in the repository around it, and in the libraries that are configured. */
final class CoreLibrary {
    private static final Pattern LOCATION =
            Pattern.compile("(?m)^\\s*(?:location|cores_root)\\s*[=:]\\s*(\\S.*?)\\s*$");
    private static final String CONFIGURATION = "fusesoc.conf";

    private final Path folder;
    private final UnaryOperator<String> environment;
    private List<Core> cores;

    CoreLibrary(Path folder, UnaryOperator<String> environment) {
        this.folder = folder;
        this.environment = environment;
    }

    /** The newest core that will do or, failing that, the newest of the name. Of equals, it is the nearest. */
    Optional<Core> find(Core.Name wanted) {
        List<Core> named =
                cores().stream().filter(core -> provides(core, wanted)).toList();
        List<Core> fitting = named.stream()
                .filter(core -> wanted.admitsVersionOf(core.name()))
                .toList();
        return (fitting.isEmpty() ? named : fitting)
                .stream().reduce((best, core) -> core.name().compareVersion(best.name()) > 0 ? core : best);
    }

    private static boolean provides(Core core, Core.Name wanted) {
        return Stream.concat(
                        Stream.of(core.name()),
                        core.description().get("virtual").elements().stream().map(name -> Core.Name.of(name.text())))
                .anyMatch(name -> name.withoutVersion().equals(wanted.withoutVersion()));
    }

    private List<Core> cores() {
        if (cores == null) {
            cores =
                    SourceFinder.distinct(roots().stream()
                                    .filter(Files::isDirectory)
                                    .flatMap(CoreLibrary::below)
                                    .toList())
                            .stream()
                            .flatMap(CoreLibrary::readable)
                            .toList();
        }
        return cores;
    }

    private static Stream<Path> below(Path root) {
        try {
            return SourceFinder.matching(root, "**/*.core").stream();
        } catch (BadInputException tooLargeOrLocked) {
            return Stream.empty();
        }
    }

    /** FuseSoC too passes over a core that it cannot read. If it was needed, it is reported as missing. */
    private static Stream<Core> readable(Path path) {
        try {
            return Stream.of(Core.read(path));
        } catch (BadInputException unreadable) {
            return Stream.empty();
        }
    }

    private List<Path> roots() {
        List<Path> roots = new ArrayList<>(List.of(folder));
        Path around = folder;
        for (int level = 0; level < folder.toAbsolutePath().normalize().getNameCount(); level++) {
            boolean isTop = Files.exists(around.resolve(".git")) || Files.exists(around.resolve(CONFIGURATION));
            if (isTop || !Manifests.coresIn(around).isEmpty()) {
                roots.add(around);
                roots.addAll(configured(around.resolve(CONFIGURATION)));
            }
            if (isTop) {
                break;
            }
            around = SourceFinder.resolve(around, "..");
        }
        Optional.ofNullable(environment.apply("FUSESOC_CORES"))
                .ifPresent(
                        list -> Stream.of(list.split(File.pathSeparator)).forEach(one -> add(Path.of(""), one, roots)));
        Optional.ofNullable(environment.apply("XDG_CONFIG_HOME"))
                .or(() -> Optional.ofNullable(environment.apply("HOME")).map(home -> home + "/.config"))
                .ifPresent(user -> roots.addAll(configured(Path.of(user, "fusesoc", CONFIGURATION))));
        return SourceFinder.distinct(roots);
    }

    private static List<Path> configured(Path file) {
        List<Path> locations = new ArrayList<>();
        if (Files.isRegularFile(file)) {
            LOCATION.matcher(TextFiles.read(file).text())
                    .results()
                    .forEach(location -> add(file.resolveSibling(""), location.group(1), locations));
        }
        return locations;
    }

    private static boolean add(Path base, String written, List<Path> folders) {
        try {
            return !written.isBlank() && folders.add(SourceFinder.resolve(base, written));
        } catch (InvalidPathException noFolder) {
            return false;
        }
    }
}
