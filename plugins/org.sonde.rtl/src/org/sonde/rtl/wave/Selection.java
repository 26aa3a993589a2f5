package org.sonde.rtl.wave;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.sonde.rtl.design.Dimension;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Structure;
import org.sonde.rtl.design.Typing;
import org.sonde.rtl.value.Value;

/**
 * A signal, narrowed step by step by indices and field names.
 *
 * @param indexed how many of its unpacked dimensions have an index so far
 * @param offset of the selected bits within the word
 */
record Selection(Signal signal, int indexed, int word, int offset, Structure structure) {
    /** Only character literals have a case. */
    private static final Comparator<String> AS_IN_VHDL =
            (a, b) -> a.startsWith("'") && b.startsWith("'") ? a.compareTo(b) : a.compareToIgnoreCase(b);

    static Selection of(Signal signal) {
        Structure structure = signal.structure();
        if (structure == null) {
            structure = Structure.BIT;
            List<Dimension> packed = signal.shape().packed();
            for (int i = packed.size() - 1; i >= 0; i--) {
                structure = new Structure.Array(packed.get(i), structure, true);
            }
        }
        return new Selection(signal, 0, 0, 0, structure);
    }

    /** Whether it lies within one word. */
    boolean isBits() {
        return indexed == signal.shape().unpacked().size();
    }

    int width() {
        return structure.width();
    }

    SignalNames.Part part() {
        return new SignalNames.Part(signal, word, offset, width());
    }

    private Structure plain() {
        return structure instanceof Structure.Enumeration enumeration ? enumeration.base() : structure;
    }

    private Selection within(long from, Structure inner) {
        return new Selection(signal, indexed, word, offset + (int) from, inner);
    }

    /** @param rowsFromLowBits the lowest index of a packed array means its low bits, whichever way its range runs */
    Optional<Selection> index(List<Integer> indices, boolean rowsFromLowBits) {
        Optional<Selection> selection = Optional.of(this);
        for (int index : indices) {
            selection = selection.flatMap(outer -> outer.index(index, rowsFromLowBits));
        }
        return selection;
    }

    private Optional<Selection> index(int index, boolean rowsFromLowBits) {
        if (!isBits()) {
            Dimension words = signal.shape().unpacked().get(indexed);
            return words.contains(index)
                    ? Optional.of(new Selection(
                            signal, indexed + 1, (int) (word * words.size() + index - words.low()), 0, structure))
                    : Optional.empty();
        }
        if (!(plain() instanceof Structure.Array array)) {
            return bits(new Dimension(index, index));
        }
        boolean fromLow = rowsFromLowBits && array.packed() && !array.element().equals(Structure.BIT);
        long position = fromLow ? index - array.range().low() : array.range().offsetOf(index);
        return array.range().contains(index)
                ? Optional.of(within(position * array.element().width(), array.element()))
                : Optional.empty();
    }

    Optional<Selection> field(String name) {
        if (!isBits() || !(structure instanceof Structure.Fields fields)) {
            return Optional.empty();
        }
        return fields.fields().stream()
                .filter(field -> field.name().equalsIgnoreCase(name))
                .min(Comparator.comparing(field -> !field.name().equals(name)))
                .map(field -> within(field.offset(), field.structure()));
    }

    /** Some elements of the outermost dimension. */
    Optional<Selection> elements(Dimension range) {
        return plain() instanceof Structure.Array array ? slice(array.range(), array.element(), range) : bits(range);
    }

    /** Some bits, counted from 0 as in a flat vector, unless it is a vector with a range of its own. */
    Optional<Selection> bits(Dimension range) {
        return slice(
                plain() instanceof Structure.Array array && array.element().width() == 1
                        ? array.range()
                        : new Dimension(width() - 1, 0),
                Structure.BIT,
                range);
    }

    private Optional<Selection> slice(Dimension declared, Structure element, Dimension range) {
        if (!isBits() || !declared.contains(range.left()) || !declared.contains(range.right())) {
            return Optional.empty();
        }
        long first = Math.min(declared.offsetOf(range.left()), declared.offsetOf(range.right()));
        return Optional.of(within(first * element.width(), new Structure.Array(range, element, true)));
    }

    /** The values of an enumeration or a boolean by their names; otherwise empty. */
    Map<String, Value> literals() {
        if (structure instanceof Structure.Enumeration enumeration) {
            return enumeration.literals();
        }
        Map<String, Value> literals = new TreeMap<>(AS_IN_VHDL);
        Typing typing = signal.typing();
        if (typing != null && typing.form() == Typing.Form.ENUMERATION && width() == signal.width()) {
            for (int code = 0; code < typing.literals().size(); code++) {
                // A subtype has only the bits that its own literals need.
                if (width() >= Integer.SIZE - Integer.numberOfLeadingZeros(code)) {
                    literals.put(typing.literals().get(code), Value.of(width(), code));
                }
            }
        }
        return literals;
    }
}
