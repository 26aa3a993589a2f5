package org.sonde.rtl.wave;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.ChildProcess;

/** An FST waveform as VCD text, which GTKWave's fst2vcd writes while it is read. No file is made. */
final class FstStream extends InputStream {
    private static final int WRAPPER_BLOCK = 0xFE;
    private static final byte[] HEADER_BLOCK = {0, 0, 0, 0, 0, 0, 0, 1, 0x49};

    private final Path path;
    private final ChildProcess converter;

    FstStream(Path path) {
        this.path = path;
        try {
            converter = ChildProcess.start(
                    new ProcessBuilder("fst2vcd", path.toAbsolutePath().toString())
                            .redirectError(ProcessBuilder.Redirect.DISCARD));
        } catch (IOException e) {
            throw refusal("this is an FST file, and reading it takes fst2vcd; install GTKWave, or record VCD");
        }
    }

    static boolean isFst(byte[] head) {
        return head.length > HEADER_BLOCK.length
                && (Arrays.equals(head, 0, HEADER_BLOCK.length, HEADER_BLOCK, 0, HEADER_BLOCK.length)
                        || (head[0] & 0xFF) == WRAPPER_BLOCK && head[1] == 0 && head[2] == 0);
    }

    private BadInputException refusal(String message) {
        return Problem.BAD_WAVEFORM.in(path, 0, message).refusal();
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    @SuppressWarnings("resource") // The stream ends with the converter.
    public int read(byte[] bytes, int from, int length) throws IOException {
        int count = converter.process().getInputStream().read(bytes, from, length);
        if (count < 0 && converter.process().onExit().join().exitValue() != 0) {
            throw refusal("fst2vcd cannot read this FST file; was the simulation still writing it?");
        }
        return count;
    }

    @Override
    public void close() {
        converter.close();
    }
}
