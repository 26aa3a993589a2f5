package org.sonde.workspace;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.files.TemporaryFolder;
import org.sonde.core.jobs.ChildProcess;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.SourceFile;

/** A design's files as they were at a git revision, in a temporary folder. The repository is only read. */
public final class Revision implements AutoCloseable {
    private final TemporaryFolder copy = TemporaryFolder.create();

    private Revision() {}

    /** A file that the revision does not have, as one that is generated or in a submodule, is left out. */
    public static Revision of(Project project, String revision, Progress progress) {
        List<Path> files = filesOf(project, progress);
        if (revision.isBlank() || revision.startsWith("-") || files.isEmpty()) {
            throw usage("--since takes a design and a git revision, such as HEAD~3 or a tag");
        }
        Revision version = new Revision();
        boolean any = false;
        try {
            for (Path file : files) {
                progress.working("Reading " + revision);
                any |= version.add(file.toRealPath(), file.toAbsolutePath().normalize(), revision);
            }
        } catch (IOException e) {
            throw usage("cannot read the revision '" + revision + "' with git: " + e.getMessage());
        } finally {
            if (!any) {
                version.close();
            }
        }
        if (!any) {
            throw usage("git finds none of the design's files in '" + revision
                    + "'; are they in a repository that has this revision?");
        }
        return version;
    }

    /** With the included ones. */
    private static List<Path> filesOf(Project project, Progress progress) {
        Project frozen = FrozenSources.of(project);
        try {
            frozen.elaborate(new Diagnostics(), progress);
        } catch (BadInputException e) {
            // With several tops the files have still been read, and any other fault is reported later.
            progress.working("Reading");
        }
        return Stream.concat(
                        project.sources().files().stream(),
                        FrozenSources.readBy(frozen).stream().map(SourceFile::path))
                .distinct()
                .toList();
    }

    private boolean add(Path real, Path named, String revision) throws IOException {
        Optional<byte[]> text = git(real.getParent(), "cat-file", "blob", revision + ":./" + real.getFileName());
        if (text.isPresent()) {
            Path place = copy.path().resolve(named.subpath(0, named.getNameCount()));
            Files.createDirectories(place.getParent());
            Files.write(place, text.get());
        }
        return text.isPresent();
    }

    private static Optional<byte[]> git(Path folder, String... words) throws IOException {
        List<String> command = new ArrayList<>(List.of("git"));
        command.addAll(List.of(words));
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(folder.toFile()).redirectError(ProcessBuilder.Redirect.DISCARD);
        try (ChildProcess child = ChildProcess.start(builder);
                InputStream out = child.process().getInputStream()) {
            byte[] bytes = out.readAllBytes();
            return child.process().onExit().join().exitValue() == 0 ? Optional.of(bytes) : Optional.empty();
        }
    }

    private static BadInputException usage(String message) {
        return Problem.USAGE.nowhere(message).refusal();
    }

    /** It lasts until this is closed. */
    public Path folder() {
        return copy.path();
    }

    @Override
    public void close() {
        copy.close();
    }
}
