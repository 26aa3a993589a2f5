package org.sonde.rtl.wave.format;

import static org.sonde.rtl.wave.format.FstBytes.require;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.DataFormatException;
import java.util.zip.GZIPInputStream;
import java.util.zip.Inflater;
import net.jpountz.lz4.LZ4Exception;
import net.jpountz.lz4.LZ4Factory;

/** The ways in which parts of an FST file are compressed. */
enum FstCompression {
    ZLIB {
        @Override
        int expand(byte[] packed, int from, byte[] out) {
            Inflater inflater = new Inflater();
            try {
                inflater.setInput(packed, from, packed.length - from);
                int count = inflater.inflate(out);
                // The checksum is tested only at the stream's end.
                return inflater.finished() || inflater.inflate(new byte[1]) == 0 && inflater.finished() ? count : -1;
            } catch (DataFormatException e) {
                return -1;
            } finally {
                inflater.end();
            }
        }
    },
    GZIP {
        @Override
        int expand(byte[] packed, int from, byte[] out) {
            try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed, from, packed.length - from))) {
                int count = in.readNBytes(out, 0, out.length);
                return in.read() < 0 ? count : -1;
            } catch (IOException e) {
                return -1;
            }
        }
    },
    LZ4 {
        @Override
        int expand(byte[] packed, int from, byte[] out) {
            try {
                return LZ4Factory.safeInstance()
                        .safeDecompressor()
                        .decompress(packed, from, packed.length - from, out, 0, out.length);
            } catch (LZ4Exception | IndexOutOfBoundsException e) {
                return -1;
            }
        }
    },
    /** Runs of literal bytes and copies of earlier output. The top bits of the first byte tell level 1 from level 2. */
    FASTLZ {
        private static final int LONG_COPY = 7;
        private static final int FAR = 8191;

        @Override
        int expand(byte[] packed, int from, byte[] out) {
            FstBytes in = new FstBytes(packed);
            in.skip(from);
            boolean level2 = in.hasMore() && (packed[from] & 0xE0) != 0;
            int filled = 0;
            while (in.hasMore()) {
                int control = in.u8() & (filled == 0 ? 0x1F : 0xFF);
                int kind = control >> 5;
                long length = kind == 0 ? control + 1 : kind + 2;
                for (int more = kind == LONG_COPY ? 0xFF : 0; more == 0xFF; more = level2 ? more : 0) {
                    more = in.u8();
                    length += more;
                }
                if (length > out.length - filled) {
                    return -1;
                }
                if (kind == 0) {
                    System.arraycopy(packed, in.skip(length), out, filled, (int) length);
                    filled += (int) length;
                    continue;
                }
                int back = (control & 0x1F) << 8 | in.u8();
                back += 1 + (level2 && back == FAR ? in.u8() << 8 | in.u8() : 0);
                if (back > filled) {
                    return -1;
                }
                for (long end = filled + length; filled < end; filled++) {
                    out[filled] = out[filled - back];
                }
            }
            return filled;
        }
    };

    /** No method here does better than deflate, so a damaged size is refused before it takes any memory. */
    private static final int MAX_RATIO = 1032;

    /** Returns the number of bytes that it wrote, or -1. */
    abstract int expand(byte[] packed, int from, byte[] out);

    /** What the rest of an array holds. */
    byte[] expanded(byte[] packed, int from, long size) {
        require(size >= 0 && size <= (long) MAX_RATIO * (packed.length - from), "a size is impossible");
        byte[] out = FstFile.allocate(size);
        require(expand(packed, from, out) == size, "compressed data cannot be unpacked");
        return out;
    }

    /** The tables are stored as they are where zlib gains nothing. */
    static FstBytes table(byte[] stored, long size) {
        return new FstBytes(stored.length == size ? stored : ZLIB.expanded(stored, 0, size));
    }
}
