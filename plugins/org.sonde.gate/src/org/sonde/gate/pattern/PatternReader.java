package org.sonde.gate.pattern;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.util.Arrays;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import org.sonde.gate.formats.ByteLines;
import org.sonde.gate.netlist.Netlist;

/**
 * Turns lines into blocks. A line of nothing but 0 and 1 is taken eight bytes at a time: the low bits of eight lines
 * are shifted into the same bytes, so that what is left of the transposition moves whole bytes.
 */
final class PatternReader {
    private static final long LOW_BITS = 0x0101010101010101L;
    private static final long ZEROS = '0' * LOW_BITS;

    private final ByteLines lines;
    private final Netlist netlist;
    private final int width;
    private final int chunks;
    private final PatternSet patterns;
    /** For each eight patterns of the block, one byte for each input. */
    private final long[] rows;

    private final long[] line;
    private long[] unknowns;
    private LongBuffer[] views;
    private byte[] viewed;
    private int count;

    PatternReader(ByteLines lines, Netlist netlist) {
        this.lines = lines;
        this.netlist = netlist;
        width = netlist.inputCount();
        chunks = (width + 7) / 8;
        patterns = new PatternSet(width);
        rows = new long[8 * chunks];
        line = new long[chunks];
    }

    PatternSet read(Progress progress) {
        while (readBlock()) {
            if (patterns.blockCount() % 1024 == 0) {
                progress.working("reading pattern " + patterns.size());
            }
        }
        return patterns;
    }

    private boolean readBlock() {
        count = 0;
        while (count < Long.SIZE) {
            if (plainLine()) {
                count++;
            } else if (!lines.next()) {
                break;
            } else if (anyLine()) {
                count++;
            }
        }
        if (patterns.size() > Integer.MAX_VALUE - 4 * Long.SIZE) {
            throw lines.refuse(Problem.BAD_PATTERNS, "there are more than two thousand million patterns");
        }
        if (count > 0) {
            patterns.addBlock(transposed(), unknowns, count);
            unknowns = null;
            Arrays.fill(rows, 0);
        }
        return count == Long.SIZE;
    }

    private boolean plainLine() {
        int start = lines.peek(width);
        byte[] text = lines.buffer();
        if (start < 0 || width == 0 || start + 8 * chunks > text.length) {
            return false;
        }
        viewsOf(text)[start & 7].get(start >> 3, line);
        line[chunks - 1] = (line[chunks - 1] ^ ZEROS) & -1L >>> -8 * width ^ ZEROS;
        long wrong = 0;
        for (long eight : line) {
            wrong |= eight ^ ZEROS;
        }
        if ((wrong & ~LOW_BITS) != 0) {
            return false;
        }
        int row = (count >> 3) * chunks;
        int shift = count & 7;
        for (int chunk = 0; chunk < chunks; chunk++) {
            rows[row + chunk] |= (line[chunk] & LOW_BITS) << shift;
        }
        lines.skip(width);
        return true;
    }

    /** The text as words, from each of the eight offsets. A bulk copy from these is quick even before it is compiled. */
    private LongBuffer[] viewsOf(byte[] text) {
        if (text != viewed) {
            viewed = text;
            views = new LongBuffer[8];
            for (int offset = 0; offset < 8; offset++) {
                views[offset] = ByteBuffer.wrap(text, offset, text.length - offset)
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .asLongBuffer();
            }
        }
        return views;
    }

    /** Also takes comments, separators, and the "7: inputs outputs" lines of HOPE and Atalanta. */
    private boolean anyLine() {
        byte[] text = lines.buffer();
        int at = lines.start();
        int end = at;
        while (end < lines.end() && text[end] != '#' && text[end] != '*' && text[end] != '/') {
            end++;
        }
        if (end < lines.end() && text[end] == '/' && (end + 1 == lines.end() || text[end + 1] != '/')) {
            end++;
        }
        int label = at;
        while (label < end && (text[label] == ' ' || text[label] == '\t' || text[label] >= '0' && text[label] <= '9')) {
            label++;
        }
        boolean numbered = label < end && text[label] == ':';
        int input = 0;
        for (at = numbered ? label + 1 : at; at < end; at++) {
            int c = text[at] & 0xFF;
            if (c > ' ' && c != ',' && c != ';' && c != '_') {
                set(input++, at);
            } else if (numbered && input == width) {
                break;
            }
        }
        if (input != width && (input > 0 || numbered)) {
            throw lines.refuse(Problem.BAD_PATTERNS, wrongWidth(input));
        }
        return input > 0;
    }

    private void set(int input, int at) {
        byte c = lines.buffer()[at];
        boolean unknown = c == 'x' || c == 'X' || c == '-';
        if (c != '0' && c != '1' && !unknown) {
            throw lines.refuse(
                    Problem.BAD_PATTERNS,
                    "expected 0, 1 or X at '" + lines.text(at, Math.min(lines.end(), at + 12)) + "', in column "
                            + (at - lines.start() + 1));
        }
        if (input < width && c == '1') {
            rows[(count >> 3) * chunks + (input >> 3)] |= 1L << 8 * (input & 7) + (count & 7);
        } else if (input < width && unknown) {
            unknowns = unknowns == null ? new long[width] : unknowns;
            unknowns[input] |= 1L << count;
        }
    }

    private String wrongWidth(int found) {
        int scanned = netlist.scannedCount();
        String message = "the pattern has " + found + (found == 1 ? " value" : " values") + ", and '" + netlist.name()
                + "' needs " + width;
        if (scanned > 0) {
            return message + ": " + (width - scanned) + " for its inputs, then " + scanned + " for its flip-flops"
                    + (found == width - scanned ? "; leave out --scan to simulate clock cycles" : "");
        }
        return message + ", one for each input"
                + (found == netlist.sourceCount() ? "; add --scan to set its flip-flops too" : "");
    }

    /** Transposes each square of eight by eight bytes, by swapping ever smaller corners. */
    private long[] transposed() {
        long[] words = new long[8 * chunks];
        for (int chunk = 0; chunk < chunks; chunk++) {
            int base = 8 * chunk;
            for (int i = 0; i < 4; i++) {
                long low = rows[i * chunks + chunk];
                long high = rows[(i + 4) * chunks + chunk];
                words[base + i] = low & 0xFFFFFFFFL | high << 32;
                words[base + i + 4] = low >>> 32 | high & ~0xFFFFFFFFL;
            }
            for (int half = base; half < base + 8; half += 4) {
                swap(words, half, half + 2, 16, 0x0000FFFF0000FFFFL);
                swap(words, half + 1, half + 3, 16, 0x0000FFFF0000FFFFL);
                swap(words, half, half + 1, 8, 0x00FF00FF00FF00FFL);
                swap(words, half + 2, half + 3, 8, 0x00FF00FF00FF00FFL);
            }
        }
        return words.length == width ? words : Arrays.copyOf(words, width);
    }

    private static void swap(long[] words, int low, int high, int shift, long mask) {
        long change = (words[low] >>> shift ^ words[high]) & mask;
        words[low] ^= change << shift;
        words[high] ^= change;
    }
}
