package org.sonde.gate.function;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The slots that hold a network's truth vectors. Each element points to one, and is repaired by pointing it to a spare. */
public final class VectorStore {
    /** What has a slot of its own. */
    public enum Layout {
        ELEMENT,
        TYPE
    }

    /**
     * Slots count from 1.
     *
     * @param to 0 when no spare was left
     * @param programmed whether the spare held another function
     */
    public record Move(List<String> lines, int from, int to, boolean programmed) {}

    private final LookupNetwork network;
    private final List<TruthVector> slots = new ArrayList<>();
    private final List<Integer> spares = new ArrayList<>();
    private final int[] pointers;

    public VectorStore(LookupNetwork network, Layout layout, int sparesPerType) {
        this.network = network;
        pointers = new int[network.elements().size()];
        Map<TruthVector, Integer> types = new LinkedHashMap<>();
        for (int e = 0; e < pointers.length; e++) {
            TruthVector vector = network.elements().get(e).vector();
            Integer shared = types.putIfAbsent(vector, slots.size());
            pointers[e] = layout == Layout.TYPE && shared != null ? shared : slots.size();
            if (pointers[e] == slots.size()) {
                slots.add(vector);
            }
        }
        for (int i = 0; i < sparesPerType; i++) {
            for (TruthVector type : types.keySet()) {
                spares.add(slots.size());
                slots.add(type);
            }
        }
    }

    public int size() {
        return slots.size();
    }

    public TruthVector vectorOf(int element) {
        return slots.get(pointers[element]);
    }

    /** Injects a fault into the slot that an element points to, and so into all that share it. */
    public void overwrite(int element, TruthVector wrong) {
        slots.set(pointers[element], wrong);
    }

    /** Reads back every slot in use, and moves the elements of each wrong one to a spare: one of their function, or else one of their size. */
    public List<Move> repair() {
        Map<Integer, List<Integer>> broken = IntStream.range(0, pointers.length)
                .filter(e -> !vectorOf(e).equals(network.elements().get(e).vector()))
                .boxed()
                .collect(Collectors.groupingBy(e -> pointers[e], TreeMap::new, Collectors.toList()));
        List<Move> moves = new ArrayList<>();
        broken.forEach((slot, elements) -> {
            TruthVector wanted = network.elements().get(elements.get(0)).vector();
            Optional<Integer> spare = spares.stream()
                    .filter(free -> slots.get(free).inputs() == wanted.inputs())
                    .min(Comparator.comparing(free -> !slots.get(free).equals(wanted)));
            moves.add(new Move(
                    elements.stream()
                            .map(e -> network.lines().get(network.inputs() + e))
                            .toList(),
                    slot + 1,
                    spare.orElse(-1) + 1,
                    spare.filter(free -> !slots.get(free).equals(wanted)).isPresent()));
            spare.ifPresent(free -> {
                spares.remove(free);
                slots.set(free, wanted);
                elements.forEach(e -> pointers[e] = free);
            });
        });
        return moves;
    }
}
