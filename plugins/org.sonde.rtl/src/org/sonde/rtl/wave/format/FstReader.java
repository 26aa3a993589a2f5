package org.sonde.rtl.wave.format;

import static org.sonde.rtl.wave.format.FstBytes.require;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.rtl.design.Timing;

/**
 * Reads GTKWave's Fast Signal Trace. The file keeps each channel's changes together, so the reader merges those lists by
 * time. It holds one block at a time, and of that only the selected channels.
 */
final class FstReader implements ChangeReader {
    private static final byte[] KNOWN_DIGITS = {'0', '1'};
    private static final byte[] OTHER_DIGITS = "xzhuwl-x".getBytes(StandardCharsets.US_ASCII);
    private static final int NONE = -1;

    private final FstFile file;
    private final FstIndex index;
    private final BitSet selected = new BitSet();
    private final Digits digits = new Digits();
    /** For each channel, its list of changes, which stands after the first number of the next change. */
    private final FstBytes[] lists;
    /** That number, which holds the distance in the table of times and the form of the value. */
    private final long[] heads;
    /** The channels that change at one time form a linked list, which starts in {@link #due}. */
    private final int[] following;
    /** What the strings were before the block at which reading starts. Frames do not hold them. */
    private final Map<Integer, String> earlierStrings = new HashMap<>();

    private int[] due;
    /** Null until the block of that number is needed. */
    private FstBlock block;

    private int blockNumber;
    private int timeIndex;
    private int nextSwitch;
    private boolean atStart = true;
    private long lastTime;

    FstReader(Path path, Diagnostics diagnostics) {
        file = new FstFile(path);
        try {
            index = new FstIndex(file);
        } catch (FstBytes.Damage e) {
            file.close();
            throw damaged(e);
        } catch (BadInputException e) {
            file.close();
            throw e;
        }
        lists = new FstBytes[header().channels()];
        heads = new long[lists.length];
        following = new int[lists.length];
        if (!index.finished) {
            long end = index.blocks.get(index.blocks.size() - 1).lastTime();
            diagnostics.report(Problem.UNFINISHED_WAVEFORM.in(
                    path, 0, Timing.of(header().tickExponent()).describe(end)));
        }
    }

    @Override
    public Header header() {
        return index.header;
    }

    @Override
    public void select(int channel) {
        selected.set(channel);
    }

    @Override
    public long nextTime() {
        try {
            if (atStart) {
                return index.blocks.isEmpty()
                        ? ENDED
                        : index.blocks.get(blockNumber).firstTime();
            }
            long time = nextChange();
            require(time == ENDED || time >= lastTime, "time runs backwards");
            return time;
        } catch (FstBytes.Damage e) {
            throw damaged(e);
        }
    }

    private long nextChange() {
        while (blockNumber < index.blocks.size()) {
            if (block == null) {
                load();
            }
            if (timeIndex < block.times.length) {
                return block.times[timeIndex];
            }
            block = null;
            blockNumber++;
        }
        return ENDED;
    }

    private void load() {
        Arrays.fill(lists, null);
        block = new FstBlock(file, index.blocks.get(blockNumber), lists.length);
        timeIndex = 0;
        due = new int[block.times.length];
        Arrays.fill(due, NONE);
        for (int channel = selected.nextSetBit(0); channel >= 0; channel = selected.nextSetBit(channel + 1)) {
            lists[channel] = block.changes(channel);
            schedule(channel);
        }
    }

    private void schedule(int channel) {
        FstBytes list = lists[channel];
        if (list != null && list.hasMore()) {
            long head = list.varint();
            long distance = head >>> (index.widths.get(channel) != 1 ? 1 : (head & 1) == 0 ? 2 : 4);
            require(distance < due.length - timeIndex, "a change lies after its block's last time");
            heads[channel] = head;
            following[channel] = due[timeIndex + (int) distance];
            due[timeIndex + (int) distance] = channel;
        }
    }

    @Override
    public boolean read(Changes changes) {
        lastTime = nextTime();
        try {
            // The order within a step is not kept, so none of the step in which recording stops can be trusted.
            for (; nextSwitch < index.switches.size() && index.switches.get(nextSwitch) <= lastTime; nextSwitch += 2) {
                changes.recording(index.switches.get(nextSwitch + 1) != 0);
            }
            if (atStart) {
                start(changes);
            }
            while (nextChange() == lastTime) {
                for (int channel = due[timeIndex]; channel != NONE; channel = due[timeIndex]) {
                    due[timeIndex] = following[channel];
                    change(channel, changes);
                    schedule(channel);
                }
                timeIndex++;
            }
        } catch (FstBytes.Damage e) {
            throw damaged(e);
        }
        return true;
    }

    private void start(Changes changes) {
        atStart = false;
        load();
        earlierStrings.forEach(changes::text);
        // A file's first frame counts only if it has a time of its own. Otherwise it is the writer's blank.
        if (blockNumber == 0 && block.times.length > 0 && block.times[0] == lastTime) {
            return;
        }
        FstBytes frame = new FstBytes(block.frame());
        for (int channel = 0; channel < lists.length && frame.hasMore(); channel++) {
            int width = index.widths.getInt(channel);
            if (!selected.get(channel)) {
                frame.skip(width == FstIndex.REAL ? Double.BYTES : width);
            } else if (width != FstIndex.STRING) {
                spelledOut(channel, frame, changes);
            }
        }
    }

    private void change(int channel, Changes changes) {
        int width = index.widths.getInt(channel);
        FstBytes list = lists[channel];
        boolean odd = (heads[channel] & 1) != 0;
        if (width == 1) {
            int digit = (int) heads[channel] >> 1 & (odd ? 7 : 1);
            digits.parse(odd ? OTHER_DIGITS : KNOWN_DIGITS, digit, digit + 1);
            changes.bits(channel, digits);
        } else if (width == FstIndex.STRING) {
            changes.text(channel, string(list));
        } else if (odd) {
            spelledOut(channel, list, changes);
        } else {
            require(width != FstIndex.REAL, "a real is stored as digits");
            digits.unpack(list.array, list.skip((width + 7L) / Byte.SIZE), width);
            changes.bits(channel, digits);
        }
    }

    private static String string(FstBytes list) {
        long length = list.varint();
        return new String(list.array, list.skip(length), (int) length, StandardCharsets.ISO_8859_1);
    }

    private void spelledOut(int channel, FstBytes in, Changes changes) {
        int width = index.widths.getInt(channel);
        if (width == FstIndex.REAL) {
            double real = ByteBuffer.wrap(in.array).order(index.realOrder).getDouble(in.skip(Double.BYTES));
            changes.text(channel, Double.toString(real));
        } else {
            int from = in.skip(width);
            require(digits.parse(in.array, from, from + width), "a value is not binary");
            changes.bits(channel, digits);
        }
    }

    @Override
    public void restartBefore(long time) {
        blockNumber = 0;
        while (blockNumber + 1 < index.blocks.size()
                && index.blocks.get(blockNumber + 1).firstTime() <= time) {
            blockNumber++;
        }
        block = null;
        atStart = true;
        nextSwitch = 0;
        try {
            findEarlierStrings();
        } catch (FstBytes.Damage e) {
            throw damaged(e);
        }
    }

    private void findEarlierStrings() {
        earlierStrings.clear();
        int[] strings = selected.stream()
                .filter(channel -> index.widths.get(channel) == FstIndex.STRING)
                .toArray();
        for (int number = blockNumber - 1; number >= 0 && earlierStrings.size() < strings.length; number--) {
            FstBlock earlier = new FstBlock(file, index.blocks.get(number), lists.length);
            for (int channel : strings) {
                FstBytes list = earlierStrings.containsKey(channel) ? null : earlier.changes(channel);
                while (list != null && list.hasMore()) {
                    list.varint();
                    earlierStrings.put(channel, string(list));
                }
            }
        }
    }

    private BadInputException damaged(FstBytes.Damage damage) {
        return Problem.BAD_WAVEFORM
                .in(file.path, 0, "this FST file is damaged: " + damage.getMessage() + "; record or copy it again")
                .refusal();
    }

    @Override
    public BadInputException refusal(String message) {
        return Problem.BAD_WAVEFORM
                .in(
                        file.path,
                        0,
                        message + " (at " + Timing.of(header().tickExponent()).describe(lastTime) + ")")
                .refusal();
    }

    @Override
    public void close() {
        file.close();
    }
}
