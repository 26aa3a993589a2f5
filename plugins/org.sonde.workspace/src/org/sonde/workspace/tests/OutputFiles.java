package org.sonde.workspace.tests;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The files of one kind that a command is to write. Make it before the command starts, so that stale ones do not count. */
final class OutputFiles {
    private final Path wanted;
    private final Map<Path, List<Object>> before = new HashMap<>();

    /** @param wanted null for none; a {@code *} in it stands for any part of a name */
    OutputFiles(Path wanted) {
        this.wanted = wanted == null ? null : wanted.toAbsolutePath();
        existing().forEach(file -> before.put(file, stamp(file)));
    }

    private List<Path> existing() {
        if (wanted == null) {
            return List.of();
        }
        List<Path> found = List.of(wanted.getRoot());
        for (Path name : wanted) {
            found = found.stream()
                    .flatMap(folder -> matches(folder, name.toString()))
                    .toList();
        }
        return found.stream().filter(Files::isRegularFile).toList();
    }

    private static Stream<Path> matches(Path folder, String name) {
        if (!name.contains("*")) {
            return Stream.of(folder.resolve(name));
        }
        String form = Stream.of(name.split("\\*", -1)).map(Pattern::quote).collect(Collectors.joining(".*"));
        return Stream.ofNullable(folder.toFile().listFiles())
                .flatMap(Arrays::stream)
                .filter(file -> file.getName().matches(form))
                .sorted()
                .map(File::toPath);
    }

    private static List<Object> stamp(Path file) {
        try {
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            return List.of(attributes.lastModifiedTime(), attributes.size(), String.valueOf(attributes.fileKey()));
        } catch (IOException e) {
            return null;
        }
    }

    /** Those that have been written since. */
    List<Path> fresh() {
        return existing().stream()
                .filter(file -> !Objects.equals(stamp(file), before.get(file)))
                .toList();
    }

    boolean growsPast(long bytes) {
        return fresh().stream().anyMatch(file -> file.toFile().length() > bytes);
    }

    /** A sentence, if a file was wanted and none was written. */
    Optional<String> missing(String kind) {
        return wanted == null || !fresh().isEmpty()
                ? Optional.empty()
                : Optional.of("the command did not write its " + kind + " " + wanted.normalize()
                        + (before.isEmpty() ? "" : " (what is there is from an earlier run)"));
    }

    /**
     * The only fresh file, or else the one whose path names the test.
     *
     * @param test null if no test is known to have failed
     */
    Optional<Path> best(String test) {
        List<Path> fresh = fresh();
        String name = test == null ? null : letters(test);
        return fresh.stream()
                .filter(file -> fresh.size() == 1
                        || name != null && letters(file.toString()).contains(name))
                .min(Comparator.comparingInt(file -> file.toString().length()));
    }

    private static String letters(String text) {
        return text.replaceAll("[^\\p{L}\\d]", "");
    }
}
