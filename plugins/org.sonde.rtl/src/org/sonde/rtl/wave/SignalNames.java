package org.sonde.rtl.wave;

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

/** Finds the design's signal for a name as a person, a table or a log spells it. */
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
            return find(name);
        }
        Dimension range = new Dimension(Integer.parseInt(ranged.group(2)), Integer.parseInt(ranged.group(3)));
        return select(ranged.group(1))
                .filter(Selection::isBits)
                .flatMap(whole -> whole.elements(range)
                        .or(() -> whole.width() == range.size() ? Optional.of(whole) : whole.bits(range)))
                .map(Selection::part);
    }

    /** @param path may end in indices and field names */
    public Optional<Part> find(String path) {
        return select(path).filter(Selection::isBits).map(Selection::part);
    }

    private Optional<Selection> select(String path) {
        Signal signal = signal(path);
        if (signal != null) {
            return Optional.of(Selection.of(signal));
        }
        Matcher indexed = INDEXED.matcher(path);
        if (indexed.matches()) {
            int index = Integer.parseInt(indexed.group(2));
            return select(indexed.group(1))
                    .flatMap(outer ->
                            outer.index(List.of(index), false).or(() -> outer.bits(new Dimension(index, index))));
        }
        int dot = path.lastIndexOf('.');
        return dot < 0
                ? Optional.empty()
                : select(path.substring(0, dot)).flatMap(outer -> outer.field(path.substring(dot + 1)));
    }
}
