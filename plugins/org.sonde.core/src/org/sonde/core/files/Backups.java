package org.sonde.core.files;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.UserDefinedFileAttributeView;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;

/**
 * Keeps copies of files that may be the user's work. Patterns and tables have no room for a mark, so Sonde knows its own
 * by a checksum in an extended attribute. Where the file system has none, it only makes more copies.
 */
final class Backups {
    private static final String ATTRIBUTE = "sonde.checksum";

    private Backups() {}

    static void stamp(Path file, byte[] content) {
        UserDefinedFileAttributeView view = Files.getFileAttributeView(file, UserDefinedFileAttributeView.class);
        try {
            if (view != null) {
                view.write(ATTRIBUTE, ByteBuffer.allocate(Long.BYTES).putLong(0, checksum(content)));
            }
        } catch (IOException unsupported) {
            // The file will be taken for the user's.
        }
    }

    /** Whether nothing is lost when this content replaces the file: it is empty, the same, or as Sonde wrote it. */
    static boolean isNeedless(Path file, byte[] content) throws IOException {
        long size = Files.size(file);
        long checksum = checksum(file);
        return size == 0 || size == content.length && checksum == checksum(content) || isStamped(file, checksum);
    }

    private static boolean isStamped(Path file, long checksum) {
        UserDefinedFileAttributeView view = Files.getFileAttributeView(file, UserDefinedFileAttributeView.class);
        ByteBuffer stamp = ByteBuffer.allocate(Long.BYTES);
        try {
            return view != null && view.read(ATTRIBUTE, stamp) == Long.BYTES && stamp.getLong(0) == checksum;
        } catch (IOException none) {
            return false;
        }
    }

    private static long checksum(byte[] content) {
        CRC32 sum = new CRC32();
        sum.update(content);
        return sum.getValue();
    }

    private static long checksum(Path file) throws IOException {
        CRC32 sum = new CRC32();
        try (InputStream in = new CheckedInputStream(Files.newInputStream(file), sum);
                OutputStream nowhere = OutputStream.nullOutputStream()) {
            in.transferTo(nowhere);
        }
        return sum.getValue();
    }

    /** Returns the copy: NAME.bak, or NAME.bak2 and so on, since no earlier one is replaced. */
    static Path keep(Path file) throws IOException {
        for (int number = 1; ; number++) {
            Path copy = file.resolveSibling(file.getFileName() + ".bak" + (number > 1 ? number : ""));
            if (!Files.exists(copy, LinkOption.NOFOLLOW_LINKS)) {
                AtomicFiles.replace(copy, file, out -> Files.copy(file, out));
                return copy;
            }
            if (Files.isRegularFile(copy, LinkOption.NOFOLLOW_LINKS) && Files.mismatch(copy, file) < 0) {
                return copy;
            }
        }
    }
}
