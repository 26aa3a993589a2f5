package org.sonde.diagram;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.Stream;
import org.sonde.model.Vertex;

/** The bands of testability that colour a signal, the hardest first. Each ends at a power of the project's threshold. */
public enum Heat {
    VERY_HARD(3),
    HARD(1),
    FAIR(0.5),
    EASY(0),
    /** Constant, or never seen at an output. */
    CUT_OFF(0);

    private final double power;

    Heat(double power) {
        this.power = power;
    }

    public static Heat of(Vertex vertex, double lowScore) {
        double score = score(vertex);
        return score == 0
                ? CUT_OFF
                : Stream.of(VERY_HARD, HARD, FAIR)
                        .filter(heat -> score < heat.limit(lowScore))
                        .findFirst()
                        .orElse(EASY);
    }

    private double limit(double lowScore) {
        return Math.pow(lowScore, power);
    }

    /** The product, which the threshold applies to in every score model. */
    public static double score(Vertex vertex) {
        return vertex.getControllability() * vertex.getObservability();
    }

    /** The hardest signal that has both paths, or any if none has. Debug signals would otherwise speak for every group. */
    public static Vertex hardest(Collection<Vertex> vertices) {
        return vertices.stream()
                .min(Comparator.comparingDouble(vertex -> score(vertex) == 0 ? Double.MAX_VALUE : score(vertex)))
                .orElseThrow();
    }

    /** Three decimals, or two digits and an exponent where those would show nothing. */
    public static String format(double score) {
        return score > 0 && score < 0.001
                ? String.format(Locale.ROOT, "%.1e", score).replace("e-0", "e-")
                : String.format(Locale.ROOT, "%.3f", score);
    }

    String meaning(double lowScore) {
        return switch (this) {
            case CUT_OFF -> "0";
            case EASY -> "higher";
            default -> "< " + format(limit(lowScore)).replaceAll("\\.?0+(?=e)|(?<=\\.\\d{0,2})0+$", "");
        };
    }
}
