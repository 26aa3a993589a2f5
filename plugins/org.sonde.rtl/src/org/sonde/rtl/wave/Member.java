package org.sonde.rtl.wave;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A name that the user declared in a scope, or in a block without a name inside it. Each tool makes up its own names
 * for such blocks, counts different ones, and nests them differently. All number them in the order of the source.
 *
 * @param elements by the indices that follow the name, such as the rounds of a loop or the words of an array
 */
record Member<T>(String name, Block block, Map<List<Integer>, NameTree<T>> elements) {
    /** The standard's name for a generate block, then those of Verilator, Icarus, VCS, Xcelium and Questa for others. */
    private static final Pattern UNNAMED = Pattern.compile("(?:(genblk)|unnamedblk|\\$unm_blk_|(\\$ivl_for_?[a-z]+)"
            + "|unnamed\\$\\$_|unmblk|#(?:ublk|anonblk)#\\d+#)(\\d{1,9})(?:[_#]\\d+#?)*");

    /**
     * @param depth how many unnamed blocks deep it lies; 0 for the scope itself
     * @param rounds the indices of the unnamed loops around it
     * @param order sorts blocks as they stand in the source
     * @param names all that it declares
     */
    record Block(int depth, List<Integer> rounds, int[] order, Set<String> names) {}

    /** In the order of the source. */
    static <T> List<Member<T>> of(NameTree<T> scope) {
        List<Member<T>> members = new ArrayList<>();
        collect(scope, 0, List.of(), new int[0], members);
        members.sort(Comparator.comparing(member -> member.block.order, Arrays::compare));
        return members;
    }

    private static <T> void collect(
            NameTree<T> node, int depth, List<Integer> rounds, int[] order, List<Member<T>> members) {
        Map<String, Member<T>> own = new LinkedHashMap<>();
        Block block = new Block(depth, rounds, order, own.keySet());
        node.children.forEach((text, child) -> {
            Segment segment = Segment.of(text);
            Matcher unnamed = UNNAMED.matcher(segment.name());
            if (child.items.isEmpty() && unnamed.matches()) {
                collect(
                        child,
                        depth + 1,
                        Stream.concat(rounds.stream(), segment.indices().stream())
                                .toList(),
                        inside(order, unnamed),
                        members);
            } else {
                own.computeIfAbsent(segment.name(), name -> new Member<>(name, block, new LinkedHashMap<>(2)))
                        .elements
                        .put(segment.indices(), child);
            }
        });
        members.addAll(own.values());
    }

    /** Generate blocks and procedural blocks are counted apart. So are Icarus's loops, whose number then says nothing. */
    private static int[] inside(int[] order, Matcher unnamed) {
        if (unnamed.group(2) != null) {
            return order;
        }
        int[] longer = Arrays.copyOf(order, order.length + 2);
        longer[order.length] = unnamed.group(1) != null ? 0 : 1;
        longer[order.length + 1] = Integer.parseInt(unnamed.group(3));
        return longer;
    }
}
