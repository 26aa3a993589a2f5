package org.sonde.lsp;

import java.net.URI;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.SourceRange;

/** Translates between Sonde's offsets and paths and the protocol's positions and URIs. */
final class Places {
    /** Stands for the folder of the documents that have no name yet. Nothing is read or written there. */
    private static final Path UNTITLED = Path.of("/sonde-untitled").toAbsolutePath();

    private Places() {}

    /** Empty for a document that is no local file. */
    static Optional<Path> pathOf(String uri) {
        try {
            return uri.startsWith("file:")
                    ? Optional.of(Path.of(URI.create(uri.replace(" ", "%20"))).normalize())
                    : Optional.empty();
        } catch (IllegalArgumentException notLocal) {
            return Optional.empty();
        }
    }

    /** A path that holds the URI, with the ending of the document's language. */
    static Path untitled(String uri, String language) {
        String ending = "vhdl".equals(language) ? ".vhd" : "verilog".equals(language) ? ".v" : ".sv";
        return UNTITLED.resolve(URLEncoder.encode(uri, StandardCharsets.UTF_8)).resolve("untitled" + ending);
    }

    static String uriOf(Path path) {
        if (path.startsWith(UNTITLED) && path.getNameCount() > 1) {
            return URLDecoder.decode(path.getName(1).toString(), StandardCharsets.UTF_8);
        }
        return path.toAbsolutePath().normalize().toUri().toString();
    }

    static Position position(SourceFile file, int offset) {
        int line = file.lineAt(offset);
        return new Position(line - 1, offset - file.lineRange(line).start());
    }

    /** A position past the end of a line or of the text means that end. */
    static int offset(SourceFile file, Position position) {
        if (position.getLine() >= file.lineAt(file.text().length())) {
            return file.text().length();
        }
        SourceRange line = file.lineRange(Math.max(0, position.getLine()) + 1);
        return line.start() + Math.max(0, Math.min(position.getCharacter(), line.end() - line.start()));
    }

    static Range range(SourceRange range) {
        return new Range(position(range.file(), range.start()), position(range.file(), range.end()));
    }

    static Location location(SourceRange range) {
        return new Location(uriOf(range.file().path()), range(range));
    }
}
