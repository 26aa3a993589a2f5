package org.sonde.rtl.wave;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What stands between two dots of a path: a name with any indices, as in {@code lane[2][0]}. */
record Segment(String name, List<Integer> indices) {
    private static final Pattern INDEX = Pattern.compile("\\[(-?\\d{1,9})]");

    static Segment of(String text) {
        List<Integer> indices = new ArrayList<>(0);
        int end = text.length();
        while (text.startsWith("]", end - 1)) {
            int open = text.lastIndexOf('[', end - 1);
            Matcher index = INDEX.matcher(text).region(Math.max(open, 0), end);
            if (open <= 0 || !index.matches()) {
                break;
            }
            indices.add(0, Integer.parseInt(index.group(1)));
            end = open;
        }
        return new Segment(text.substring(0, end), indices);
    }
}
