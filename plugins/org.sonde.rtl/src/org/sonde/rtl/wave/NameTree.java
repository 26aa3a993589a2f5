package org.sonde.rtl.wave;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Signals or variables by their dotted paths. It makes no difference here whether a dot follows an instance, a block or a
 * record, since simulators and front ends draw those lines in different places.
 */
final class NameTree<T> {
    /** Those whose path ends here. */
    final List<T> items = new ArrayList<>(1);

    final Map<String, NameTree<T>> children = new LinkedHashMap<>(2);

    /** The node at a path, made if it is new. */
    NameTree<T> at(String path) {
        NameTree<T> node = this;
        for (String segment : path.isEmpty() ? new String[0] : path.split("\\.", -1)) {
            node = node.children.computeIfAbsent(segment, any -> new NameTree<>());
        }
        return node;
    }

    Stream<T> all() {
        return Stream.concat(items.stream(), children.values().stream().flatMap(NameTree::all));
    }
}
