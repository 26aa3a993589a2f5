package org.sonde.gate.formats;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.files.TextFiles;

/**
 * The lines of a text file of any size, as UTF-8 bytes in a buffer that is reused. It takes the same encodings and line
 * ends as {@link TextFiles}, which would hold the whole file as a string.
 */
public final class ByteLines implements AutoCloseable {
    private static final int MAX_LINE_MEGABYTES = 16;
    private static final int CHUNK = 1 << 17;
    private static final int DOS_END = 0x1A;

    private final Path path;
    private final InputStream in;
    private Reader wide;
    private byte[] buffer = new byte[CHUNK];
    private int filled;
    private int position;
    private boolean exhausted;
    private int start;
    private int end;
    private int number;

    public ByteLines(Path path) {
        this.path = path;
        try {
            in = TextFiles.open(path);
        } catch (IOException e) {
            throw TextFiles.unreadable(path, e);
        }
    }

    /** Moves to the next line, if there is one. */
    public boolean next() {
        int length = 0;
        while (true) {
            int at = position + length;
            while (at < filled && (buffer[at] & 0xFF) > '\r') {
                at++;
            }
            length = at - position;
            // A line end may take three bytes.
            if (at + 2 >= filled && !exhausted) {
                refill();
            } else if (at == filled || buffer[at] == '\n' || buffer[at] == '\r') {
                return position < filled && accept(at);
            } else if (buffer[at] == 0) {
                throw Problem.UNREADABLE_FILE
                        .in(path, 0, "it is not a text file")
                        .refusal();
            } else {
                length++;
            }
        }
    }

    private boolean accept(int lineEnd) {
        start = position;
        end = lineEnd;
        int at = lineEnd;
        while (at < filled && at < lineEnd + 2 && buffer[at] == '\r') {
            at++;
        }
        position = Math.min(filled, (at < filled && buffer[at] == '\n' ? at : lineEnd) + 1);
        while (end - start >= 3
                && buffer[start] == (byte) 0xEF
                && buffer[start + 1] == (byte) 0xBB
                && buffer[start + 2] == (byte) 0xBF) {
            start += 3;
        }
        while (end > start && buffer[end - 1] == DOS_END) {
            end--;
        }
        number++;
        return true;
    }

    /**
     * For a reader that knows how long its lines are: where the next line starts, if a plain line end follows after
     * that many bytes; else -1. The reader checks those bytes itself, and then calls {@link #skip}.
     */
    public int peek(int length) {
        int at = position + length;
        boolean ends = at + 1 < filled && (buffer[at] == '\n' || buffer[at] == '\r' && buffer[at + 1] == '\n');
        return ends ? position : -1;
    }

    public void skip(int length) {
        position += length + (buffer[position + length] == '\n' ? 1 : 2);
        number++;
    }

    private void refill() {
        filled -= position;
        System.arraycopy(buffer, position, buffer, 0, filled);
        boolean first = filled == 0 && number == 0 && wide == null;
        position = 0;
        if (filled > MAX_LINE_MEGABYTES << 20) {
            throw Problem.LIMIT
                    .in(path, number + 1, "the line's length", MAX_LINE_MEGABYTES + " MB")
                    .refusal();
        }
        if (filled > buffer.length / 2) {
            buffer = Arrays.copyOf(buffer, buffer.length * 2);
        }
        try {
            int count = wide == null ? in.readNBytes(buffer, filled, CHUNK / 2) : transcode();
            if (first) {
                byte[] head = Arrays.copyOf(buffer, count);
                Optional<Charset> charset = TextFiles.wideCharset(head);
                if (charset.isPresent()) {
                    wide = new InputStreamReader(
                            new SequenceInputStream(new ByteArrayInputStream(head), in), charset.get());
                    count = transcode();
                }
            }
            exhausted = count == 0;
            filled += count;
        } catch (IOException e) {
            throw TextFiles.unreadable(path, e);
        }
    }

    private int transcode() throws IOException {
        char[] characters = new char[CHUNK / 8];
        int count = Math.max(0, wide.read(characters));
        byte[] bytes = new String(characters, 0, count).getBytes(StandardCharsets.UTF_8);
        System.arraycopy(bytes, 0, buffer, filled, bytes.length);
        return bytes.length;
    }

    public byte[] buffer() {
        return buffer;
    }

    public int start() {
        return start;
    }

    public int end() {
        return end;
    }

    /** The line's number, from 1. */
    public int number() {
        return number;
    }

    public String text(int from, int to) {
        String text = new String(buffer, from, to - from, StandardCharsets.UTF_8);
        return text.indexOf('\uFFFD') < 0 ? text : new String(buffer, from, to - from, Charset.forName("windows-1252"));
    }

    /** Refuses the file at the current line. */
    public BadInputException refuse(Problem problem, String message) {
        return problem.in(path, number, message).refusal();
    }

    @Override
    public void close() {
        try {
            in.close();
        } catch (IOException e) {
            throw TextFiles.unreadable(path, e);
        }
    }
}
