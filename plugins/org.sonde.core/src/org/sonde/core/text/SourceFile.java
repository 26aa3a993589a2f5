package org.sonde.core.text;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The decoded text of a file, with {@code \n} as its only line end. */
public final class SourceFile {
    private final Path path;
    private final String text;
    private final int[] lineStarts;

    public SourceFile(Path path, String text) {
        this.path = path;
        this.text = text;
        this.lineStarts = IntStream.rangeClosed(0, text.length())
                .filter(i -> i == 0 || text.charAt(i - 1) == '\n')
                .toArray();
    }

    /** The path as the user gave it. */
    public Path path() {
        return path;
    }

    public String text() {
        return text;
    }

    /** The line that holds an offset, from 1. */
    public int lineAt(int offset) {
        int found = Arrays.binarySearch(lineStarts, offset);
        return found >= 0 ? found + 1 : -found - 1;
    }

    /** The column of an offset, from 1. */
    public int columnAt(int offset) {
        return offset - lineStarts[lineAt(offset) - 1] + 1;
    }

    public String lineText(int line) {
        return text.substring(lineStarts[line - 1], line < lineStarts.length ? lineStarts[line] - 1 : text.length());
    }

    public SourceRange range(int start, int end) {
        return new SourceRange(this, start, end);
    }

    public SourceRange lineRange(int line) {
        return range(lineStarts[line - 1], lineStarts[line - 1] + lineText(line).length());
    }
}
