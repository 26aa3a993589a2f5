package org.sonde.rtl.wave.format;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.files.TextFiles;
import org.sonde.rtl.design.DesignBuilder;

/** The words of a VCD file as bytes, whether it is plain, compressed with gzip or saved as UTF-16. */
final class VcdInput implements Closeable {
    private static final int MAX_WORD = DesignBuilder.MAX_WIDTH + 16;
    private static final int SNIFFED = 512;

    final Path path;
    /** The last word is {@code bytes[start..end)}, until the next is read. */
    byte[] bytes = new byte[1 << 16];

    int start;
    int end;
    long line = 1;
    /** The file ended inside a word, or inside its compressed stream. */
    boolean cutOff;

    private final InputStream in;
    private int filled;
    private boolean ended;

    @SuppressWarnings("resource") // Closed by close().
    VcdInput(Path path) {
        this.path = path;
        try {
            in = decoded(TextFiles.open(path));
        } catch (EOFException e) {
            throw refusal("the compressed file is cut off; record or copy it again");
        } catch (IOException e) {
            throw TextFiles.unreadable(path, e);
        }
    }

    @SuppressWarnings("resource") // The outermost stream closes the others.
    private InputStream decoded(InputStream raw) throws IOException {
        PushbackInputStream stream = new PushbackInputStream(raw, SNIFFED);
        byte[] head = stream.readNBytes(2);
        stream.unread(head);
        if (head.length == 2 && head[0] == 0x1F && head[1] == (byte) 0x8B) {
            stream = new PushbackInputStream(new GZIPInputStream(stream, 1 << 16), SNIFFED);
        }
        head = stream.readNBytes(SNIFFED);
        int mark = head.length > 2 && head[0] == (byte) 0xEF && head[1] == (byte) 0xBB ? 3 : 0;
        stream.unread(head, mark, head.length - mark);
        Optional<Charset> wide = FstFile.isFst(head) ? Optional.empty() : TextFiles.wideCharset(head);
        if (wide.isPresent()) {
            return narrowed(new InputStreamReader(stream, wide.get()));
        }
        if (new String(head, StandardCharsets.ISO_8859_1).indexOf('\0') >= 0) {
            stream.close();
            throw refusal(
                    FstFile.isFst(head)
                            ? "an FST waveform cannot be read from a pipe; name its file"
                            : "this is not a VCD file; Sonde reads VCD, plain or in gzip, and FST");
        }
        return stream;
    }

    /** All that matters in a VCD file is ASCII. */
    private static InputStream narrowed(Reader reader) {
        Reader buffered = new BufferedReader(reader);
        return new InputStream() {
            @Override
            public int read() throws IOException {
                int c = buffered.read();
                return c == 0xFEFF ? ' ' : c > 0x7F ? '?' : c;
            }

            @Override
            public void close() throws IOException {
                buffered.close();
            }
        };
    }

    /** Moves to the next word. Returns false at the end of the file. */
    boolean next() {
        int at = end;
        while (true) {
            while (at < filled && isBlank(bytes[at])) {
                line += bytes[at] == '\n' ? 1 : 0;
                at++;
            }
            start = at;
            while (at < filled && !isBlank(bytes[at])) {
                at++;
            }
            end = at;
            if (at < filled) {
                return true;
            }
            if (ended) {
                cutOff |= end > start;
                return end > start;
            }
            refill();
            at = 0;
        }
    }

    private static boolean isBlank(byte b) {
        return (b & 0xFF) <= ' ';
    }

    private void refill() {
        filled -= start;
        System.arraycopy(bytes, start, bytes, 0, filled);
        if (filled > MAX_WORD) {
            throw Problem.LIMIT
                    .in(path, line, "this value's width", DesignBuilder.MAX_WIDTH + " bits")
                    .refusal();
        }
        if (filled == bytes.length) {
            bytes = Arrays.copyOf(bytes, 2 * filled);
        }
        try {
            int count = in.read(bytes, filled, bytes.length - filled);
            ended = count < 0;
            filled += Math.max(count, 0);
        } catch (EOFException e) {
            ended = true;
            cutOff = true;
        } catch (IOException e) {
            throw TextFiles.unreadable(path, e);
        }
    }

    /** Whether the last word may be only the start of one. */
    boolean wordIsCut() {
        return ended && end == filled;
    }

    String word() {
        return new String(bytes, start, end - start, StandardCharsets.ISO_8859_1);
    }

    /** The last word, fit for a message. */
    String quoted() {
        return "'" + (end - start > 40 ? word().substring(0, 40) + "..." : word()) + "'";
    }

    BadInputException refusal(String message) {
        return Problem.BAD_WAVEFORM.in(path, line, message).refusal();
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
