package org.sonde.lsp;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.lsp4j.PublishDiagnosticsParams;

/** The marks of every project, and what the client has been told of them. */
final class Board {
    /** Each kind is made by its own job, and replaced whole. */
    enum Kind {
        ANALYSIS,
        OTHER_DOCUMENTS,
        SUGGESTIONS,
        SUSPECTS,
        TESTS,
        TEST_SUSPECTS
    }

    private record Key(Path project, Kind kind) {}

    private final Buffers buffers;
    private final Consumer<PublishDiagnosticsParams> client;
    private final Map<Key, List<Mark>> marks = new LinkedHashMap<>();
    private Map<Path, List<org.eclipse.lsp4j.Diagnostic>> told = Map.of();

    Board(Buffers buffers, Consumer<PublishDiagnosticsParams> client) {
        this.buffers = buffers;
        this.client = client;
    }

    synchronized void replace(Path project, Kind kind, List<Mark> fresh) {
        marks.put(new Key(project, kind), fresh);
        tell();
    }

    synchronized void remove(Path project) {
        marks.keySet().removeIf(key -> key.project.equals(project));
        tell();
    }

    private void tell() {
        Map<Path, List<org.eclipse.lsp4j.Diagnostic>> now = new LinkedHashMap<>();
        told.keySet().forEach(file -> now.put(file, new ArrayList<>()));
        current()
                .forEach(mark -> now.computeIfAbsent(mark.file(), file -> new ArrayList<>())
                        .add(mark.toProtocol()));
        now.replaceAll((file, found) -> found.stream().distinct().toList());
        now.forEach((file, found) -> {
            if (!found.equals(told.get(file))) {
                client.accept(new PublishDiagnosticsParams(Places.uriOf(file), found));
            }
        });
        told = now;
    }

    /** Moved to where their lines stand now, and without those of deleted files. */
    synchronized List<Mark> current() {
        Map<Path, Boolean> exists = new HashMap<>();
        return marks.values().stream()
                .flatMap(List::stream)
                .flatMap(mark -> buffers
                        .opened(mark.file())
                        .map(mark::in)
                        .orElseGet(() ->
                                Optional.of(mark).filter(kept -> exists.computeIfAbsent(kept.file(), Files::exists)))
                        .stream())
                .toList();
    }
}
