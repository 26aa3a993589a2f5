package org.sonde.lsp;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.sonde.core.files.TextFiles;
import org.sonde.core.text.SourceFile;

/** The text of the documents that the client has open, which stands in for that on disk. */
final class Buffers {
    private final Map<Path, SourceFile> open = new ConcurrentHashMap<>();

    void put(Path path, String text) {
        open.put(path, new SourceFile(path, text.replaceAll("\\r\\n?", "\n").replaceFirst("^\\uFEFF", "")));
    }

    void close(Path path) {
        open.remove(path);
    }

    Optional<SourceFile> opened(Path path) {
        return Optional.ofNullable(open.get(path.toAbsolutePath().normalize()));
    }

    List<SourceFile> all() {
        return open.values().stream()
                .sorted(Comparator.comparing(SourceFile::path))
                .toList();
    }

    SourceFile load(Path path) {
        return opened(path).orElseGet(() -> TextFiles.read(path));
    }
}
