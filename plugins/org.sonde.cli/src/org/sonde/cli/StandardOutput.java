package org.sonde.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/** Remembers why a write failed, which a {@code PrintWriter} does not. */
final class StandardOutput extends OutputStream {
    private final OutputStream stream = new FileOutputStream(FileDescriptor.out);
    private volatile String failure;

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int start, int length) throws IOException {
        try {
            stream.write(bytes, start, length);
        } catch (IOException e) {
            failure = e.getMessage();
            throw e;
        }
    }

    @Override
    public void close() {
        // The stream is the process's own, and stays open.
    }

    /** Null if there is nothing to say. A reader such as {@code head} closes its pipe on purpose. */
    String failure() {
        return "Broken pipe".equals(failure) ? null : failure;
    }
}
