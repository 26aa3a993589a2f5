package org.sonde.gate.function;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** A product of inputs: the addresses that equal {@code values} in the bits of {@code fixed}. */
public record Cube(int fixed, int values) {
    private static final Cube ALL = new Cube(0, 0);

    private Cube with(int bit, boolean value) {
        return new Cube(fixed | bit, value ? values | bit : values);
    }

    /** Such as {@code !x2 x3}. */
    public String text(List<String> inputs) {
        StringJoiner product = new StringJoiner(" ").setEmptyValue("1");
        for (int i = 0; i < inputs.size(); i++) {
            int bit = 1 << inputs.size() - 1 - i;
            if ((fixed & bit) != 0) {
                product.add(((values & bit) == 0 ? "!" : "") + inputs.get(i));
            }
        }
        return product.toString();
    }

    public static String sum(List<Cube> cubes, List<String> inputs) {
        return cubes.isEmpty()
                ? "0"
                : cubes.stream().map(cube -> cube.text(inputs)).collect(Collectors.joining(" + "));
    }

    /** A cover whose cubes do not overlap, by expansion from the last input; empty when it would have more than {@code most}. */
    public static Optional<List<Cube>> disjointCover(TruthVector function, int most) {
        List<Cube> cubes = new ArrayList<>();
        expand(function, function.inputs() - 1, ALL, cubes, most);
        return Optional.of(cubes).filter(all -> all.size() <= most);
    }

    private static void expand(TruthVector rest, int input, Cube path, List<Cube> cubes, int most) {
        int ones = rest.count();
        if (ones == rest.length()) {
            cubes.add(path);
        } else if (ones > 0 && cubes.size() <= most) {
            if (rest.dependsOn(input)) {
                expand(rest.cofactor(input, false), input - 1, path.with(rest.bitOf(input), false), cubes, most);
                expand(rest.cofactor(input, true), input - 1, path.with(rest.bitOf(input), true), cubes, most);
            } else {
                expand(rest, input - 1, path, cubes, most);
            }
        }
    }

    /** An irredundant sum of prime products, by the method of Minato and Morreale; empty when it would have more than {@code most}. */
    public static Optional<List<Cube>> irredundantCover(TruthVector function, int most) {
        List<Cube> cubes = new ArrayList<>();
        between(function, function, 0, ALL, cubes, most);
        return Optional.of(cubes).filter(all -> all.size() <= most);
    }

    /** Covers all of {@code lower} and nothing outside {@code upper}, and returns what it covered. */
    private static TruthVector between(
            TruthVector lower, TruthVector upper, int input, Cube path, List<Cube> cubes, int most) {
        if (cubes.size() > most || lower.count() == 0) {
            return lower;
        }
        if (upper.count() == upper.length()) {
            cubes.add(path);
            return upper;
        }
        if (!lower.dependsOn(input) && !upper.dependsOn(input)) {
            return between(lower, upper, input + 1, path, cubes, most);
        }
        TruthVector lower0 = lower.cofactor(input, false);
        TruthVector lower1 = lower.cofactor(input, true);
        TruthVector upper0 = upper.cofactor(input, false);
        TruthVector upper1 = upper.cofactor(input, true);
        TruthVector with0 =
                between(lower0.and(upper1.not()), upper0, input + 1, path.with(lower.bitOf(input), false), cubes, most);
        TruthVector with1 =
                between(lower1.and(upper0.not()), upper1, input + 1, path.with(lower.bitOf(input), true), cubes, most);
        TruthVector either = between(
                lower0.and(with0.not()).or(lower1.and(with1.not())), upper0.and(upper1), input + 1, path, cubes, most);
        TruthVector variable = TruthVector.input(lower.inputs(), input);
        return with0.and(variable.not()).or(with1.and(variable)).or(either);
    }
}
