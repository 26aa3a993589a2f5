package org.sonde.rtl.wave.format;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;

/** Finds the channel of a VCD file's identifier code from its bytes, without allocation. */
final class VcdCodes {
    static final int UNDECLARED = -1;

    private final byte[][] codes;
    private final int[] channels;

    VcdCodes(Map<String, Integer> declared) {
        codes = new byte[Integer.highestOneBit(declared.size() + 1) * 4][];
        channels = new int[codes.length];
        Arrays.fill(channels, UNDECLARED);
        declared.forEach((code, channel) -> {
            byte[] bytes = code.getBytes(StandardCharsets.ISO_8859_1);
            int place = place(bytes, 0, bytes.length);
            codes[place] = bytes;
            channels[place] = channel;
        });
    }

    int channel(byte[] bytes, int from, int to) {
        return channels[place(bytes, from, to)];
    }

    private int place(byte[] bytes, int from, int to) {
        int hash = 0;
        for (int i = from; i < to; i++) {
            hash = hash * 97 + bytes[i];
        }
        int place = hash * 0x9E3779B1 >>> Integer.numberOfLeadingZeros(codes.length - 1);
        while (codes[place] != null && !Arrays.equals(codes[place], 0, codes[place].length, bytes, from, to)) {
            place = place + 1 & codes.length - 1;
        }
        return place;
    }
}
