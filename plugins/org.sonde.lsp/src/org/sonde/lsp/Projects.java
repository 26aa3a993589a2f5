package org.sonde.lsp;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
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
        this.folders = folders;
        this.afterAnalysis = afterAnalysis;
        board = new Board(buffers, client);
    }

    /** That of the nearest project file in or above it; else the client's folder that holds it; else the file alone. */
    ProjectBuilder of(Path file) {
        Path root = Stream.iterate(file, Objects::nonNull, Path::getParent)
                .filter(folder -> Files.isRegularFile(folder.resolve(Project.FILE_NAME)))
                .findFirst()
                .or(() -> folders.stream().filter(file::startsWith).findFirst())
                .orElse(file);
        return builders.computeIfAbsent(
                root, key -> new ProjectBuilder(root, file, buffers, board, worker, afterAnalysis));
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
