package org.sonde.workspace;

import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileSystems;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.files.TextFiles;

/** Turns folders and globs into source files, in an order that is the same on every machine. */
public final class SourceFinder {
    private static final int MAX_ENTRIES = 200_000;
    private static final List<String> EXTENSIONS = List.of(".v", ".sv", ".vhd", ".vhdl");
    static final String NO_SOURCES = "no .v, .sv, .vhd or .vhdl file";

    private SourceFinder() {}

    /** The HDL files in a folder and below it. */
    static List<Path> below(Path folder) {
        return find(folder, Integer.MAX_VALUE, SourceFinder::isHdl);
    }

    static List<Path> allBelow(Path folder) {
        return find(folder, Integer.MAX_VALUE, file -> true);
    }

    public static boolean isHdl(Path file) {
        return EXTENSIONS.stream().anyMatch(file.toString().toLowerCase(Locale.ROOT)::endsWith);
    }

    public static boolean isGlob(String text) {
        return text.chars().anyMatch(c -> "*?[{".indexOf(c) >= 0);
    }

    /** @throws PatternSyntaxException if the glob is malformed */
    @SuppressWarnings("resource") // The default file system is never closed.
    public static List<Path> matching(Path base, String glob) {
        int fixed = 0;
        for (int slash = glob.indexOf('/');
                slash >= 0 && !isGlob(glob.substring(0, slash));
                slash = glob.indexOf('/', slash + 1)) {
            fixed = slash + 1;
        }
        Path folder = resolve(base, glob.substring(0, fixed));
        String pattern = glob.substring(fixed);
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        // In shells "**/" also matches no folder at all, but not in Java.
        PathMatcher matcher = FileSystems.getDefault().getPathMatcher("glob:" + pattern.replace("**/", "{**/,}"));
        return find(folder, pattern.contains("**") ? Integer.MAX_VALUE : pattern.split("/").length, matcher::matches);
    }

    /** Resolves a path that may have been written on Windows, and tidies it unless a link makes that another file. */
    public static Path resolve(Path base, String written) {
        Path path = base.resolve(written.replace('\\', '/'));
        Path tidy = path.normalize();
        return identity(tidy).equals(identity(path)) ? tidy : path;
    }

    /** Keeps the first of the paths that name the same file. */
    public static List<Path> distinct(List<Path> paths) {
        Set<Path> seen = new HashSet<>();
        return paths.stream().filter(path -> seen.add(identity(path))).toList();
    }

    static Path identity(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException missing) {
            return path.toAbsolutePath().normalize();
        }
    }

    private static List<Path> find(Path folder, int depth, Predicate<Path> wanted) {
        Walk walk = new Walk(folder, wanted);
        try {
            Files.walkFileTree(folder, EnumSet.of(FileVisitOption.FOLLOW_LINKS), depth, walk);
        } catch (IOException e) {
            throw TextFiles.unreadable(folder, e);
        }
        walk.found.sort(Comparator.comparing(Path::toString));
        return walk.found;
    }

    private static final class Walk extends SimpleFileVisitor<Path> {
        private final Path root;
        private final Predicate<Path> wanted;
        private final List<Path> found = new ArrayList<>();
        private int entries;

        Walk(Path root, Predicate<Path> wanted) {
            this.root = root;
            this.wanted = wanted;
        }

        @Override
        public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
            return folder.equals(root) || isVisible(folder) ? FileVisitResult.CONTINUE : FileVisitResult.SKIP_SUBTREE;
        }

        @Override
        public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            if (isVisible(file) && attributes.isRegularFile() && wanted.test(root.relativize(file))) {
                found.add(file.startsWith(".") ? file.subpath(1, file.getNameCount()) : file);
            }
            return FileVisitResult.CONTINUE;
        }

        @Override
        public FileVisitResult visitFileFailed(Path file, IOException cause) {
            if (cause instanceof FileSystemLoopException || !file.equals(root) && !isVisible(file)) {
                return FileVisitResult.CONTINUE;
            }
            throw TextFiles.unreadable(file, cause);
        }

        private boolean isVisible(Path entry) {
            if (++entries > MAX_ENTRIES) {
                throw Problem.LIMIT
                        .in(root, 0, "the number of files in this folder", MAX_ENTRIES)
                        .refusal();
            }
            return !entry.getFileName().toString().startsWith(".");
        }
    }
}
