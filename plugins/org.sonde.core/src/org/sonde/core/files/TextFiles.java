package org.sonde.core.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.SourceFile;

/** The one place where bytes become text: every encoding and line end that editors save gives the same string. */
public final class TextFiles {
    private static final int MAX_MEGABYTES = 64;
    private static final int SNIFFED_BYTES = 512;
    private static final Charset LEGACY = Charset.forName("windows-1252");

    private TextFiles() {}

    public static SourceFile read(Path path) {
        return read(path, false);
    }

    /** A test may print zero bytes, as from an empty character register. They are left out. */
    public static SourceFile readLog(Path path) {
        return read(path, true);
    }

    private static SourceFile read(Path path, boolean dropsZeros) {
        try (InputStream in = open(path)) {
            byte[] bytes = in.readNBytes((MAX_MEGABYTES << 20) + 1);
            if (bytes.length > MAX_MEGABYTES << 20) {
                throw Problem.LIMIT
                        .in(path, 0, "the file's size", MAX_MEGABYTES + " MB")
                        .refusal();
            }
            return decode(path, bytes, dropsZeros);
        } catch (IOException e) {
            throw unreadable(path, e);
        }
    }

    public static InputStream open(Path path) throws IOException {
        if (Files.isDirectory(path)) {
            throw new IOException("it is a folder");
        }
        OutputGuard.reading(path);
        return Files.newInputStream(path);
    }

    public static BadInputException unreadable(Path path, IOException cause) {
        return (cause instanceof NoSuchFileException
                        ? Problem.FILE_NOT_FOUND.in(path, 0)
                        : Problem.UNREADABLE_FILE.in(path, 0, reason(cause)))
                .refusal();
    }

    static String reason(IOException cause) {
        if (cause instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (cause instanceof NoSuchFileException) {
            return "its folder does not exist";
        }
        return cause instanceof FileSystemException system && system.getReason() != null
                ? system.getReason()
                : cause.getMessage();
    }

    private static SourceFile decode(Path path, byte[] bytes, boolean dropsZeros) {
        String text =
                wideCharset(bytes).map(charset -> new String(bytes, charset)).orElseGet(() -> utf8OrLegacy(bytes));
        text = dropsZeros ? text.replace("\0", "") : text;
        if (text.indexOf('\0') >= 0) {
            throw Problem.UNREADABLE_FILE.in(path, 0, "it is not a text file").refusal();
        }
        // Joined files carry byte-order marks in the middle, and DOS editors end a file with Ctrl-Z.
        text = text.replace("\uFEFF", "").replace("\u001A", "");
        return new SourceFile(
                path, text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', '\n'));
    }

    /** UTF-16 or UTF-32, told by a byte-order mark or by where the zero bytes of ASCII text fall. */
    public static Optional<Charset> wideCharset(byte[] start) {
        if (startsWith(start, 0xFF, 0xFE, 0, 0) || startsWith(start, 0, 0, 0xFE, 0xFF)) {
            return Optional.of(Charset.forName("UTF-32"));
        }
        if (startsWith(start, 0xFF, 0xFE) || startsWith(start, 0xFE, 0xFF)) {
            return Optional.of(StandardCharsets.UTF_16);
        }
        int length = Math.min(start.length, SNIFFED_BYTES);
        int[] zeros = new int[2];
        for (int i = 0; i < length; i++) {
            zeros[i & 1] += start[i] == 0 ? 1 : 0;
        }
        if (Math.max(zeros[0], zeros[1]) > length / 4 && Math.min(zeros[0], zeros[1]) <= length / 32) {
            return Optional.of(zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
        }
        return Optional.empty();
    }

    private static boolean startsWith(byte[] bytes, int... prefix) {
        return bytes.length >= prefix.length
                && IntStream.range(0, prefix.length).allMatch(i -> bytes[i] == (byte) prefix[i]);
    }

    /** Names and numbers are ASCII in every format that Sonde reads, so a wrong code page only garbles comments. */
    private static String utf8OrLegacy(byte[] bytes) {
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException e) {
            int mark = startsWith(bytes, 0xEF, 0xBB, 0xBF) ? 3 : 0;
            return new String(bytes, mark, bytes.length - mark, LEGACY);
        }
    }
}
