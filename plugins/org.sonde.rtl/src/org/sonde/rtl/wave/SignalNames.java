package org.sonde.rtl.wave;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Dimension;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.eval.Store;

/** Finds the design's signal for a name as a simulator or a person spells it. */
public final class SignalNames {
    private static final Pattern INDEXED = Pattern.compile("(.+)\\[(-?\\d{1,9})]");
    private static final Pattern RANGED = Pattern.compile("(.+?) ?\\[(\\d{1,9}):(\\d{1,9})]");
    private static final Pattern UNNAMED_BLOCK = Pattern.compile("genblk\\d+(\\.)?");

    /** Bits of one word of a signal. */
    public record Part(Signal signal, int word, int offset, int width) {
        public long position(Store store) {
            return store.position(signal, word) + offset;
        }
    }

    private final Map<String, Signal> exact = new HashMap<>();
    /** A spelling that two signals share leads to null. */
    private final Map<String, Signal> loose = new HashMap<>();

    public SignalNames(Design design) {
        for (Signal signal : design.signals()) {
            String path = signal.path();
            if (!signal.isTemporary() && exact.putIfAbsent(path, signal) == null) {
                String key = loosely(path);
                loose.put(key, loose.containsKey(key) ? null : signal);
            }
        }
    }

    /** VHDL simulators change the case, and each simulator numbers unnamed generate blocks in its own way. */
    private static String loosely(String path) {
        return (path.contains("genblk") ? UNNAMED_BLOCK.matcher(path).replaceAll("") : path).toLowerCase(Locale.ROOT);
    }

    private Signal signal(String path) {
        Signal signal = exact.get(path);
        return signal != null ? signal : loose.get(loosely(path));
    }

    /** For a name as a person writes it, which may end in a range of bits. */
    public Optional<Part> findRanged(String name) {
        Matcher ranged = RANGED.matcher(name);
        if (!ranged.matches()) {
            return find(name, null);
        }
        Dimension range = new Dimension(Integer.parseInt(ranged.group(2)), Integer.parseInt(ranged.group(3)));
        return find(ranged.group(1), range).filter(part -> range.size() == part.width());
    }

    /**
     * @param path may end in indices, of an array's word or of one bit
     * @param range null, or the bits that are meant
     */
    public Optional<Part> find(String path, Dimension range) {
        Deque<Integer> indices = new ArrayDeque<>();
        String name = path;
        Signal signal = signal(name);
        while (signal == null) {
            Matcher indexed = INDEXED.matcher(name);
            if (!indexed.matches()) {
                return Optional.empty();
            }
            name = indexed.group(1);
            indices.push(Integer.parseInt(indexed.group(2)));
            signal = signal(name);
        }
        long word = 0;
        for (Dimension dimension : signal.shape().unpacked()) {
            if (indices.isEmpty() || !dimension.contains(indices.peek())) {
                return Optional.empty();
            }
            word = word * dimension.size() + indices.pop() - dimension.low();
        }
        if (indices.isEmpty()) {
            return Optional.of(part(signal, (int) word, range).orElse(new Part(signal, (int) word, 0, signal.width())));
        }
        return indices.size() == 1
                ? part(signal, (int) word, new Dimension(indices.peek(), indices.peek()))
                : Optional.empty();
    }

    private static Optional<Part> part(Signal signal, int word, Dimension range) {
        List<Dimension> packed = signal.shape().packed();
        Dimension declared = packed.size() == 1 ? packed.get(0) : new Dimension(signal.width() - 1, 0);
        if (range == null || !declared.contains(range.left()) || !declared.contains(range.right())) {
            return Optional.empty();
        }
        return Optional.of(new Part(
                signal, word, (int) Math.min(declared.offsetOf(range.left()), declared.offsetOf(range.right())), (int)
                        range.size()));
    }
}
