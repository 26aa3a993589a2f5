package org.sonde.rtl.wave;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Set;

/** Finds, from a code's bytes and without allocation, where its values go. */
final class Routes {
    /** The bit positions in a store that take one code's value. */
    static final class Route {
        private final byte[] code;
        int width;
        /** The name of an integer whose sign may lie past the width, or null. */
        String integer;

        long[] positions = {};

        private Route(byte[] code) {
            this.code = code;
        }
    }

    private final Route[] table;

    Routes(Set<String> codes) {
        table = new Route[Integer.highestOneBit(codes.size() + 1) * 4];
        for (String code : codes) {
            byte[] bytes = code.getBytes(StandardCharsets.ISO_8859_1);
            table[place(bytes, 0, bytes.length)] = new Route(bytes);
        }
    }

    void add(Variable variable, long position) {
        byte[] code = variable.code().getBytes(StandardCharsets.ISO_8859_1);
        Route route = find(code, 0, code.length);
        if (route.positions.length == 0 || route.width == variable.width()) {
            route.width = variable.width();
            route.integer = variable.integer() ? variable.name() : null;
            route.positions = Arrays.copyOf(route.positions, route.positions.length + 1);
            route.positions[route.positions.length - 1] = position;
        }
    }

    /** Null for a code that was never declared. */
    Route find(byte[] bytes, int from, int to) {
        return table[place(bytes, from, to)];
    }

    private int place(byte[] bytes, int from, int to) {
        int hash = 0;
        for (int i = from; i < to; i++) {
            hash = hash * 97 + bytes[i];
        }
        int place = hash * 0x9E3779B1 >>> Integer.numberOfLeadingZeros(table.length - 1);
        while (table[place] != null
                && !Arrays.equals(table[place].code, 0, table[place].code.length, bytes, from, to)) {
            place = place + 1 & table.length - 1;
        }
        return place;
    }
}
