package org.sonde.gate.function;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A truth vector with the names of its pins. */
public record LogicFunction(List<String> inputs, String output, TruthVector vector) {
    /** With the inputs x1, x2 and so on, and the output y. */
    public static LogicFunction of(TruthVector vector) {
        return new LogicFunction(numberedInputs(vector.inputs()), "y", vector);
    }

    static List<String> numberedInputs(int count) {
        return IntStream.rangeClosed(1, count).mapToObj(i -> "x" + i).toList();
    }

    /** The inputs, and then the output. */
    public List<String> pins() {
        return Stream.concat(inputs.stream(), Stream.of(output)).toList();
    }

    LogicFunction withoutIgnoredInputs() {
        int[] kept = IntStream.range(0, inputs.size()).filter(vector::dependsOn).toArray();
        return new LogicFunction(
                IntStream.of(kept).mapToObj(inputs::get).toList(), output, TruthVector.of(kept.length, address -> {
                    int full = 0;
                    for (int i = 0; i < kept.length; i++) {
                        full |= (address >> kept.length - 1 - i & 1) * vector.bitOf(kept[i]);
                    }
                    return vector.get(full);
                }));
    }
}
