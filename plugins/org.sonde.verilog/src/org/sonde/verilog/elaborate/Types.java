package org.sonde.verilog.elaborate;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.sonde.rtl.design.DesignBuilder;
import org.sonde.rtl.design.Dimension;
import org.sonde.rtl.design.Shape;
import org.sonde.rtl.design.Signal;
import org.sonde.verilog.syntax.DataType;
import org.sonde.verilog.syntax.Range;

/** Works out data types. */
final class Types {
    private Types() {}

    static boolean isReal(String keyword) {
        return "real".equals(keyword) || "realtime".equals(keyword);
    }

    /** @param type null for a single bit */
    static Shape shape(DataType type, List<Range> unpacked, Expressions constants) {
        String base = type == null || type.getBase() == null ? "" : type.getBase();
        int fixedWidth =
                switch (base) {
                    case "byte" -> 8;
                    case "shortint" -> 16;
                    case "integer", "int" -> 32;
                    case "longint", "time", "real", "realtime" -> 64;
                    default -> 1;
                };
        boolean signed = type != null && type.getSigning() != null
                ? type.getSigning().equals("signed")
                : fixedWidth > 1 && !base.equals("time");
        boolean twoState = Set.of("bit", "byte", "shortint", "int", "longint").contains(base);
        List<Dimension> packed = type == null || type.getRanges().isEmpty()
                ? List.of(new Dimension(fixedWidth - 1, 0))
                : dimensions(type.getRanges(), constants);
        if (type != null) {
            DesignBuilder.checkedWidth(Shape.size(packed), constants.shared.place(type));
        }
        return new Shape(packed, dimensions(unpacked, constants), signed, twoState);
    }

    private static List<Dimension> dimensions(List<Range> ranges, Expressions constants) {
        return ranges.stream().map(range -> dimension(range, constants)).toList();
    }

    static Dimension dimension(Range range, Expressions constants) {
        int left = constants.integer(range.getLeft());
        if (range.getRight() != null) {
            return new Dimension(left, constants.integer(range.getRight()));
        }
        if (left <= 0) {
            throw constants.shared.invalid(range, "a size must be positive, but it is " + left);
        }
        return new Dimension(0, left - 1);
    }

    static Signal.Direction direction(String keyword) {
        return keyword == null ? Signal.Direction.NONE : Signal.Direction.valueOf(keyword.toUpperCase(Locale.ROOT));
    }
}
