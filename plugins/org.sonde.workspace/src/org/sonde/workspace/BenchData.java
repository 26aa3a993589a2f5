package org.sonde.workspace;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sonde.core.text.Sources;

/**
 * Fills the scratch folder in which a bench runs with copies of what it may read. Links would not do, since a bench
 * that writes to a file would write through them.
 */
final class BenchData {
    private static final Pattern STRING = Pattern.compile("\"([^\"\\n]{1,400})\"");
    private static final Pattern NO_DATA =
            Pattern.compile("(?i)\\..*|.*\\.(?:vcd|fst|ghw|lxt2?|wlf|fsdb|vvp|o|a|so|gz)");

    /** These bound the files that are copied only because a bench might put their names together as it runs. */
    private static final long MAX_BYTES = 32 << 20;

    private static final int MAX_ENTRIES = 2000;

    private final Path scratch;
    private final Path folder;
    private long bytes;
    private int entries;

    private BenchData(Path scratch, Path folder) {
        this.scratch = scratch;
        this.folder = folder.toAbsolutePath().normalize();
    }

    /** Returns the stand-in for the bench's folder. It lies as deep as that, so that names with ".." stay in scratch. */
    static Path copy(Sources design, Testbench bench, Path scratch) throws IOException {
        BenchData data = new BenchData(scratch, bench.folder());
        Files.createDirectories(data.standIn(data.folder));
        Deque<Path> folders = new ArrayDeque<>(List.of(data.folder));
        for (String argument : bench.setup().arguments()) {
            data.copyNamed(argument.substring(argument.indexOf('=') + 1), List.of(), folders);
        }
        for (Path source :
                Stream.concat(bench.files().stream(), design.files().stream()).toList()) {
            List<Path> places = Stream.concat(
                            Stream.of(source.toAbsolutePath().getParent()), design.includeFolders().stream())
                    .toList();
            for (String name : STRING.matcher(design.loader().apply(source).text())
                    .results()
                    .map(match -> match.group(1))
                    .distinct()
                    .toList()) {
                data.copyNamed(name, places, folders);
            }
        }
        data.copyNearest(folders);
        return data.standIn(data.folder);
    }

    private Path standIn(Path original) {
        return scratch.resolve(original.getRoot().relativize(original));
    }

    /** @param otherPlaces where Sonde also looks for a file, while a simulator looks only in its working folder */
    private void copyNamed(String name, List<Path> otherPlaces, Deque<Path> folders) throws IOException {
        Path path;
        try {
            path = Path.of(name);
        } catch (InvalidPathException e) {
            return;
        }
        if (path.isAbsolute()) {
            return;
        }
        Path wanted = folder.resolve(path).normalize();
        Path found = Stream.concat(Stream.of(folder), otherPlaces.stream())
                .map(place -> place.resolve(path))
                .filter(Files::isRegularFile)
                .findFirst()
                .orElse(null);
        if (found != null) {
            copyFile(found, wanted);
        } else if (name.contains("/")) {
            Path parent = Files.isDirectory(wanted) ? wanted : wanted.getParent();
            if (parent != null && Files.isDirectory(parent) && !folders.contains(parent)) {
                Files.createDirectories(standIn(parent));
                folders.addFirst(parent);
            }
        }
    }

    private void copyFile(Path file, Path as) throws IOException {
        Path copy = standIn(as);
        if (Files.notExists(copy) && Files.isReadable(file) && !isOutput(file)) {
            Files.createDirectories(copy.getParent());
            Files.copy(file, copy);
        }
    }

    private static boolean isOutput(Path file) {
        return NO_DATA.matcher(String.valueOf(file.getFileName())).matches();
    }

    private void copyNearest(Deque<Path> folders) throws IOException {
        while (!folders.isEmpty() && entries < MAX_ENTRIES) {
            File[] members = folders.remove().toFile().listFiles();
            for (File member : Stream.ofNullable(members)
                    .flatMap(Arrays::stream)
                    .sorted()
                    .limit(MAX_ENTRIES - entries)
                    .toList()) {
                Path path = member.toPath();
                entries++;
                if (member.isDirectory() && !isOutput(path) && !scratch.startsWith(path)) {
                    Files.createDirectories(standIn(path));
                    folders.add(path);
                } else if (member.isFile() && !isOutput(path) && bytes + member.length() <= MAX_BYTES) {
                    bytes += member.length();
                    copyFile(path, path);
                }
            }
        }
    }
}
