package org.sonde.analysis.automata;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.sonde.rtl.design.Signal;

/**
 * The conditions that a machine tests. A free one is a bit of an input or a register. A defined one, such as
 * {@code count == 9} or a named net, is how the source says it, and has a meaning in the free ones. Guards are
 * written in both kinds, and are judged by their meaning.
 */
public final class Guards {
    public static final int FREE = -1;
    private static final int MOST_PRODUCTS = 256;

    /** A bit of a signal. */
    public record Bit(Signal signal, int offset) {}

    /**
     * @param bit the place of a free condition in the design, or null
     * @param input whether it is free, and set from outside the design
     */
    public record Condition(String text, String negation, Bit bit, boolean input, int meaning) {}

    public final Bdd bdd = new Bdd();
    private final List<Condition> conditions = new ArrayList<>();
    private final Map<Integer, Integer> meanings = new HashMap<>();

    /** The function that is the new condition. */
    public int add(Condition condition, int tier) {
        conditions.add(condition);
        return bdd.literal(2 * bdd.newVariable(tier));
    }

    public int addInput(String name) {
        return add(new Condition(name, "!" + name, null, true, FREE), 0);
    }

    public Condition get(int variable) {
        return conditions.get(variable);
    }

    public int size() {
        return conditions.size();
    }

    public int meaning(int f) {
        return bdd.compose(f, variable -> get(variable).meaning(), meanings);
    }

    public int meaning(int[] product) {
        return meaning(bdd.product(product));
    }

    /** The free conditions behind a function that no input sets. */
    public List<Condition> internal(int f) {
        return bdd.support(meaning(f)).stream()
                .mapToObj(this::get)
                .filter(condition -> !condition.input())
                .toList();
    }

    /** A short sum of products with the same meaning. One that would be too long to read becomes a condition of its own. */
    public List<int[]> simplify(int f) {
        int whole = meaning(f);
        if (whole <= Bdd.TRUE) {
            return whole == Bdd.TRUE ? List.of(new int[0]) : List.of();
        }
        List<int[]> products =
                bdd.within(1_000_000, () -> bdd.products(f, MOST_PRODUCTS)).orElse(null);
        if (products == null) {
            String text = bdd.support(f).stream()
                    .mapToObj(variable -> get(variable).text())
                    .collect(Collectors.joining(", ", "f" + size() + "(", ")"));
            return List.of(new int[] {bdd.asLiteral(add(new Condition(text, "!" + text, null, false, whole), 0))});
        }
        return whole == f
                ? products
                : irredundant(products.stream()
                        .filter(product -> meaning(product) != Bdd.FALSE)
                        .map(product -> widened(product, whole))
                        .toList());
    }

    /** The same product without the literals that its others imply. */
    int[] shortened(int[] product) {
        return widened(product, meaning(product));
    }

    /** Negations go first, so that {@code op == 1} outlives the {@code op != 0} that it implies. */
    private int[] widened(int[] product, int whole) {
        int[] kept = product;
        for (int sign = 1; sign >= 0; sign--) {
            for (int literal : product) {
                if ((literal & 1) == sign) {
                    int[] fewer = Arrays.stream(kept)
                            .filter(other -> other != literal)
                            .toArray();
                    kept = bdd.andNot(meaning(fewer), whole) == Bdd.FALSE ? fewer : kept;
                }
            }
        }
        return kept;
    }

    private List<int[]> irredundant(List<int[]> products) {
        int[] later = new int[products.size() + 1];
        for (int i = products.size() - 1; i >= 0; i--) {
            later[i] = bdd.or(later[i + 1], meaning(products.get(i)));
        }
        List<int[]> kept = new ArrayList<>();
        int earlier = Bdd.FALSE;
        for (int i = 0; i < products.size(); i++) {
            int own = meaning(products.get(i));
            if (bdd.andNot(bdd.andNot(own, earlier), later[i + 1]) != Bdd.FALSE) {
                kept.add(products.get(i));
                earlier = bdd.or(earlier, own);
            }
        }
        return kept;
    }

    public String text(int[] product) {
        return product.length == 0
                ? "1"
                : Arrays.stream(product)
                        .sorted()
                        .mapToObj(literal -> (literal & 1) == 0
                                ? get(literal >> 1).text()
                                : get(literal >> 1).negation())
                        .collect(Collectors.joining(" && "));
    }

    public String text(List<int[]> products) {
        return products.isEmpty()
                ? "0"
                : products.stream()
                        .map(product ->
                                products.size() > 1 && product.length > 1 ? "(" + text(product) + ")" : text(product))
                        .collect(Collectors.joining(" || "));
    }
}
