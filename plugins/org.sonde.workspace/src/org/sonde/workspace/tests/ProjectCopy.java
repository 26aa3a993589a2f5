package org.sonde.workspace.tests;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sonde.core.jobs.Cleanup;
import org.sonde.core.jobs.Progress;

/**
 * A copy of a project's folder in which a command can run without reaching the original: no link leads back, and the
 * original's path is replaced in every text file.
 */
final class ProjectCopy {
    private static final long MAX_MEGABYTES = 500;
    private static final int MAX_FILES = 20_000;

    /** A larger file is no script. */
    private static final long MAX_REWRITTEN_BYTES = 1 << 20;

    private static final Pattern LEFT_OUT =
            Pattern.compile("\\.(?:git|svn|hg)|__pycache__|.*\\.(?:vcd|fst|ghw|wlf|fsdb)");

    private final Path root;
    private final Path copy;
    private final Pattern rootInText;
    private long bytes;
    private int files;

    /** @param root absolute; the copy lies as deep in scratch, so that paths with ".." stay there */
    ProjectCopy(Path root, Path scratch) throws IOException {
        this.root = root;
        copy = scratch.resolve(root.getRoot().relativize(root));
        rootInText = Pattern.compile("(?:" + Pattern.quote(root.toString()) + "|"
                + Pattern.quote(root.toRealPath().toString()) + ")(?![\\w.-])");
    }

    /** The deepest folder that holds all of some paths. */
    static Path commonFolder(Path folder, List<Path> others) {
        Path common = folder.toAbsolutePath().normalize();
        for (Path other : others) {
            while (common.getParent() != null
                    && !other.toAbsolutePath().normalize().startsWith(common)) {
                common = common.getParent();
            }
        }
        return common;
    }

    boolean holds(Path original) {
        return original.toAbsolutePath().normalize().startsWith(root);
    }

    Path of(Path original) {
        return original == null
                ? null
                : copy.resolve(root.relativize(original.toAbsolutePath().normalize()));
    }

    String relocated(String text) {
        return rootInText.matcher(text).replaceAll(Matcher.quoteReplacement(copy.toString()));
    }

    /** @throws IOException also if the folder is too large */
    void fill(Progress progress) throws IOException {
        if (copy.startsWith(root)) {
            throw new IOException("the sources and the test have no folder of their own in common");
        }
        Files.createDirectories(copy.getParent());
        Files.walkFileTree(root, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) throws IOException {
                if (!folder.equals(root) && isLeftOut(folder)) {
                    return FileVisitResult.SKIP_SUBTREE;
                }
                // An environment of Python is large, holds tools rather than sources, and cannot be moved.
                if (!folder.equals(root) && Files.exists(folder.resolve("pyvenv.cfg"))) {
                    Files.createSymbolicLink(of(folder), folder);
                    return FileVisitResult.SKIP_SUBTREE;
                }
                Files.createDirectory(of(folder));
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) throws IOException {
                Cleanup.stopIfEnding();
                progress.working("Copying the project");
                if (attributes.isRegularFile() && !isLeftOut(file)) {
                    copy(file, attributes);
                }
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException cause) {
                // If the command needs the file, its run on the unchanged copy will show that.
                return FileVisitResult.CONTINUE;
            }
        });
    }

    private static boolean isLeftOut(Path path) {
        return LEFT_OUT.matcher(String.valueOf(path.getFileName())).matches();
    }

    /** Times are kept, so that a build tool does only what an edit makes necessary. */
    private void copy(Path file, BasicFileAttributes attributes) throws IOException {
        bytes += attributes.size();
        if (++files > MAX_FILES || bytes > MAX_MEGABYTES << 20) {
            throw new IOException(root + " holds more than " + MAX_FILES + " files or " + MAX_MEGABYTES + " MB");
        }
        Path target = Files.copy(file, of(file), StandardCopyOption.COPY_ATTRIBUTES);
        target.toFile().setWritable(true);
        if (attributes.size() <= MAX_REWRITTEN_BYTES) {
            byte[] content = Files.readAllBytes(target);
            // Latin-1 keeps every byte as it is, whatever the encoding.
            String text = new String(content, StandardCharsets.ISO_8859_1);
            String changed = text.indexOf('\0') >= 0
                    ? text
                    : text.replaceAll(
                            asBytes(rootInText.pattern()), Matcher.quoteReplacement(asBytes(copy.toString())));
            if (!changed.equals(text)) {
                Files.writeString(target, changed, StandardCharsets.ISO_8859_1);
                Files.setLastModifiedTime(target, attributes.lastModifiedTime());
            }
        }
    }

    private static String asBytes(String text) {
        return new String(text.getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1);
    }
}
