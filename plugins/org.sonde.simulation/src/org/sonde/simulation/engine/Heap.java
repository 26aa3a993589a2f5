package org.sonde.simulation.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sonde.core.diagnostics.Problem;
import org.sonde.rtl.design.Host;

/** Numbers the strings and other immutable objects of a run. It only grows, so a run and its checkpoints share one. */
final class Heap {
    private static final long MOST_BYTES = 512L << 20;
    private static final int BYTES_OF_AN_ENTRY = 96;

    private final Map<Object, Integer> handles = new HashMap<>();
    private final List<Object> objects = new ArrayList<>();
    private long bytes;

    synchronized long handle(Object value) {
        Integer known = handles.get(value);
        if (known != null) {
            return known;
        }
        bytes += BYTES_OF_AN_ENTRY
                + (value instanceof String text ? text.length() : value instanceof List<?> list ? 4L * list.size() : 0);
        bytes += value instanceof Host.Sized sized ? sized.bytes() : 0;
        if (bytes > MOST_BYTES) {
            throw Problem.LIMIT
                    .nowhere("what the bench keeps in strings and queues", (MOST_BYTES >> 20) + " MB")
                    .refusal();
        }
        objects.add(value);
        handles.put(value, objects.size());
        return objects.size();
    }

    synchronized Object object(long handle) {
        return handle >= 1 && handle <= objects.size() ? objects.get((int) handle - 1) : null;
    }
}
