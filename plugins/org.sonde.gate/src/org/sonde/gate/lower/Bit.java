package org.sonde.gate.lower;

import java.util.Comparator;
import java.util.List;
import org.sonde.gate.netlist.Ternary;
import org.sonde.rtl.design.Dimension;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.eval.Store;

/** One bit of a signal, counted from the least significant of its word. */
public record Bit(Signal signal, int word, int offset) {
    /** By declaration, and in a word from the left. */
    static final Comparator<Bit> AS_DECLARED = Comparator.<Bit>comparingInt(bit -> bit.signal.id())
            .thenComparingInt(Bit::word)
            .thenComparingInt(bit -> -bit.offset);

    /** With the indices that the source would use, as in {@code cpu.regs[3][31]}. */
    public String name() {
        StringBuilder indices = new StringBuilder();
        List<Dimension> packed =
                signal.width() == 1 ? List.of() : signal.shape().packed();
        long rest = offset;
        for (int i = packed.size() - 1; i >= 0; i--) {
            Dimension range = packed.get(i);
            long step = rest % range.size();
            indices.insert(0, "[" + (range.ascending() ? range.right() - step : range.right() + step) + "]");
            rest /= range.size();
        }
        return signal.path() + signal.shape().indicesOf(word) + indices;
    }

    /** A {@link Ternary} value; z is unknown. */
    public byte valueIn(Store store) {
        long position = store.position(signal, word) + offset;
        int slot = (int) (position >> 6);
        return (store.unknown[slot] >>> position & 1) != 0 ? Ternary.X : (byte) (store.bits[slot] >>> position & 1);
    }
}
