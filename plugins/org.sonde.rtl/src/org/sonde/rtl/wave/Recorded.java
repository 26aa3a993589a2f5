package org.sonde.rtl.wave;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.wave.format.Variable;

/** What a waveform holds of one signal of the design. */
public final class Recorded {
    private static final class Word {
        final List<Match> matches = new ArrayList<>(1);
        final BitSet covered = new BitSet();
        /** The recorded bits that have no place in the word. */
        int surplus;
        /** One variable holds all of it, so that any others are only further views. */
        boolean whole;

        int width() {
            return covered.cardinality() + surplus;
        }
    }

    /** A variable of the signal's name whose values Sonde cannot take, or null. */
    Variable unusable;
    /** Whether it is recorded field by field. */
    boolean byFields;

    private final Signal signal;
    private final Map<Integer, Word> words = new LinkedHashMap<>(2);
    private int misplacedWidth;

    Recorded(Signal signal) {
        this.signal = signal;
    }

    void add(Match match) {
        Word word = words.computeIfAbsent(match.part().word(), any -> new Word());
        if (word.whole) {
            return;
        }
        if (match.part().width() == signal.width()) {
            word.whole = true;
            word.matches.clear();
            word.surplus = 0;
        }
        word.matches.add(match);
        word.covered.set(
                match.part().offset(), match.part().offset() + match.part().width());
    }

    void addMisplaced(int index, Variable variable) {
        Word word = words.computeIfAbsent(index, any -> new Word());
        if (!word.whole) {
            word.surplus += variable.width();
            misplacedWidth = variable.width();
        }
    }

    public Signal signal() {
        return signal;
    }

    /** The variables that fit their part of the signal. */
    public List<Match> matches() {
        return words.values().stream().flatMap(word -> word.matches.stream()).toList();
    }

    /** The number of bits that a word has in the waveform: of the first whose width is not the design's, if any. */
    public int width() {
        return words.values().stream()
                .filter(word -> word.surplus > 0 || word.width() != signal.width())
                .mapToInt(Word::width)
                .findFirst()
                .orElse(signal.width());
    }

    /** Whether some variable has no place in the signal. */
    public boolean hasSurplus() {
        return words.values().stream().anyMatch(word -> word.surplus > 0);
    }

    /**
     * Whether the widths agree. A narrower signal of the same name looks like a part of the design's, so only a structure
     * may lack something.
     */
    public boolean fits() {
        return !hasSurplus() && (byFields || width() == signal.width());
    }

    /** Whether every bit of every word is there. */
    public boolean isComplete() {
        return words.size() == signal.words() && !hasSurplus() && width() == signal.width();
    }

    /** The widths that the waveform shows, from which a parameter may be guessed. */
    public Collection<Integer> widthsSeen() {
        List<Integer> widths = new ArrayList<>(List.of(width()));
        if (misplacedWidth > 1) {
            widths.add(misplacedWidth);
        }
        matches().stream()
                .findFirst()
                .filter(row -> row.part().width() > 1)
                .ifPresent(row -> widths.add(width() / row.part().width()));
        return widths;
    }
}
