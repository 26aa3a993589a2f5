package org.sonde.workspace.project;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.workspace.SourceFinder;

/** Tells the kinds of manifest apart, and chooses among those of a folder. */
public final class Manifests {
    private Manifests() {}

    public static boolean isManifest(Path file) {
        return String.valueOf(file.getFileName()).matches("(?is).*\\.(core|ya?ml|toml)");
    }

    public static Manifest read(Path file, UnaryOperator<String> environment) {
        String name = file.getFileName().toString();
        if (name.matches("(?is).*\\.core")) {
            return CoreFile.read(Core.read(file), environment);
        }
        return name.matches("(?is).*\\.toml") ? VhdlLsFile.read(file, environment) : BenderFile.read(file, environment);
    }

    /**
     * Of several, it is the one that lacks least, since its tool is the one in use. One that cannot be read is only
     * a warning, as nobody asked for it.
     */
    public static Optional<Manifest> in(Path folder, UnaryOperator<String> environment, Diagnostics diagnostics) {
        List<Path> files = Stream.of(
                        Stream.of(SourceFinder.resolve(folder, BenderFile.NAME)),
                        mainCore(folder).stream(),
                        Stream.of(SourceFinder.resolve(folder, VhdlLsFile.NAME)))
                .flatMap(paths -> paths)
                .filter(Files::isRegularFile)
                .toList();
        List<Manifest> found = new ArrayList<>();
        for (Path file : files) {
            if (found.stream().noneMatch(manifest -> manifest.missing.isEmpty())) {
                try {
                    found.add(read(file, environment));
                } catch (BadInputException e) {
                    Diagnostic cause = e.diagnostic();
                    diagnostics.report(Problem.UNUSED_MANIFEST.in(
                            cause.file() == null ? file : cause.file(), cause.line(), cause.message()));
                }
            }
        }
        return found.stream().min(Comparator.comparingInt(manifest -> manifest.missing.size()));
    }

    /** The only core, or the one that is named like its folder. Among equals none is chosen, and the folder counts. */
    private static Optional<Path> mainCore(Path folder) {
        List<Path> cores = coresIn(folder);
        String own = folder.toAbsolutePath().normalize().getFileName() + ".core";
        return cores.stream()
                .filter(core ->
                        cores.size() == 1 || core.getFileName().toString().equalsIgnoreCase(own))
                .findFirst();
    }

    static List<Path> coresIn(Path folder) {
        try {
            return SourceFinder.matching(folder, "*.core");
        } catch (BadInputException unreadable) {
            return List.of();
        }
    }
}
