package org.sonde.rtl.wave.format;

import static org.sonde.rtl.wave.format.FstBytes.require;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * One block of an FST file's values. It has the values at its start (the frame), a list of changes for each channel that
 * has any, and, read from its end, a table of times and a table of where each list lies. Lists are unpacked on request.
 */
final class FstBlock {
    private static final int TIME_TABLE_TAIL = 3 * Long.BYTES;
    private static final int THREE_VARINTS = 30;

    /** Changes refer to these by their index. */
    final long[] times;

    private final FstFile file;
    private final long frameStart;
    private final long frameStored;
    private final long frameSize;
    private final long listsStart;
    private final FstCompression compression;
    /** For each channel, where its list starts and ends; 0 if it has none. Equal lists are stored once. */
    private final long[] starts;

    private final long[] ends;
    private final Map<Long, byte[]> unpacked = new HashMap<>();

    FstBlock(FstFile file, FstIndex.Block place, int channels) {
        this.file = file;
        long at = place.start() + 3 * Long.BYTES;
        FstBytes in = file.readUpTo(at, THREE_VARINTS);
        frameSize = in.varint();
        frameStored = in.varint();
        in.varint();
        frameStart = at + in.at;
        in = file.readUpTo(frameStart + frameStored, THREE_VARINTS);
        in.varint();
        listsStart = frameStart + frameStored + in.at;
        compression = switch (in.u8()) {
            case '4' -> FstCompression.LZ4;
            case 'F' -> FstCompression.FASTLZ;
            default -> FstCompression.ZLIB;
        };

        in = file.readUpTo(place.end() - TIME_TABLE_TAIL, TIME_TABLE_TAIL);
        long size = in.u64();
        long stored = in.u64();
        at = place.end() - TIME_TABLE_TAIL - stored;
        times = times(FstCompression.table(file.read(at, stored), size), in.u64());

        at -= Long.BYTES;
        stored = new FstBytes(file.read(at, Long.BYTES)).u64();
        starts = new long[channels];
        ends = new long[channels];
        locate(new FstBytes(file.read(at - stored, stored)), place.signedAliases(), at - stored - listsStart);
    }

    private static long[] times(FstBytes in, long count) {
        require(count >= 0 && count <= in.array.length, "the table of times is too short");
        long[] times = new long[(int) count];
        long time = 0;
        for (int i = 0; i < count; i++) {
            long later = time + in.varint();
            require(later >= time, "time runs backwards");
            time = later;
            times[i] = time;
        }
        return times;
    }

    /** Each entry gives the distance to the next list, names a channel with the same list, or skips channels. */
    private void locate(FstBytes in, boolean signedAliases, long end) {
        int[] aliases = new int[starts.length];
        long alias = 0;
        long offset = 0;
        int previous = -1;
        int channel = 0;
        while (in.hasMore()) {
            boolean odd = (in.array[in.at] & 1) != 0;
            long entry = (odd && signedAliases ? in.signedVarint() : in.varint()) >> 1;
            long count = odd || entry == 0 && !signedAliases ? 1 : entry;
            require(count >= 0 && count <= starts.length - channel, "a block has too many signals");
            if (odd && entry > 0) {
                offset += entry;
                starts[channel] = offset;
                ends[channel] = end;
                if (previous >= 0) {
                    ends[previous] = offset;
                }
                previous = channel;
            } else if (odd || entry == 0 && !signedAliases) {
                // A signed entry of 0 repeats the last alias.
                alias = !odd ? in.varint() : entry < 0 ? -entry : alias;
                require(alias > 0 && alias <= channel, "a signal shares the values of none before it");
                aliases[channel] = (int) alias;
            }
            channel += (int) count;
        }
        for (int i = 0; i < aliases.length; i++) {
            if (aliases[i] > 0) {
                starts[i] = starts[aliases[i] - 1];
                ends[i] = ends[aliases[i] - 1];
            }
        }
    }

    /** The channels' values one after the other: a character for each digit, and eight bytes for a real. */
    byte[] frame() {
        return FstCompression.table(file.read(frameStart, frameStored), frameSize).array;
    }

    /** Null if the channel does not change in this block. */
    FstBytes changes(int channel) {
        if (starts[channel] == 0) {
            return null;
        }
        return new FstBytes(unpacked.computeIfAbsent(starts[channel], start -> {
            FstBytes in = new FstBytes(file.read(listsStart + start, ends[channel] - start));
            long size = in.varint();
            return size == 0
                    ? Arrays.copyOfRange(in.array, in.at, in.array.length)
                    : compression.expanded(in.array, in.at, size);
        }));
    }
}
