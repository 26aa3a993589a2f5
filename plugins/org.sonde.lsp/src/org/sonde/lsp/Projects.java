package org.sonde.lsp;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.sonde.core.jobs.DeepStack;
import org.sonde.workspace.Project;

/** Finds the project of each document, and builds them one at a time. */
final class Projects {
    final Buffers buffers = new Buffers();
    final Board board;
    private final ScheduledExecutorService worker = Executors.newSingleThreadScheduledExecutor(DeepStack::newThread);
    private final Map<Path, ProjectBuilder> builders = new ConcurrentHashMap<>();
    private final List<Path> folders;
    private final Runnable afterAnalysis;

    Projects(List<Path> folders, Consumer<PublishDiagnosticsParams> client, Runnable afterAnalysis) {
        this.folders = new CopyOnWriteArrayList<>(folders);
        this.afterAnalysis = afterAnalysis;
        board = new Board(buffers, client);
    }

    ProjectBuilder of(Path file) {
        return builders.computeIfAbsent(
                rootOf(file),
                root -> new ProjectBuilder(
                        new ProjectRoot(
                                root, file, buffers, other -> rootOf(other).equals(root)),
                        board,
                        worker,
                        afterAnalysis));
    }

    /** The folder of the nearest project file in or above it; else the client's nearest folder; else the file alone. */
    private Path rootOf(Path file) {
        return upFrom(file)
                .filter(Projects::hasProjectFile)
                .findFirst()
                .or(() -> upFrom(file).filter(folders::contains).findFirst())
                .orElse(file);
    }

    private static Stream<Path> upFrom(Path file) {
        return Stream.iterate(file, Objects::nonNull, Path::getParent);
    }

    private static boolean hasProjectFile(Path folder) {
        return Files.isRegularFile(folder.resolve(Project.FILE_NAME));
    }

    void changeFolders(List<Path> added, List<Path> removed) {
        folders.removeAll(removed);
        folders.addAll(added);
    }

    /** Gives each open document the project that it has now, and ends those that have lost their root. */
    void reassign() {
        List<ProjectBuilder> used =
                buffers.all().stream().map(text -> of(text.path())).toList();
        builders.forEach((root, builder) -> {
            boolean stands = hasProjectFile(root)
                    || folders.contains(root) && rootOf(root).equals(root);
            if (!stands && !used.contains(builder)) {
                builders.remove(root);
                builder.cancel();
                // After the job that may be about to show its marks.
                worker.execute(() -> board.remove(root));
            }
        });
    }

    Collection<ProjectBuilder> all() {
        return builders.values();
    }

    /** Those of the open documents or, before any is open, of the client's folders. */
    List<ProjectBuilder> known() {
        return builders.isEmpty() ? folders.stream().map(this::of).toList() : List.copyOf(builders.values());
    }

    void stop() {
        worker.shutdownNow();
    }
}
