package org.sonde.rtl.design;

import java.util.List;

/**
 * The type of a signal. Packed dimensions make up one word; unpacked ones make an array of words, which are numbered
 * from the lowest indices.
 */
public record Shape(List<Dimension> packed, List<Dimension> unpacked, boolean signed, boolean twoState) {
    public static Shape vector(int width, boolean signed) {
        return new Shape(List.of(new Dimension(width - 1, 0)), List.of(), signed, false);
    }

    public int width() {
        return (int) size(packed);
    }

    public int words() {
        return (int) size(unpacked);
    }

    public boolean isArray() {
        return !unpacked.isEmpty();
    }

    /** The product of the dimensions' sizes, which stops growing where no limit would admit it. */
    public static long size(List<Dimension> dimensions) {
        long size = 1;
        for (Dimension dimension : dimensions) {
            size = Math.min(Integer.MAX_VALUE, size * dimension.size());
        }
        return size;
    }

    /** The indices of a word, as in {@code [2][7]}. */
    public String indicesOf(int word) {
        StringBuilder indices = new StringBuilder();
        long rest = word;
        for (int i = unpacked.size() - 1; i >= 0; i--) {
            indices.insert(
                    0, "[" + (unpacked.get(i).low() + rest % unpacked.get(i).size()) + "]");
            rest /= unpacked.get(i).size();
        }
        return indices.toString();
    }
}
