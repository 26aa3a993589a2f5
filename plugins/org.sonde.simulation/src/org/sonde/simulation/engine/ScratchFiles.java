package org.sonde.simulation.engine;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.sonde.core.diagnostics.Problem;

/** The files that a bench has written. They live in memory, and a checkpoint copies them cheaply. */
public final class ScratchFiles {
    private static final long MOST_BYTES = 256L << 20;

    private record Piece(Piece before, String text) {}

    private final Map<String, Piece> files = new HashMap<>();
    private long bytes;

    void create(String file) {
        files.put(file, new Piece(null, ""));
    }

    void append(String file, String text) {
        bytes += text.length();
        if (bytes > MOST_BYTES) {
            throw Problem.LIMIT
                    .nowhere("what the bench writes to files", (MOST_BYTES >> 20) + " MB")
                    .refusal();
        }
        files.put(file, new Piece(files.get(file), text));
    }

    public Set<String> names() {
        return Set.copyOf(files.keySet());
    }

    /** One character for each byte. */
    public Optional<String> text(String file) {
        Deque<String> pieces = new ArrayDeque<>();
        for (Piece piece = files.get(file); piece != null; piece = piece.before) {
            pieces.push(piece.text);
        }
        if (pieces.size() > 1) {
            files.put(file, new Piece(null, String.join("", pieces)));
        }
        return Optional.ofNullable(files.get(file)).map(Piece::text);
    }

    void copyFrom(ScratchFiles other) {
        files.clear();
        files.putAll(other.files);
        bytes = other.bytes;
    }
}
