package org.sonde.rtl.wave.format;

import static org.sonde.rtl.wave.format.FstBytes.require;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.files.TextFiles;
import org.sonde.rtl.value.Longs;

/** All of an FST file but its values: the header, the hierarchy, the blackouts, and where each block of values lies. */
final class FstIndex {
    /** The width of a channel of reals. */
    static final int REAL = -1;
    /** The width of a channel of strings. */
    static final int STRING = 0;

    private static final int HEADER = 0;
    private static final int VALUES = 1;
    private static final int BLACKOUTS = 2;
    private static final int GEOMETRY = 3;
    private static final int HIERARCHY_GZIP = 4;
    private static final int VALUES_WITH_ALIASES = 5;
    private static final int HIERARCHY_LZ4 = 6;
    private static final int HIERARCHY_LZ4_TWICE = 7;
    private static final int VALUES_WITH_SIGNED_ALIASES = 8;
    private static final int SKIPPED = 255;
    /** A block's type and length. */
    private static final int BLOCK_HEAD = 9;

    private static final int ATTRIBUTE = 252;
    private static final int ATTRIBUTE_END = 253;
    private static final int SCOPE = 254;
    private static final int SCOPE_END = 255;
    private static final List<String> VARIABLE_TYPES =
            List.of(("event integer parameter real real_parameter reg supply0"
                            + " supply1 time tri triand trior trireg tri0 tri1 wand wire wor port sparray realtime string bit"
                            + " logic int shortint longint byte enum shortreal")
                    .split(" "));
    private static final int FINEST_EXPONENT = -21;

    /** Where a block's content starts and ends, and its first and last time. */
    record Block(long start, long end, long firstTime, long lastTime, boolean signedAliases) {}

    final List<Block> blocks = new ArrayList<>();
    /** For each channel its number of digits, or {@link #REAL} or {@link #STRING}. */
    final Longs widths = new Longs();
    /** Each time at which recording was switched, followed by 1 for on and 0 for off. */
    final Longs switches = new Longs();

    final Header header;
    /** Whether the writer closed the file. */
    final boolean finished;

    ByteOrder realOrder;

    private final FstFile file;
    private byte[] declarations;
    private FstBytes geometry;
    private int tickExponent;
    private String version;

    FstIndex(FstFile file) {
        this.file = file;
        long at = 0;
        while (file.size() - at >= BLOCK_HEAD) {
            FstBytes head = file.readUpTo(at, BLOCK_HEAD);
            int type = head.u8();
            long length = head.u64();
            if (length < Long.BYTES || length >= file.size() - at) {
                break;
            }
            block(type, at + BLOCK_HEAD, at + 1 + length);
            at += 1 + length;
        }
        finished = declarations != null;
        Hierarchy hierarchy = hierarchy(new FstBytes(finished && version != null ? declarations : sideFile()));
        for (int channel = 0; geometry != null && channel < widths.size(); channel++) {
            int width = (int) geometry.varint();
            require(width >= -1, "a width is impossible");
            widths.set(channel, width == 0 ? REAL : width == -1 ? STRING : width);
        }
        header = new Header(hierarchy.variables, widths.size(), tickExponent, Recorder.of(version));
    }

    private void block(int type, long start, long end) {
        switch (type) {
            case HEADER -> header(new FstBytes(file.read(start, end - start)));
            case VALUES, VALUES_WITH_ALIASES, VALUES_WITH_SIGNED_ALIASES -> {
                FstBytes times = file.readUpTo(start, 2 * Long.BYTES);
                Block block = new Block(start, end, times.u64(), times.u64(), type == VALUES_WITH_SIGNED_ALIASES);
                require(block.firstTime >= 0 && block.lastTime >= 0, "a time is impossible");
                blocks.add(block);
            }
            case BLACKOUTS -> {
                FstBytes in = new FstBytes(file.read(start, end - start));
                long time = 0;
                for (long left = in.varint(); left > 0; left--) {
                    int on = in.u8();
                    time += in.varint();
                    switches.add(time);
                    switches.add(on);
                }
            }
            case GEOMETRY ->
                geometry = FstCompression.table(
                        file.read(start + 2 * Long.BYTES, end - start - 2 * Long.BYTES),
                        file.readUpTo(start, Long.BYTES).u64());
            case HIERARCHY_GZIP, HIERARCHY_LZ4, HIERARCHY_LZ4_TWICE -> {
                FstBytes in = new FstBytes(file.read(start, end - start));
                long size = in.u64();
                if (type == HIERARCHY_LZ4_TWICE) {
                    long between = in.varint();
                    in = new FstBytes(FstCompression.LZ4.expanded(in.array, in.at, between));
                }
                declarations = (type == HIERARCHY_GZIP ? FstCompression.GZIP : FstCompression.LZ4)
                        .expanded(in.array, in.at, size);
            }
            default -> require(type == SKIPPED, "a block is of the unknown type " + type);
        }
    }

    private void header(FstBytes in) {
        in.skip(2 * Long.BYTES);
        // The number e, in the byte order of the machine that wrote the file.
        realOrder = in.u64() == Double.doubleToLongBits(Math.E) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        in.skip(5 * Long.BYTES);
        tickExponent = (byte) in.u8();
        require(tickExponent <= 2 && tickExponent >= FINEST_EXPONENT, "the time scale is impossible");
        version = in.string();
    }

    /** Until it closes the file, a writer keeps the hierarchy beside it. */
    private byte[] sideFile() {
        Path side = file.path.resolveSibling(file.path.getFileName() + ".hier");
        if (blocks.isEmpty() || version == null || !Files.isRegularFile(side)) {
            throw Problem.BAD_WAVEFORM
                    .in(
                            file.path,
                            0,
                            "this FST file is unfinished or cut off; let the simulation end and close it, or record VCD")
                    .refusal();
        }
        try {
            return Files.readAllBytes(side);
        } catch (IOException e) {
            throw TextFiles.unreadable(side, e);
        }
    }

    private Hierarchy hierarchy(FstBytes in) {
        Hierarchy hierarchy = new Hierarchy(file.path);
        while (in.hasMore()) {
            int tag = in.u8();
            switch (tag) {
                case SCOPE -> {
                    in.u8();
                    hierarchy.enter(in.string(), 0);
                    in.string();
                }
                case SCOPE_END -> hierarchy.leave();
                case ATTRIBUTE -> {
                    // Source places, type names and tables of enumerations only say how to show the recorded bits.
                    in.skip(2);
                    in.string();
                    in.varint();
                }
                case ATTRIBUTE_END -> {
                    // It has no content.
                }
                default -> variable(tag, in, hierarchy);
            }
        }
        return hierarchy;
    }

    private void variable(int tag, FstBytes in, Hierarchy hierarchy) {
        require(tag < VARIABLE_TYPES.size(), "a declaration is of the unknown kind " + tag);
        String type = VARIABLE_TYPES.get(tag);
        in.u8();
        String name = in.string();
        int width = (int) in.varint();
        long alias = in.varint();
        require(width >= 0 && alias >= 0 && alias <= widths.size(), "a declaration is impossible");
        if (alias == 0) {
            widths.add(type.contains("real") ? REAL : type.equals("string") ? STRING : width);
        }
        // A port of an extended dump has strengths in place of digits.
        hierarchy.declare(
                type, name, type.equals("port") ? 0 : width, (int) (alias == 0 ? widths.size() : alias) - 1, 0);
    }
}
