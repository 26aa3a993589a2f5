package org.sonde.ui.build;

import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.CoreException;
import org.sonde.core.text.SourceFile;

/** A file as its editor counts it: with its own line ends, and in the encoding that the workbench takes it to have. */
final class EditorText {
    private static final Pattern LINE_END = Pattern.compile("\r\r\n|\r\n|\r|\n");
    private final String text;
    private final int[] lineStarts;

    private EditorText(String text) {
        this.text = text.startsWith("\uFEFF") ? text.substring(1) : text;
        this.lineStarts = IntStream.concat(
                        IntStream.of(0), LINE_END.matcher(this.text).results().mapToInt(MatchResult::end))
                .toArray();
    }

    /** Empty if the file has gone, or its encoding is unknown. */
    static Optional<EditorText> of(IFile file) {
        try (InputStream in = file.getContents(true)) {
            return Optional.of(new EditorText(new String(in.readAllBytes(), file.getCharset())));
        } catch (IOException | CoreException e) {
            return Optional.empty();
        }
    }

    /** Converts an offset in Sonde's reading of the same file. */
    int offsetOf(SourceFile source, int offset) {
        int line = source.lineAt(offset);
        if (line > lineStarts.length) {
            return text.length();
        }
        String before = source.lineText(line).substring(0, source.columnAt(offset) - 1);
        int at = lineStarts[line - 1];
        if (text.startsWith(before, at)) {
            return at + before.length();
        }
        // The two decoded the line differently, so only its ASCII characters can be counted on.
        for (long left = before.chars().filter(EditorText::isAscii).count(); left > 0 && at < text.length(); at++) {
            left -= isAscii(text.charAt(at)) ? 1 : 0;
        }
        return at;
    }

    private static boolean isAscii(int c) {
        return c >= ' ' && c <= '~';
    }
}
