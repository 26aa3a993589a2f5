package org.sonde.rtl.design;

import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Which bits of which nets the drivers of a design write. */
public final class Drivers {
    private final Map<Signal, Map<Long, BitSet>> driven = new HashMap<>();
    private final Set<Signal> contended = new LinkedHashSet<>();

    public Drivers(List<Process> processes) {
        for (Process process : processes) {
            if (process.isDriver()) {
                process.body().forEach(statement -> {
                    if (statement instanceof Stmt.Assign) {
                        statement.targets().forEach(this::add);
                    }
                });
            }
        }
    }

    private void add(Target target) {
        if (!target.signal().isNet() || !target.isStatic()) {
            return;
        }
        BitSet bits = driven.computeIfAbsent(target.signal(), signal -> new HashMap<>())
                .computeIfAbsent(target.staticWord(), word -> new BitSet());
        int from = (int) Math.min(target.signal().width(), Math.max(0, target.staticOffset()));
        int to = (int) Math.max(from, Math.min(target.signal().width(), target.staticOffset() + target.width()));
        if (!bits.get(from, to).isEmpty()) {
            contended.add(target.signal());
        }
        bits.set(from, to);
    }

    public boolean isDriven(Signal net) {
        return driven.containsKey(net);
    }

    /** Whether some bit has more than one driver. */
    public boolean isContended(Signal net) {
        return contended.contains(net);
    }

    /** The driven bits of each word. */
    public Map<Long, BitSet> drivenBits(Signal net) {
        return driven.getOrDefault(net, Map.of());
    }
}
