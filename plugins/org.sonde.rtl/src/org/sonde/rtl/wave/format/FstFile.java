package org.sonde.rtl.wave.format;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.files.TemporaryFolder;
import org.sonde.core.files.TextFiles;

/** Random access to an FST file. One that is compressed as a whole is first unpacked into a temporary folder. */
final class FstFile implements Closeable {
    private static final int WRAPPER_BLOCK = 0xFE;
    /** Its type, its length and the length of what it holds. */
    private static final int WRAPPER_HEAD = 17;

    private static final byte[] HEADER_BLOCK = {0, 0, 0, 0, 0, 0, 0, 1, 0x49};
    private static final int MAX_PART = 1 << 30;

    final Path path;

    private TemporaryFolder folder;
    private RandomAccessFile file;
    private long size;

    FstFile(Path path) {
        this.path = path;
        try {
            Path plain = path;
            if (isGzip(head(plain))) {
                plain = unpacked(plain, 0);
            }
            if (head(plain)[0] != 0) {
                plain = unpacked(plain, WRAPPER_HEAD);
            }
            file = new RandomAccessFile(plain.toFile(), "r");
            size = file.length();
        } catch (IOException e) {
            close();
            throw TextFiles.unreadable(path, e);
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    static boolean isFst(Path path) {
        if (!Files.isRegularFile(path)) {
            return false;
        }
        try (InputStream raw = TextFiles.open(path);
                InputStream in = isGzip(head(path)) ? new GZIPInputStream(raw) : raw) {
            return isFst(in.readNBytes(WRAPPER_HEAD));
        } catch (IOException e) {
            // The VCD reader says what is wrong with it.
            return false;
        }
    }

    static boolean isFst(byte[] head) {
        return head.length >= HEADER_BLOCK.length
                && (Arrays.equals(head, 0, HEADER_BLOCK.length, HEADER_BLOCK, 0, HEADER_BLOCK.length)
                        || (head[0] & 0xFF) == WRAPPER_BLOCK && head[1] == 0 && head[2] == 0);
    }

    private static byte[] head(Path path) throws IOException {
        try (InputStream in = TextFiles.open(path)) {
            return Arrays.copyOf(in.readNBytes(2), 2);
        }
    }

    private static boolean isGzip(byte[] head) {
        return head[0] == 0x1F && head[1] == (byte) 0x8B;
    }

    private Path unpacked(Path packed, int from) throws IOException {
        if (folder == null) {
            folder = TemporaryFolder.create();
        }
        Path plain = folder.path().resolve(from + ".fst");
        try (InputStream raw = TextFiles.open(packed);
                OutputStream out = Files.newOutputStream(plain)) {
            raw.skipNBytes(from);
            try (InputStream in = new GZIPInputStream(raw, 1 << 16)) {
                in.transferTo(out);
            }
        } catch (EOFException e) {
            throw Problem.BAD_WAVEFORM
                    .in(path, 0, "the compressed file is cut off; record or copy it again")
                    .refusal();
        } catch (IOException e) {
            if (TemporaryFolder.isDiskFull(folder.path())) {
                throw TemporaryFolder.unusable(e);
            }
            throw e;
        }
        return plain;
    }

    long size() {
        return size;
    }

    byte[] read(long position, long count) {
        FstBytes.require(position >= 0 && count >= 0 && count <= size - position, "a part lies outside the file");
        byte[] bytes = allocate(count);
        try {
            file.seek(position);
            file.readFully(bytes);
        } catch (IOException e) {
            throw TextFiles.unreadable(path, e);
        }
        return bytes;
    }

    /** As many of the bytes as the file has. */
    FstBytes readUpTo(long position, int count) {
        return new FstBytes(read(position, Math.min(count, size - position)));
    }

    static byte[] allocate(long count) {
        FstBytes.require(count <= MAX_PART, "a part is larger than 1 GB");
        return new byte[(int) count];
    }

    @Override
    public void close() {
        try {
            if (file != null) {
                file.close();
            }
        } catch (IOException e) {
            throw TextFiles.unreadable(path, e);
        } finally {
            if (folder != null) {
                folder.close();
            }
        }
    }
}
