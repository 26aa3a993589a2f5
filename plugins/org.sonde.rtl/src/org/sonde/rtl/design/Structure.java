package org.sonde.rtl.design;

import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.rtl.value.Value;

/** How the source divides and names the bits of one word. Waveforms and people refer to the parts by these names. */
public sealed interface Structure {
    Structure BIT = new Bit();

    int width();

    /** The innermost field that holds all of some bits. Its name is the path to it, as in {@code [2].sum}, or empty. */
    default Field fieldAround(int low, int high) {
        Stream<Field> parts = Stream.empty();
        if (this instanceof Fields structure) {
            parts = structure.fields().stream()
                    .map(field -> new Field("." + field.name(), field.offset(), field.structure()));
        } else if (this instanceof Array array && !array.element().equals(BIT)) {
            int position = low / array.element().width();
            int index = array.range().right() + (array.range().ascending() ? -position : position);
            parts = Stream.of(
                    new Field("[" + index + "]", position * array.element().width(), array.element()));
        }
        return parts.filter(part -> part.offset() <= low
                        && high < part.offset() + part.structure().width())
                .findFirst()
                .map(part -> {
                    Field inner = part.structure().fieldAround(low - part.offset(), high - part.offset());
                    return new Field(part.name() + inner.name(), part.offset() + inner.offset(), inner.structure());
                })
                .orElse(new Field("", 0, this));
    }

    /** The innermost field that holds all bits in which two values of a signal differ. */
    static Field differingField(Signal signal, Value one, Value other) {
        IntSummaryStatistics differing = IntStream.range(0, one.width())
                .filter(bit -> one.digit(bit) != other.digit(bit))
                .summaryStatistics();
        return signal.structure() == null || differing.getCount() == 0
                ? new Field("", 0, new Array(new Dimension(one.width() - 1, 0), BIT, true))
                : signal.structure().fieldAround(differing.getMin(), differing.getMax());
    }

    record Bit() implements Structure {
        @Override
        public int width() {
            return 1;
        }
    }

    /** The leftmost element has the high bits. */
    record Array(Dimension range, Structure element, boolean packed) implements Structure {
        @Override
        public int width() {
            return (int) range.size() * element.width();
        }
    }

    /** A structure or a union. */
    record Fields(int width, List<Field> fields) implements Structure {}

    record Field(String name, int offset, Structure structure) {
        public Value of(Value word) {
            return word.slice(offset, structure.width());
        }
    }

    record Enumeration(Structure base, Map<String, Value> literals) implements Structure {
        @Override
        public int width() {
            return base.width();
        }
    }
}
