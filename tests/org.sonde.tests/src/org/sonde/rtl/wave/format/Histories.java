package org.sonde.rtl.wave.format;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.rtl.value.Longs;
import org.sonde.rtl.value.Words;

/** All that a waveform says: for each channel, a digest of the values that it settles to and their times. */
final class Histories implements Changes {
    private static final long MIX = 0x9E3779B97F4A7C15L;

    final Header header;
    /** For each channel, how often its settled value changed. */
    private final long[] counts;

    private final long[] digests;
    private final long[] latest;
    private final long[] settled;
    private final int[] widths;
    private final Longs touched = new Longs();
    private final List<String> switches = new ArrayList<>();
    private long time;

    Histories(Path file) {
        try (ChangeReader reader = ChangeReader.open(file, new Diagnostics())) {
            header = reader.header();
            widths = new int[header.channels()];
            counts = new long[widths.length];
            digests = new long[widths.length];
            latest = new long[widths.length];
            settled = new long[widths.length];
            header.variables().forEach(variable -> widths[variable.channel()] = variable.width());
            IntStream.range(0, widths.length).forEach(reader::select);
            while (reader.nextTime() != ChangeReader.ENDED) {
                time = reader.nextTime();
                reader.read(this);
                settle();
            }
        }
    }

    private void settle() {
        for (int i = 0; i < touched.size(); i++) {
            int channel = touched.getInt(i);
            if (latest[channel] != settled[channel]) {
                settled[channel] = latest[channel];
                digests[channel] = mixed(mixed(digests[channel], time), latest[channel]);
                counts[channel]++;
            }
        }
        touched.clear();
    }

    private static long mixed(long digest, long more) {
        return (Long.rotateLeft(digest, 29) + more + 1) * MIX;
    }

    @Override
    public void bits(int channel, Digits digits) {
        int width = Math.max(1, widths[channel]);
        digits.extendTo(width);
        long digest = 0;
        for (int at = 0; at < width; at += Long.SIZE) {
            int part = Math.min(Long.SIZE, width - at);
            digest = mixed(mixed(digest, Words.get(digits.bits(), at, part)), Words.get(digits.unknown(), at, part));
        }
        latest[channel] = digest;
        touched.add(channel);
    }

    @Override
    public void text(int channel, String text) {
        // A VCD file has reals to 16 digits.
        boolean real = text.matches("-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?");
        String plain = real ? Float.toString(Float.parseFloat(text)) : text.equalsIgnoreCase("nan") ? "NaN" : text;
        latest[channel] = plain.chars().asLongStream().reduce(1, Histories::mixed);
        touched.add(channel);
    }

    @Override
    public void recording(boolean on) {
        switches.add(on + " at " + time);
    }

    long changes() {
        return LongStream.of(counts).sum();
    }

    String of(Variable variable) {
        return counts[variable.channel()] + " changes, digest " + digests[variable.channel()];
    }

    void assertEqualTo(Histories expected) {
        assertEquals(expected.header.tickExponent(), header.tickExponent());
        assertEquals(expected.header.variables().size(), header.variables().size());
        for (int i = 0; i < header.variables().size(); i++) {
            Variable theirs = expected.header.variables().get(i);
            Variable ours = header.variables().get(i);
            assertEquals(theirs.path() + theirs.range() + theirs.kind(), ours.path() + ours.range() + ours.kind());
            assertEquals(expected.of(theirs), of(ours), ours.path());
        }
        assertEquals(expected.switches, switches);
    }
}
