package org.sonde.rtl.design;

import java.util.List;

/**
 * Bits that an assignment writes. Those that are out of range, or behind an unknown index, are not written.
 *
 * @param word null unless the signal is an array
 */
public record Target(Signal signal, Expr word, Expr offset, int width) {
    private static final Expr ZERO = Expr.Const.index(0);

    public static Target whole(Signal signal) {
        return whole(signal, null);
    }

    public static Target whole(Signal signal, Expr word) {
        return new Target(signal, word, ZERO, signal.width());
    }

    public static int widthOf(List<Target> targets) {
        return targets.stream().mapToInt(Target::width).sum();
    }

    public List<Expr> indices() {
        return word == null ? List.of(offset) : List.of(word, offset);
    }

    /** Whether the same bits are written every time. */
    public boolean isStatic() {
        return indices().stream().allMatch(index -> index.constantIndex().isPresent());
    }

    /** The word of a static target; 0 outside an array. */
    public long staticWord() {
        return word == null ? 0 : word.constantIndex().orElseThrow();
    }

    public long staticOffset() {
        return offset.constantIndex().orElseThrow();
    }

    public boolean coversWord() {
        return width == signal.width() && offset.constantIndex().orElse(-1) == 0;
    }

    public Expr read() {
        Expr whole = new Expr.Read(signal, word);
        return coversWord() ? whole : new Expr.Slice(whole, offset, width);
    }
}
