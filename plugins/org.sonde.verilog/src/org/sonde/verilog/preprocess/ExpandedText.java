package org.sonde.verilog.preprocess;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.SourceRange;

/** A file after preprocessing, with the way back from every character to its source. */
public final class ExpandedText {
    /** Stands where a macro could not be expanded, so that the parser skips what holds it. */
    public static final char HOLE = '\uFFFC';

    /** Text from {@code start} on is a copy of {@code origin}, or else what the macro there expands to. */
    private record Piece(int start, SourceRange origin, boolean copied) {}

    private final StringBuilder text = new StringBuilder();
    private final List<Piece> pieces = new ArrayList<>();
    private final NavigableMap<Integer, Settings> settings = new TreeMap<>();
    private final Map<Integer, Diagnostic> holes = new HashMap<>();
    private final List<SourceRange> inactive = new ArrayList<>();
    private boolean verilogKeywords;

    ExpandedText(SourceFile file, Settings initial) {
        pieces.add(new Piece(0, file.range(0, 0), true));
        settings.put(0, initial);
    }

    public String text() {
        return text.toString();
    }

    public String text(int start, int end) {
        return text.substring(start, end);
    }

    /** Whether SystemVerilog's keywords are reserved at an offset: in its own files, unless a directive names Verilog's. */
    public boolean isSystemVerilogAt(int offset) {
        return !verilogKeywords && isSystemVerilog(pieceAt(offset).origin().file());
    }

    public static boolean isSystemVerilog(SourceFile file) {
        String name = file.path().toString().toLowerCase(Locale.ROOT);
        return name.endsWith(".sv") || name.endsWith(".svh");
    }

    void useVerilogKeywords() {
        verilogKeywords = true;
    }

    /** The stretches that conditional directives switch off. */
    public List<SourceRange> inactiveRanges() {
        return List.copyOf(inactive);
    }

    public Settings settingsAt(int offset) {
        return settings.floorEntry(offset).getValue();
    }

    /** Why there is a hole at an offset, or null. */
    public Diagnostic holeAt(int offset) {
        return holes.get(offset);
    }

    /** Where a stretch was written; for the text of a macro, where the macro was used. */
    public SourceRange rangeOf(int start, int end) {
        Piece first = pieceAt(start);
        Piece last = end > start ? pieceAt(end - 1) : first;
        SourceRange head = part(first, start, end);
        return first == last ? head : head.through(part(last, last.start(), end));
    }

    private static SourceRange part(Piece piece, int start, int end) {
        SourceRange origin = piece.origin();
        int shift = origin.start() - piece.start();
        return piece.copied()
                ? origin.file().range(Math.min(origin.end(), start + shift), Math.min(origin.end(), end + shift))
                : origin;
    }

    private Piece pieceAt(int offset) {
        int low = 0;
        int high = pieces.size() - 1;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (pieces.get(middle).start() <= offset) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return pieces.get(low);
    }

    void append(String source, int start, int end, SourceRange origin, boolean copied) {
        if (start < end) {
            if (pieces.get(pieces.size() - 1).origin() != origin) {
                pieces.add(new Piece(text.length(), origin, copied));
            }
            text.append(source, start, end);
        }
    }

    void appendHole(Diagnostic cause, SourceRange origin) {
        holes.put(text.length(), cause);
        append(String.valueOf(HOLE), 0, 1, origin, false);
    }

    int length() {
        return text.length();
    }

    void truncate(int length) {
        text.setLength(length);
        while (pieces.size() > 1 && pieces.get(pieces.size() - 1).start() >= length) {
            pieces.remove(pieces.size() - 1);
        }
    }

    Settings settings() {
        return settings.lastEntry().getValue();
    }

    void set(Settings changed) {
        settings.put(text.length(), changed);
    }

    void addInactive(SourceRange range) {
        inactive.add(range);
    }
}
